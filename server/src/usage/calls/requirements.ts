import { isProtocolName } from './protocols';
import {
  ancestorsOf,
  descendantsOf,
  membersOf,
  memberTableOf,
  type ClassEntity,
  type FunctionEntity,
} from '../../semantics';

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

/** Library code calls these on any type that it is given. The other protocol names are called on containers only. */
const expectedOfAnyType =
  /^(c?r?(begin|end)|s?size|empty|data|swap|get|what|(try_|un)?lock\w*|(de)?allocate|construct|destroy|serialize|await_\w+|get_return_object|\w+_suspend|(return|yield)_(value|void)|unhandled_exception)$/;

/** Whether code outside the workspace may call it by its name alone, though the class is not published. */
export function mayBeCalledByLibrary(fn: FunctionEntity, cls: ClassEntity): boolean {
  const isModel = [cls, ...descendantsOf(cls)].some((each) =>
    membersOf(each).some(({ kind, name }) => kind !== 'function' && /_type$|^(const_)?iterator$/.test(name)),
  );
  const isArchived = /^(save|load)$/.test(fn.name) && !!fn.declaration.templates;
  return (
    expectedOfAnyType.test(fn.name) || isArchived || (isRequiredMember(fn) && (isModel || !isProtocolName(fn.name)))
  );
}
