import { setFlagsFromString } from 'node:v8';

/** Sets V8 up for Confidant's work. It affects the whole process, so only an entry point calls it, first of all. */
export function tuneEngine(): void {
  // The flags are V8's own affair and change with its version. These were measured on the V8 of Node.js 20.
  const major = Number.parseInt(process.versions.v8);
  if (major > 13) return;
  // Optimising the grammar's huge lexer function takes a second of CPU, which the short parses never earn back.
  setFlagsFromString('--liftoff-only');
  // By default a small run spends more on optimising JavaScript than on running it.
  if (major === 11) setFlagsFromString('--interrupt-budget=1000000');
}
