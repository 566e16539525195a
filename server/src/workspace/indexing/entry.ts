import { SealedReader } from '../../index/sealed';
import type { Skipped } from '../discovery/listing';
import { hasSourceExtension, nameOf } from '../files/paths';
import type { SourceJob } from '../summaries/summarizer';
import type { JobResult } from '../summaries/summary-job';

export const DIALECT_REASON = 'not plain C++, so only the names in it are read';
const CONFLICT_REASON = 'the lines between its merge conflict markers; the file is never fixed while it has them';

/** One version of a file. A new text makes a new entry, so late results for the old one can be told apart. */
export interface Entry extends SourceJob {
  path: string;
  result?: JobResult;
  /** The version of the macros that `result` is known to fit. */
  macroVersion?: number;
  /** Set while it is summarised out of turn. */
  urgent?: Promise<void>;
  /** Kept, since an editor asks it of all files after each change. */
  hasConflict?: boolean;
}

/** Why the file, or a part of it, was not read, if its user should know. */
export function skippedOf(entry: Entry): Skipped | undefined {
  const { path, result } = entry;
  if (!result) return undefined;
  if (!result.failure) {
    entry.hasConflict ??= new SealedReader(result.summary).section('conflicts').length > 0;
    return entry.hasConflict ? { path, reason: CONFLICT_REASON } : undefined;
  }
  const { reason, fault, words } = result.failure;
  // A program that happens to be named like a header, such as `vector`, is no news.
  if (reason === DIALECT_REASON || (words?.length === 0 && !hasSourceExtension(nameOf(path)))) return undefined;
  return fault ? { path, reason, fault } : { path, reason };
}
