import type { Declaration } from '../declarations';
import { write } from './codec';
import { Writer } from './stream';

/** The count before a longer text takes several bytes. */
const longestCounted = 63;

/**
 * Something packed has one of these if it holds a name, operator, keyword type or literal. A destructor's name holds its
 * class's. A search for them never misses, and errs only if other bytes happen to look the same.
 */
export function needlesFor(word: string): string[] {
  if (word === '') return [];
  if (/\P{ASCII}/u.test(word)) return [''];
  return word.length > longestCounted ? [word] : [String.fromCharCode(2 * word.length) + word, `~${word}`];
}

export function isPacked(packed: string, word: string): boolean {
  return needlesFor(word).some((needle) => packed.includes(needle));
}

const writer = new Writer();

/** A declaration without a function's body or a class's members, for `isPacked`. */
export function packHead(declaration: Declaration): string {
  writer.restart(0);
  if (declaration.kind === 'function') write.declaration(writer, { ...declaration, body: undefined });
  else write.declaration(writer, 'members' in declaration ? { ...declaration, members: [] } : declaration);
  return writer.toText();
}
