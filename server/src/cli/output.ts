import picocolors from 'picocolors';
import { Locator } from '../formats/results';
import { printable, type Colors } from '../formats/terminal';
import type { Model } from '../semantics';
import { Lines } from '../text/lines';
import { relativePath } from '../workspace/files/paths';

export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 } as const;

/** The command cannot run, for a reason that the user can mend. The message is one line. */
export class UsageError extends Error {}

export function shownPath(path: string): string {
  return relativePath('.', path);
}

/** Turns places into locations, against the texts that the model of the moment shows. */
export function locatorOver(model: () => Model): Locator {
  const shown = new Map<string, string>();
  return new Locator(
    // A doubt may lie in a skipped file, at its start.
    (path) => model().file(path)?.lines ?? new Lines(''),
    (path) => {
      const result = shown.get(path) ?? shownPath(path);
      shown.set(path, result);
      return result;
    },
  );
}

export function outputColors(): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb';
  return picocolors.createColors(!NO_COLOR && Boolean(wanted));
}

/** Writes one line to standard error, and with CONFIDANT_DEBUG set also the stack of its cause. */
export function complain(message: string, cause?: unknown): void {
  clearProgress();
  process.stderr.write(`confidant: ${printable(message)}\n`);
  if (process.env.CONFIDANT_DEBUG && cause instanceof Error) process.stderr.write(`${cause.stack}\n`);
}

const PROGRESS_INTERVAL_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';
let nextProgressAt = 3 * PROGRESS_INTERVAL_MILLISECONDS;
let progressShown = false;

/** Shown on a terminal only, and not for a run that is over at once. */
export function showProgress(activity: string, done: number, total: number): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() < nextProgressAt) return;
  nextProgressAt = performance.now() + PROGRESS_INTERVAL_MILLISECONDS;
  progressShown = true;
  process.stderr.write(`${CLEAR_LINE}${activity} ${done} of ${total} files`);
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function print(output: string | Uint8Array): void {
  clearProgress();
  process.stdout.write(output);
}
