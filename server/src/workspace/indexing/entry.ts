import type { Skipped } from '../discovery/listing';
import { hasSourceExtension, nameOf } from '../files/paths';
import type { Job } from '../summaries/summarizer';
import type { JobResult } from '../summaries/summary-job';

export const DIALECT_REASON = 'not plain C++, so only the names in it are read';

/** One version of a file. A new text makes a new entry, so late results for the old one can be told apart. */
export interface Entry extends Job {
  path: string;
  result?: JobResult;
  /** The version of the macros that `result` is known to fit. */
  macroVersion?: number;
  /** Set while it is summarised out of turn. */
  urgent?: Promise<void>;
}

/** Why the file has no summary, if its user should know. */
export function skippedOf({ path, result }: Entry): Skipped | undefined {
  if (!result?.failure) return undefined;
  const { reason, fault, words } = result.failure;
  // A program that happens to be named like a header, such as `vector`, is no news.
  if (reason === DIALECT_REASON || (words?.length === 0 && !hasSourceExtension(nameOf(path)))) return undefined;
  return fault ? { path, reason, fault } : { path, reason };
}
