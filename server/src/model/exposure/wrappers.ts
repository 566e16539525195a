import { analysisOf } from '../analysis';
import { methodsOf } from '../classes';
import { isConstructor, type FunctionEntity } from '../entities';
import { definitionsOf, primaryOf } from '../functions';
import { acceptsArity } from '../overloads';
import { usagesOf } from '../usages';
import { definitionSpells } from './mentions';

function calls(caller: FunctionEntity, callee: FunctionEntity): boolean {
  return definitionsOf(caller).some((definition) =>
    analysisOf(definition).references.some(
      ({ call, resolved, targets }) =>
        call && resolved && targets.length === 1 && targets[0] === callee && acceptsArity(callee, call.items.length),
    ),
  );
}

/** A wrapper supplies what its callers should not have to: it takes fewer arguments, or the helper is named after it. */
function mayWrap(wrapper: FunctionEntity, helper: FunctionEntity): boolean {
  if (wrapper.access !== 'public' || isConstructor(wrapper)) return false;
  const isNamedAfter = helper.name !== wrapper.name && helper.name.toLowerCase().includes(wrapper.name.toLowerCase());
  return isNamedAfter || wrapper.declaration.parameters.length < helper.declaration.parameters.length;
}

/** The public member that starts a recursive function off, if it is the only other caller in the workspace. */
export function onlyWrapperOf(helper: FunctionEntity): FunctionEntity | undefined {
  if (!helper.owner || !definitionSpells(helper, helper.name)) return undefined;
  const suspects = methodsOf(helper.owner).filter((fn) => mayWrap(fn, helper) && definitionSpells(fn, helper.name));
  const wrapper = suspects.length > 0 && calls(helper, helper) ? suspects.find((fn) => calls(fn, helper)) : undefined;
  if (!wrapper) return undefined;
  const { sure, possible, blindSpots } = usagesOf(helper);
  const isInside = [...sure, ...possible].every(
    ({ within }) => within.kind === 'function' && [helper, wrapper].includes(primaryOf(within)),
  );
  return isInside && blindSpots.length === 0 ? wrapper : undefined;
}
