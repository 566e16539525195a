import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Edit } from '../text/edit';
import type { Place } from '../text/span';
import { withinBudget } from './budget';

/** What an action means to change, beyond what its edits show: declarations that come, go or move, and their uses. */
export interface Intent {
  /** Expressions of the old text whose names, operators and types are meant to change. */
  rewrites?: readonly Place[];
  /** Values gain a `const`, so calls on them may go to const twins. */
  addsConst?: boolean;
}

/** A fix or refactoring that is on offer. Making one is cheap; `edits` does the work. */
export interface Action {
  title: string;
  /** Keeps behaviour and every public interface, so `--fix` and fix-all may apply it unasked. */
  safe: boolean;
  /** Not safe, and still the quick fix to prefer. */
  preferred?: boolean;
  /** It takes a decision of the user's, so no batch applies it. */
  manual?: boolean;
  /** The id of the refactoring behind it, if any. */
  refactoring?: string;
  intent?: Intent;
  /**
   * All the edits, against the texts of the model that offered it, and not yet checked. Throws a `Refusal` when in doubt,
   * and in a batch also for what nobody would want unasked.
   */
  edits(inBatch?: boolean): Edit[];
  /** Further steps, offered on the result. The first that goes through is taken, until none does; all come as one edit. */
  followUps?: (model: Model) => Action[];
}

export interface Refactoring {
  /** Public: the code action kind is `refactor.<family>.confidant.<id>`, the command `confidant.<id>`. */
  id: string;
  family: 'move' | 'rewrite';
  title: string;
  /** The actions for a cursor on a declaration or definition. */
  at(model: Model, file: SourceFile, offset: number): Action[];
}

/** Why an action will not be applied. The message is a clause such as "the address of `f` is taken". */
export class Refusal extends Error {
  constructor(
    reason: string,
    readonly place: Place,
  ) {
    super(reason);
  }
}

export type Outcome = { edits: Edit[]; refusal?: undefined } | { refusal: Refusal; edits?: undefined };

/** Throws `BudgetExceeded` if the work takes too long. */
export function outcomeOf(work: () => Edit[]): Outcome {
  try {
    return { edits: withinBudget(work) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}

/** What an action's own guards say, which takes no parser. The edits are unchecked, and must not be handed out. */
export function planOf(action: Action): Outcome {
  return outcomeOf(() => action.edits());
}

/** Beyond this, the diff is more for a reviewer to read than an unasked change of one member is worth. */
export const mostUsesInBatch = 25;
