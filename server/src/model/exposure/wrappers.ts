import { analysisOf } from '../analysis';
import { methodsOf } from '../classes';
import type { FunctionEntity } from '../entities';
import { definitionsOf, primaryOf } from '../functions';
import { usagesOf } from '../usages';

function calls(caller: FunctionEntity, callee: FunctionEntity): boolean {
  return definitionsOf(caller).some((definition) => {
    const { file, declaration } = definition;
    const spellsIt =
      declaration.body && file.text.slice(declaration.body.start, declaration.body.end).includes(callee.name);
    return (
      spellsIt &&
      analysisOf(definition).references.some(
        ({ call, resolved, targets }) => call && resolved && targets.length === 1 && targets[0] === callee,
      )
    );
  });
}

/**
 * The public member that starts a recursive function off, if it is the only other caller in the workspace. A wrapper
 * supplies what its callers should not have to: it takes fewer arguments, or the helper is named after it.
 */
export function onlyWrapperOf(helper: FunctionEntity): FunctionEntity | undefined {
  if (!helper.owner || !calls(helper, helper)) return undefined;
  const [wrapper, rival] = methodsOf(helper.owner).filter((fn) => fn !== helper && calls(fn, helper));
  if (!wrapper || rival || wrapper.access !== 'public' || wrapper.name === helper.owner.name) return undefined;
  const isSimpler = wrapper.declaration.parameters.length < helper.declaration.parameters.length;
  const isNamedAfter = helper.name !== wrapper.name && helper.name.toLowerCase().includes(wrapper.name.toLowerCase());
  if (!isSimpler && !isNamedAfter) return undefined;
  const { sure, possible, blindSpots } = usagesOf(helper);
  const isInside = [...sure, ...possible].every(
    ({ within }) => within.kind === 'function' && [helper, wrapper].includes(primaryOf(within)),
  );
  return isInside && blindSpots.length === 0 ? wrapper : undefined;
}
