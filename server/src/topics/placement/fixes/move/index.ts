import { isOutOfLine, type ClassEntity, type FunctionEntity } from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import type { Action, Refactoring } from '../../../../editing/action';
import { editedText } from '../../../../editing/names';
import { methodAt } from '../cursor';
import { useObjectByName } from '../explicit-object';
import { rewriteAddresses } from './addresses';
import { requireInStep, requireWorthwhile } from './batch';
import { callSitesOf, rewriteCalls, type CallSite } from './call-sites';
import { FreeFunctions } from './free-functions';
import { calledOnTemporaries, canDeclareAbove, earlyCalls, relocate } from './layout';
import { canLeaveClass, planMove, type Move } from './plan';
import { checkNamespace } from './rivals';
import { headEdits, qualifications } from './signature';
import { templateKeywordEdits } from './templates';

const id = 'move-to-non-member';
const title = 'Move to namespace as non-member';

const holds = ({ file, declaration }: FunctionEntity, edit: Edit): boolean =>
  edit.path === file.path && encloses(declaration, edit);

/** The rewritten calls everywhere, and all that changes in the moved functions except their heads. */
function codeEdits(move: Move, sites: readonly CallSite[]): Edit[] {
  const names = move.declarations.flatMap((fn) => qualifications(move, fn));
  const calls = rewriteCalls(move, sites, ({ reference }, span) => editedText(reference.scope.file, span, names));
  const addresses = rewriteAddresses(move, calledOnTemporaries(move, sites).length > 0);
  const replaced = [...calls, ...addresses].filter(({ start, end }) => start < end);
  const isReplaced = (edit: Edit): boolean =>
    replaced.some(({ path, start, end }) => path === edit.path && start < edit.start && edit.end < end);
  const objects = move.declarations.flatMap((fn) => {
    const handled: Span[] = replaced.filter((edit) => holds(fn, edit));
    return useObjectByName(fn, move.self, handled);
  });
  return [
    ...calls,
    ...addresses,
    ...objects,
    ...templateKeywordEdits(move, sites),
    ...names.filter((edit) => !isReplaced(edit)),
  ];
}

function moveEdits(fn: FunctionEntity, cls: ClassEntity, inBatch?: boolean, asksFamily = inBatch): Edit[] {
  const move = { ...planMove(fn, cls), inBatch };
  checkNamespace(move);
  const sites = callSitesOf(move);
  const early = earlyCalls(move, sites);
  if (inBatch) requireWorthwhile(move, sites);
  if (asksFamily) requireInStep(move, early, (sibling) => moveEdits(sibling, cls, true, false));
  const above = early.length > 0 && canDeclareAbove(move, new FreeFunctions(move, sites, []), early);
  // A declaration in a block is found by the bare name only.
  if (!above) for (const site of early) site.qualified = false;
  const code = codeEdits(move, sites);
  const definitions = move.declarations.filter(isOutOfLine);
  return [
    ...relocate(move, sites, new FreeFunctions(move, sites, code), early, above),
    ...definitions.flatMap((each) =>
      headEdits(
        move,
        each,
        sites,
        code.filter((edit) => holds(each, edit)),
      ),
    ),
    ...code.filter((edit) => !move.declarations.some((each) => holds(each, edit))),
  ];
}

/** The action for a member function, as declared in its class. */
export function moveToNonMember(fn: FunctionEntity, cls: ClassEntity): Action {
  return { title, safe: false, refactoring: id, edits: (inBatch) => moveEdits(fn, cls, inBatch) };
}

export const moveToNonMemberRefactoring: Refactoring = {
  id,
  family: 'move',
  title,
  at(model, file, offset) {
    const fn = methodAt(model, file, offset);
    return fn?.owner && canLeaveClass(fn) ? [moveToNonMember(fn, fn.owner)] : [];
  },
};
