import {
  analysisOf,
  definitionsOf,
  isConstructor,
  methodsOf,
  primaryOf,
  type DeclaredEntity,
  type FunctionEntity,
} from '../../semantics';
import { entitiesMentioning } from '../../usage/mentions';
import { blindSpotsFor, isSameEntity } from '../../usage/usages';
import { definitionSpells } from '../../usage/effects/mentions';

function calls(caller: FunctionEntity, callee: FunctionEntity): boolean {
  return definitionsOf(caller).some((definition) =>
    analysisOf(definition).references.some(
      ({ call, resolved, targets }) => call && resolved && targets.length === 1 && targets[0] === callee,
    ),
  );
}

/** A wrapper supplies what its callers should not have to: it takes fewer arguments, or the helper is named after it. */
function mayWrap(wrapper: FunctionEntity, helper: FunctionEntity): boolean {
  if (wrapper.access !== 'public' || isConstructor(wrapper)) return false;
  const isNamedAfter = helper.name !== wrapper.name && helper.name.toLowerCase().includes(wrapper.name.toLowerCase());
  return isNamedAfter || wrapper.declaration.parameters.length < helper.declaration.parameters.length;
}

/** A common name is used all over a large workspace, so the search ends at the first use that may be of the helper. */
function mayBeUsedBeyond(helper: FunctionEntity, callers: readonly FunctionEntity[]): boolean {
  const { model, name } = helper;
  const mayUse = (entity: DeclaredEntity): boolean =>
    !(entity.kind === 'function' && callers.includes(primaryOf(entity))) &&
    analysisOf(entity).references.some(
      (use) => use.name === name && (!use.resolved || use.targets.some((target) => isSameEntity(target, helper))),
    );
  return (
    blindSpotsFor(helper).length > 0 ||
    [helper.file, ...model.filesMentioning(name)].some((file) => entitiesMentioning(model, file, name).some(mayUse))
  );
}

/** The public member that starts a recursive function off, if it is the only other caller in the workspace. */
export function onlyWrapperOf(helper: FunctionEntity): FunctionEntity | undefined {
  if (!helper.owner || !definitionSpells(helper, helper.name)) return undefined;
  const suspects = methodsOf(helper.owner).filter((fn) => mayWrap(fn, helper) && definitionSpells(fn, helper.name));
  const wrapper = suspects.length > 0 && calls(helper, helper) ? suspects.find((fn) => calls(fn, helper)) : undefined;
  return wrapper && !mayBeUsedBeyond(helper, [helper, wrapper]) ? wrapper : undefined;
}
