import { setFlagsFromString } from 'node:v8';
import type { WorkerOptions } from 'node:worker_threads';

// The flags are V8's own affair and change with its version. They were measured on Node.js 20, 22 and 24.
const major = Number.parseInt(process.versions.v8);

/** By default, optimising JavaScript takes more CPU than running it. The work is spread thinly over many functions. */
const patience: Record<number, { atFirst: string[]; forEditing: string } | undefined> = {
  11: { atFirst: ['--interrupt-budget=1000000'], forEditing: '--interrupt-budget=250000' },
  12: { atFirst: ['--invocation-count-for-turbofan=30000'], forEditing: '--invocation-count-for-turbofan=7500' },
  13: {
    atFirst: ['--invocation-count-for-turbofan=50000', '--invocation-count-for-maglev=2000'],
    forEditing: '--invocation-count-for-maglev=400',
  },
};

function setFlags(...flags: (string | undefined)[]): void {
  if (major in patience) for (const flag of flags) if (flag) setFlagsFromString(flag);
}

/** Sets V8 up for Confidant's work. It affects the whole process, so only an entry point calls it, first of all. */
export function tuneEngine(): void {
  setFlags(...(patience[major]?.atFirst ?? []), '--max-inlined-bytecode-size-cumulative=200');
  // Optimising the grammar's huge lexer function takes a second of CPU, which the short parses never earn back.
  setFlags('--liftoff-only');
  // A file's tokens and trees outlive a few collections and then all die, which V8 mistakes for a long life.
  setFlags('--no-allocation-site-pretenuring');
}

/** Once an editor's first index is complete, the same code runs at each edit and the processor is idle in between. */
export function tuneEngineForEditing(): void {
  setFlags(patience[major]?.forEditing);
}

/** Left alone, V8 lets each thread's heap grow to four times what is live before it collects. */
export function tuneEngineForMemory(): void {
  setFlags('--heap-growing-percent=50');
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
