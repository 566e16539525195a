import { readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { reasonOf } from './reading';

export interface Rewrite {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

/** A file could not be rewritten. The message is a clause about that file. */
export class WriteError extends Error {
  constructor(
    readonly path: string,
    reason: string,
  ) {
    super(reason);
  }
}

/**
 * Rewrites all the files or none, since one fix may span several and build on another. Each is replaced atomically,
 * through any link, and keeps its mode and owner. Throws a `WriteError`.
 */
export function rewriteAll(rewrites: readonly Rewrite[]): void {
  rewrites.forEach(expectUnchanged);
  const done: Rewrite[] = [];
  try {
    for (const rewrite of rewrites) {
      expectUnchanged(rewrite);
      write(rewrite.path, rewrite.after);
      done.push(rewrite);
    }
  } catch (error) {
    for (const { path, before } of done) write(path, before);
    throw error;
  }
}

export function write(path: string, content: Uint8Array | string): void {
  try {
    writeFileAtomic.sync(path, Buffer.from(content));
  } catch (error) {
    throw new WriteError(path, `could not be written: ${reasonOf(error)}`);
  }
}

function expectUnchanged({ path, before }: Rewrite): void {
  let current: Buffer;
  try {
    current = readFileSync(path);
  } catch (error) {
    throw new WriteError(path, `could not be read again: ${reasonOf(error)}`);
  }
  if (!current.equals(before)) throw new WriteError(path, 'has changed since it was read');
}
