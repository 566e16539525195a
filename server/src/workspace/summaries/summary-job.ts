import { seal } from '../../index/seal';
import { type Sealed } from '../../index/sealed';
import { summarize } from '../../summary/summarize';
import { LimitExceeded } from '../../syntax/limits';
import type { CppParser, RetainedTree } from '../../syntax/parser';
import { skim } from '../../syntax/skimming';
import type { MacroLookup } from '../../syntax/source';
import { aligned, padded } from './alignment';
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
  if (summary) cache.write(key, ...padded(Buffer.from(`${answersDigest(consulted, lookup)}\n${consulted}\n`)), summary);
}

function readEntry(cache: Cache, key: string): { answers: string; consulted: Consulted; summary: Sealed } | undefined {
  const entry = cache.read(key);
  if (!entry) return undefined;
  const firstEnd = entry.indexOf('\n');
  const secondEnd = entry.indexOf('\n', firstEnd + 1);
  const bytes = entry.subarray(aligned(secondEnd + 1));
  return {
    answers: entry.toString('latin1', 0, firstEnd),
    consulted: entry.toString('utf8', firstEnd + 1, secondEnd),
    summary: bytes.byteOffset === aligned(bytes.byteOffset) ? bytes : new Uint8Array(bytes),
  };
}

/** A stored summary holds only while the macros that it consulted mean what they meant. */
export function loadSummary(cache: Cache, key: string, lookup: MacroLookup): JobResult | undefined {
  const entry = readEntry(cache, key);
  if (!entry || entry.answers !== answersDigest(entry.consulted, lookup)) return undefined;
  return { summary: entry.summary, consulted: entry.consulted };
}

/** Whatever the macros meant when it was made. */
export function storedSummary(cache: Cache, key: string): Sealed | undefined {
  return readEntry(cache, key)?.summary;
}

function answersDigest(consulted: Consulted, lookup: MacroLookup): string {
  let answers = '';
  for (const name of consulted.split(' ')) {
    for (const { parameters, body } of lookup(name)) answers += `${name}\0${parameters?.join() ?? '-'}\0${body}\0`;
  }
  return digestOf(answers);
}
