import type { Config } from '../../config/config';
import type { Result } from '../../formats/results';
import type { Replica } from '../../workspace/replica';

export interface Target {
  path: string;
  config: Config;
  /** Whether to find out which fixes go through. Otherwise none is listed. */
  listsFixes?: boolean;
}

/** What a checking thread is given. */
export interface Assignment {
  replica: Replica;
  /** All the files to check, by any thread. */
  targets: Target[];
  /** The memory of the `Claims` on the targets. */
  claims: SharedArrayBuffer;
  first: number;
  /** Whether to record what the results rest on. */
  traces: boolean;
}

export interface Checked {
  results: Result[];
  /** What they were worked out from, if that was recorded and no rule failed. */
  inputs?: Int32Array;
}

/** The results of some targets, each with its position. */
export type Report = [number, Checked][];
