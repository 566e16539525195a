import { isOperator, methodsOf, type FunctionEntity } from '../../semantics';
import { placementOf } from './placement';

/** `readUInt16LE` is `read`, `uint`, `16`, `le`. */
function wordsIn(name: string): string[] {
  return (name.match(/[A-Z]+[a-z]*|[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** Most members start with one of these, so it takes more to make them alike. */
const commonVerb = /^(get|set|is|has)$/;

/** Two members are `close` if they take as many arguments and their names differ in one word or after a telling one. */
function likenessOf(fn: FunctionEntity, other: FunctionEntity): 'close' | 'loose' | undefined {
  const [own, theirs] = [wordsIn(fn.name), wordsIn(other.name)];
  const shared = own.filter((word) => theirs.includes(word));
  const sharesEnd = own[0] === theirs[0] || own.at(-1) === theirs.at(-1);
  if (!sharesEnd || own.length < 2 || theirs.length < 2) return undefined;
  const isTelling = shared.some((word) => !commonVerb.test(word));
  if (fn.declaration.parameters.length !== other.declaration.parameters.length)
    return isTelling && own[0] === theirs[0] ? 'loose' : undefined;
  if (!isTelling) return own[0] === 'get' ? undefined : 'loose';
  const differsInOneWord = own.length === theirs.length && shared.length >= own.length - 1;
  return differsInOneWord || (own[0] === theirs[0] && !commonVerb.test(own[0] ?? '')) ? 'close' : 'loose';
}

/**
 * Whether a function is one of a family of like members whose others must stay, as `readWord` beside `readByte` and
 * `readBlock`. Callers would have to remember which of them are members.
 */
export function familyTieOf(fn: FunctionEntity): 'sure' | 'likely' | undefined {
  const close = new Set<string>();
  const loose = new Set<string>();
  for (const other of fn.owner ? methodsOf(fn.owner) : []) {
    const likeness = other.access === 'public' && other.name !== fn.name && !isOperator(other) && likenessOf(fn, other);
    if (!likeness || other.name === fn.owner?.name || placementOf(other).home === 'non-member') continue;
    (likeness === 'close' ? close : loose).add(other.name);
    if (close.size > 1) return 'sure';
  }
  return close.size > 0 || loose.size > 1 ? 'likely' : undefined;
}
