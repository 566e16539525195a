import { setFlagsFromString } from 'node:v8';
import type { WorkerOptions } from 'node:worker_threads';

// The flags are V8's own affair and change with its version. They were measured on the V8 of Node.js 20.
const major = Number.parseInt(process.versions.v8);
const isKnownEngine = major <= 13;

/** Sets V8 up for Confidant's work. It affects the whole process, so only an entry point calls it, first of all. */
export function tuneEngine(): void {
  if (!isKnownEngine) return;
  // Optimising the grammar's huge lexer function takes a second of CPU, which the short parses never earn back.
  setFlagsFromString('--liftoff-only');
  if (major !== 11) return;
  // By default, optimising JavaScript takes more CPU than running it. The work is spread thinly over many functions.
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  setFlagsFromString('--no-turbo-escape');
  // A file's tokens and trees outlive a few collections and then all die, which V8 mistakes for a long life.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Once an editor's first index is complete, the same code runs at each edit and the processor is idle in between. */
export function tuneEngineForEditing(): void {
  if (major === 11) setFlagsFromString('--interrupt-budget=250000');
}

/** Left alone, V8 lets each thread's heap grow to four times what is live before it collects. */
export function tuneEngineForMemory(): void {
  if (isKnownEngine) setFlagsFromString('--heap-growing-percent=50');
}

/** Below this the heap stays small anyway, and time matters more. */
const CHARACTERS_OF_A_HUGE_PROJECT = 60_000_000;

export function tuneEngineFor(characters: number): void {
  if (characters > CHARACTERS_OF_A_HUGE_PROJECT) tuneEngineForMemory();
}

/** For every worker thread. */
export const workerOptions: WorkerOptions = {
  // Standard output may carry the protocol or a report, so a worker's is kept apart.
  stdout: true,
  stderr: true,
  // Room for what a large file needs to die young. V8 takes it only as the need arises.
  resourceLimits: { maxYoungGenerationSizeMb: 192 },
};
