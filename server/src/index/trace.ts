// What each answer was worked out from: the files that it read and the keys that it looked up, directly or through other
// answers. An answer stands for as long as none of those changes.

import { digest } from './keys';

/** A 32-bit hash of a key, a file's content or a file's includes. Two that agree only make an answer go sooner. */
export type Input = number;

export const keyInput = (table: number, low: number): Input => (low + Math.imul(table + 1, 0x9e3779b1)) | 0;

export function fileInput(path: string, part: 'content' | 'includes'): Input {
  digest.set(path, part);
  return digest.low;
}

const stale = -1;
const mostChangesKept = 20_000;

const changes = { revision: 0, forgottenBefore: 0, at: new Map<Input, number>() };

export class Trace {
  /** The last revision at which it is known to hold. */
  private checked = changes.revision;
  /** The last frame or walk that met it. */
  seenBy = 0;

  /** `input` is only for a later run: in this one, a file's trace is ended by `expire`. */
  constructor(
    readonly parts: readonly (Trace | Input)[],
    readonly input?: Input,
  ) {}

  get holds(): boolean {
    if (this.checked === changes.revision || this.checked === stale) return this.checked !== stale;
    const since = this.checked;
    const holds = this.parts.every((part) =>
      typeof part === 'number' ? since >= changes.forgottenBefore && (changes.at.get(part) ?? 0) <= since : part.holds,
    );
    this.checked = holds ? changes.revision : stale;
    return holds;
  }

  expire(): void {
    this.checked = stale;
  }
}

export function recordChanges(inputs: readonly Input[]): void {
  changes.revision++;
  if (changes.at.size > mostChangesKept) {
    changes.at.clear();
    changes.forgottenBefore = changes.revision;
  }
  for (const input of inputs) changes.at.set(input, changes.revision);
}

/** Recording costs time, so a thread turns it on, before its first model, only if it will keep answers. */
export const tracing = { on: false };

/** What the answers under way have read so far, the innermost last. */
const trail: (Trace | Input)[] = [];
const frames: { id: number; start: number; subject: unknown }[] = [];
let current = 0;
let serial = 0;

export function note(read: Trace): void {
  if (current === 0 || read.seenBy === current) return;
  read.seenBy = current;
  trail.push(read);
}

export function noteKey(table: number, low: number): void {
  if (current !== 0) trail.push(keyInput(table, low));
}

/** An answer that meets one still under way rests on all that has led from there to here. */
export function noteCycle(subject: unknown): void {
  const frame = frames.find((each) => each.subject === subject);
  if (frame) note(new Trace(trail.slice(frame.start)));
}

export function beginTrace(subject?: unknown): void {
  frames.push({ id: (current = ++serial), start: trail.length, subject });
}

/** The answer around it comes to rest on the result, which is nothing if nothing was read. */
export function endTrace(): Trace | undefined {
  const start = frames.pop()?.start ?? 0;
  current = frames.at(-1)?.id ?? 0;
  if (trail.length === start) return undefined;
  const only = trail.length === start + 1 ? trail[start] : undefined;
  const trace = typeof only === 'object' ? only : new Trace(trail.slice(start));
  trail.length = start;
  note(trace);
  return trace;
}

/** For work that was stopped, and so never ended its traces. */
export function abandonTraces(): void {
  trail.length = frames.length = current = 0;
}

/** Runs some work, and lists in order all the inputs that it rests on. Nothing if it was stopped on the way. */
export function withInputs<T>(work: () => T): { value: T; inputs: Int32Array | undefined } {
  beginTrace();
  const id = current;
  let value: T;
  let trace: Trace | undefined;
  let isWhole: boolean;
  try {
    value = work();
  } finally {
    isWhole = current === id;
    if (isWhole) trace = endTrace();
  }
  return { value, inputs: isWhole ? inputsOf(trace) : undefined };
}

function inputsOf(root: Trace | undefined): Int32Array {
  const walk = ++serial;
  const inputs = new Set<Input>();
  const pending = root ? [root] : [];
  for (let trace = pending.pop(); trace; trace = pending.pop()) {
    if (trace.input !== undefined) inputs.add(trace.input);
    for (const part of trace.parts) {
      if (typeof part === 'number') inputs.add(part);
      else if (part.seenBy !== walk) {
        part.seenBy = walk;
        pending.push(part);
      }
    }
  }
  return Int32Array.from(inputs).sort();
}
