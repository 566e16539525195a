import type { Edit } from '../text/edit';
import { outcomeOf, type Action, type Outcome } from './action';
import { checked, type Bench } from './check';
import { finished } from './finishing';
import { withFollowUps } from './sequence';

export type { Bench };

function editsOf(bench: Bench, action: Action, inBatch: boolean): Edit[] {
  return finished(bench.model(), checked(bench, action.edits(inBatch), action.intent));
}

/** The only way from an action to edits that may be handed out. Throws `BudgetExceeded` if it takes too long. */
export function attempt(bench: Bench, action: Action, inBatch = false): Outcome {
  return outcomeOf(() => {
    const edits = editsOf(bench, action, inBatch);
    const { followUps } = action;
    return followUps ? withFollowUps(bench, edits, followUps, (next, step) => editsOf(next, step, true)) : edits;
  });
}
