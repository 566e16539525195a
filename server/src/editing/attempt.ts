import { outcomeOf, type Action, type Outcome } from './action';
import { checked, type Bench } from './check';
import { finished } from './finishing';

export type { Bench };

/** The only way from an action to edits that may be handed out. Throws `BudgetExceeded` if it takes too long. */
export function attempt(bench: Bench, action: Action, inBatch = false): Outcome {
  return outcomeOf(() => finished(bench.model(), checked(bench, action.edits(inBatch), action.intent)));
}
