import { entitiesMentioning, mayHold } from '../../usage/mentions';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  filesMentioningNear,
  isDependent,
  isTemplated,
  memberTableOf,
  subclassesOf,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
} from '../../semantics';
import { canMeet } from '../../usage/calls/callers';
import type { Node } from '../../summary/nodes';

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
  return filesMentioningNear(cls, name).some((file) => {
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
