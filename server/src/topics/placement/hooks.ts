import { entitiesMentioning, mayHold } from '../../usage/mentions';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  isDependent,
  isTemplated,
  memberTableOf,
  subclassesOf,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
} from '../../semantics';
import { isProtocolName } from '../../usage/calls/protocols';
import { canMeet } from '../../usage/calls/callers';
import type { Node } from '../../summary/nodes';

/** What the standard's requirements call for in a class, by the nested type that shows that it means to meet them. */
const requirements: readonly [marker: RegExp, members: RegExp][] = [
  [/^(result_type|param_type)$/, /^(min|max|seed|discard|param|generate|entropy|base)$/],
  [/^(iterator_category|iterator_concept|iterator_type)$/, /^base$/],
  [/^native_handle_type$/, /^native_handle$/],
  [
    /^((value|key|allocator)_type|(const_)?iterator)$/,
    /^(get_allocator|shrink_to_fit|(key|value)_comp|key_eq|hash_function|(max_)?(bucket\w*|load_factor)|rehash|extract|merge|splice|remove(_if)?|unique|sort|reverse|fill|try_emplace|emplace_hint|insert_or_assign|c?before_begin|\w+_(after|range)|address|allocate_at_least|select_on_container_copy_construction)$/,
  ],
];

/** Whether the language, a requirement of the standard or a specialised trait calls for a member of this name. */
export function isRequiredMember({ owner, name }: FunctionEntity): boolean {
  if (isProtocolName(name) || /^try_lock_shared_(for|until)$/.test(name)) return true;
  const family = owner ? [owner, ...ancestorsOf(owner)] : [];
  if (/^(parse|format)$/.test(name)) return family.some((cls) => cls.name === 'formatter');
  return requirements.some(
    ([marker, members]) =>
      members.test(name) && family.some((cls) => [...memberTableOf(cls).keys()].some((each) => marker.test(each))),
  );
}

const makesGeneric = (node: Node): boolean => node.kind === 'auto' || (node.kind === 'lambda' && !!node.template);

/** Whether a template that can meet the class calls the name on a dependent type, which may turn out to be the class. */
function isCalledByTemplate(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { model, name } = fn;
  const mayBeCall = ({ name: used, targets, object, call }: Reference): boolean =>
    used === name &&
    targets.length === 0 &&
    !!object &&
    isDependent(object) &&
    (!call || acceptsArity(fn, call.items.length));
  return model.filesMentioning(name).some((file) => {
    const generic = entitiesMentioning(model, file, name).filter(
      (each) => isTemplated(each) || mayHold(each, makesGeneric),
    );
    return generic.some((each) => analysisOf(each).references.some(mayBeCall)) && canMeet(cls, file);
  });
}

/** Whether it takes part in static polymorphism: a template may call it, or it hides or is hidden by a namesake. */
export function isCustomisationHook(fn: FunctionEntity, cls: ClassEntity): boolean {
  const relatives = [...ancestorsOf(cls), ...subclassesOf(cls)];
  return relatives.some((relative) => memberTableOf(relative).has(fn.name)) || isCalledByTemplate(fn, cls);
}
