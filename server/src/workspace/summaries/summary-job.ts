import { seal } from '../../index/seal';
import { type Sealed } from '../../index/sealed';
import { summarize } from '../../summary/summarize';
import { LimitExceeded } from '../../syntax/limits';
import type { CppParser, RetainedTree } from '../../syntax/parser';
import { skim } from '../../syntax/skimming';
import type { MacroLookup } from '../../syntax/source';
import type { Cache } from './cache';
import { digestOf } from './digest';
import type { Consulted } from './macro-state';
import { reasonOf } from '../files/reading';

export interface Failure {
  reason: string;
  /** The names that the file might use. Undefined if it might use any. */
  words: string[] | undefined;
  /** A fault of Confidant's, not a limit. */
  fault?: boolean;
}

export type JobResult = { consulted: Consulted } & (
  { summary: Sealed; failure?: undefined } | { failure: Failure; summary?: undefined }
);

/** Throws only if the parser's WebAssembly module is beyond use. */
export function runJob(parser: CppParser, text: string, lookup: MacroLookup, tree?: RetainedTree): JobResult {
  const asked = new Set<string>();
  const recording: MacroLookup = (name) => {
    asked.add(name);
    return lookup(name);
  };
  const consulted = () => ['', ...asked, ''].join(' ');
  try {
    return { summary: seal(summarize(parser, text, recording, tree)), consulted: consulted() };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    if (error instanceof LimitExceeded) {
      return { failure: { reason: error.message, words: skim(text) }, consulted: consulted() };
    }
    return { ...faultOn(text, error), consulted: consulted() };
  }
}

export function faultOn(text: string, error: unknown): JobResult {
  return {
    failure: { reason: `internal error: ${reasonOf(error)}`, words: skim(text), fault: true },
    consulted: '',
  };
}

export function storeSummary(cache: Cache, key: string, { summary, consulted }: JobResult, lookup: MacroLookup): void {
  if (summary) cache.write(key, Buffer.from(`${answersDigest(consulted, lookup)}\n${consulted}\n`), summary);
}

/** A stored summary holds only while the macros that it consulted mean what they meant. */
export function loadSummary(cache: Cache, key: string, lookup: MacroLookup): JobResult | undefined {
  const entry = cache.read(key);
  if (!entry) return undefined;
  const firstEnd = entry.indexOf('\n');
  const secondEnd = entry.indexOf('\n', firstEnd + 1);
  const consulted = entry.toString('utf8', firstEnd + 1, secondEnd);
  if (entry.toString('latin1', 0, firstEnd) !== answersDigest(consulted, lookup)) return undefined;
  return { summary: new Uint8Array(entry.subarray(secondEnd + 1)), consulted };
}

/** Whatever the macros meant when it was made. */
export function storedSummary(cache: Cache, key: string): Sealed | undefined {
  const entry = cache.read(key);
  return entry && new Uint8Array(entry.subarray(entry.indexOf('\n', entry.indexOf('\n') + 1) + 1));
}

function answersDigest(consulted: Consulted, lookup: MacroLookup): string {
  let answers = '';
  for (const name of consulted.split(' ')) {
    for (const { parameters, body } of lookup(name)) answers += `${name}\0${parameters?.join() ?? '-'}\0${body}\0`;
  }
  return digestOf(answers);
}
