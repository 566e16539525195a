import type { Declaration } from '../declarations';
import { write } from './codec';
import { Writer } from './stream';

const tilde = '~'.charCodeAt(0);
/** The count before a longer text takes several bytes. */
const longestCounted = 63;

/**
 * Where something packed may next hold a name, operator, keyword type or literal, or -1. A destructor's name holds its
 * class's. It never misses one, and errs only if other bytes happen to look like it.
 */
export function findPacked(packed: string, word: string, from = 0): number {
  if (/\P{ASCII}/u.test(word)) return from < packed.length ? from : -1;
  for (let at = packed.indexOf(word, from); at >= 0 && word !== ''; at = packed.indexOf(word, at + 1)) {
    const before = packed.charCodeAt(at - 1);
    if (before === 2 * word.length || before === tilde || word.length > longestCounted) return at;
  }
  return -1;
}

const writer = new Writer();

/** A declaration without a function's body or a class's members, for `findPacked`. */
export function packHead(declaration: Declaration): string {
  writer.restart(0);
  if (declaration.kind === 'function') write.declaration(writer, { ...declaration, body: undefined });
  else write.declaration(writer, 'members' in declaration ? { ...declaration, members: [] } : declaration);
  return writer.toText();
}
