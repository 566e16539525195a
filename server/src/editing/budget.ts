import { createContext, Script } from 'node:vm';
import { abandonModels } from '../semantics';

/** What one rule or one action may take on one file. Real code needs a few seconds at most, and the machine may be busy. */
export const budget = { milliseconds: 60_000 };

export class BudgetExceeded extends Error {
  constructor(milliseconds: number) {
    super(`it was stopped after its budget of ${milliseconds / 1000} s`);
  }
}

// The engine can stop a script that never yields, and with it all that the script has called.
const call = new Script('work()');
let context: { work?: () => unknown } | undefined;

/**
 * Throws `BudgetExceeded` if the work takes too long. Stopped work runs no `finally`, so no model, entity or action from
 * before may be used after that. Each call starts a thread: it suits the work on a file, not each step of it.
 */
export function withinBudget<T>(work: () => T, milliseconds = budget.milliseconds): T {
  context ??= createContext({});
  context.work = work;
  try {
    return call.runInContext(context, { timeout: milliseconds }) as T;
  } catch (error) {
    if ((error as { code?: unknown } | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    abandonModels();
    throw new BudgetExceeded(milliseconds);
  } finally {
    context.work = undefined;
  }
}
