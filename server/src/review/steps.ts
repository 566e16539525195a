import { budget, BudgetExceeded, withinBudget } from '../editing/budget';
import type { SourceFile } from '../index/source-file';
import type { Model } from '../semantics';

/** The rules and refactorings that were stopped on each version of a file, so that no request waits for them again. */
const stopped = new WeakMap<SourceFile, Set<string>>();

/**
 * Runs each rule or refactoring on a file within its budget, and returns the results of those that neither threw nor were
 * stopped. While none is slow, all share one watch. After a stop all start again, so that no result rests on a half-made answer.
 */
export function runSteps<Step extends { id: string }, Result>(
  model: Model,
  file: SourceFile,
  steps: readonly Step[],
  work: (step: Step) => Result,
  onFailure: (step: Step, error: unknown) => void,
): Map<Step, Result> {
  const { milliseconds } = budget;
  const results = new Map<Step, Result>();
  const failures = new Map<Step, unknown>();
  let running: Step | undefined;

  function runOne(step: Step): void {
    running = step;
    try {
      if (stopped.get(file)?.has(step.id)) throw new BudgetExceeded(milliseconds);
      results.set(step, work(step));
    } catch (error) {
      failures.set(step, error);
    }
  }

  /** A step that starts late gets a watch of its own. */
  function runSome(): void {
    const latestStart = performance.now() + milliseconds / 10;
    for (const step of steps)
      if (!results.has(step) && !failures.has(step) && performance.now() < latestStart) runOne(step);
  }

  while (results.size + failures.size < steps.length) {
    try {
      withinBudget(runSome, Math.ceil(1.1 * milliseconds));
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      if (running) stopped.set(file, (stopped.get(file) ?? new Set<string>()).add(running.id));
      results.clear();
      model.forget();
    }
  }
  for (const [step, error] of failures) onFailure(step, error);
  return results;
}
