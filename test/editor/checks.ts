import { setTimeout as pause } from 'node:timers/promises';
import Mocha from 'mocha';

export type Checks = Record<string, () => Promise<void> | void>;

export interface Outcome {
  title: string;
  /** Missing if it passed. */
  failure?: string;
}

/** These limits only stop a hang. */
export const patience = Number(process.env.PATIENCE_SECONDS ?? 90) * 1000;

/** Runs the checks in order under mocha, inside the editor or out of it. `after` sees each result. */
export function runChecks(checks: Checks, after?: (outcome: Outcome) => Promise<void> | void): Promise<Outcome[]> {
  const mocha = new Mocha({ timeout: 4 * patience, reporter: Mocha.reporters.Base, grep: process.env.ONLY });
  const outcomes: Outcome[] = [];
  for (const [title, check] of Object.entries(checks)) mocha.suite.addTest(new Mocha.Test(title, async () => check()));
  mocha.suite.afterEach(async () => after?.(outcomes[outcomes.length - 1]));
  return new Promise((resolve) => {
    mocha
      .run(() => resolve(outcomes))
      .on('pass', ({ title }) => outcomes.push({ title }))
      .on('fail', ({ title }, error) => outcomes.push({ title, failure: error.stack ?? String(error) }));
  });
}

/** Repeats the probe until it stops throwing. */
export async function eventually<Value>(probe: () => Value | PromiseLike<Value>): Promise<Value> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await probe();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}
