import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Edit } from '../text/edit';
import type { Place } from '../text/span';
import { withinBudget } from './budget';

/** A fix or refactoring that is on offer. Making one is cheap; `edits` does the work. */
export interface Action {
  title: string;
  /** Keeps behaviour and every public interface, so `--fix` and fix-all may apply it unasked. */
  safe: boolean;
  /** The id of the refactoring behind it, if any. */
  refactoring?: string;
  /** All the edits, against the texts of the model that offered it. Throws a `Refusal` when in doubt. */
  edits(): Edit[];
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

/** Throws `BudgetExceeded` if the action takes too long. */
export function attempt(action: Action): Outcome {
  try {
    return { edits: withinBudget(() => action.edits()) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}
