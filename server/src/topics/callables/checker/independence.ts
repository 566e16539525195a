import { libraryFamilyOf } from '../../../semantics';
import { footprintOf, isHandle, isStored, routeTo, type Key } from './keys';
import { isSequence } from './library';
import { hasNature, hole, isApplied, isOneSided, sides, type Term } from './terms';

/**
 * How the values of two keys bear on each other.
 * - `free`: they read separate data
 * - `presumed`: different properties by all appearances, though a body is unseen
 * - `derived`: one is the size of the other, or is looked up by it; they are free except that equals give equals
 * - `guarding`: one tells whether the other exists, as a null pointer or the size of a sequence does
 * - `tied`: anything else
 */
export type Relation = 'free' | 'presumed' | 'derived' | 'guarding' | 'tied';

/** Whether two routes from one base part ways, and not inside a union. */
function diverge(a: Term, b: Term): boolean {
  const [left, right] = [routeTo(a).steps, routeTo(b).steps];
  const fork = left.findIndex((step, at) => step.name !== right[at]?.name);
  const [one, other] = [left[fork], right[fork]];
  if (!one || !other) return false;
  if ([...(one.alternatives ?? [])].some(([union, member]) => (other.alternatives?.get(union) ?? member) !== member))
    return false;
  // `*p`, `p[0]` and `p.x` may be ways to the same thing.
  const kindOf = (name: string): string => /^[*[]/.exec(name)?.[0] ?? '.';
  return kindOf(one.name) === kindOf(other.name);
}

function contains(outer: Term, inner: Term): boolean {
  return outer.id.includes(inner.id);
}

/** `getName`, `name_` and `m_name` alike. All the words for a count are one, and so are `toInt` and `asDouble`. */
function stemOf(term: Term): string {
  const name =
    term.kind === 'apply' && term.name === '[]' ? (term.parts[0]?.label ?? '') : 'name' in term ? term.name : '';
  if (/(^|::)(to|as)[A-Z_]\w*$/.test(name)) return 'conversion';
  const stem = name.replace(/^.*::|^(m_|get|is)|_/gi, '').toLowerCase();
  return /^(size|len|length|count|num)$/.test(stem) ? 'size' : stem;
}

function looksSeparate(a: Key, b: Key): boolean {
  const [left, right] = [routeTo(a.term).base, routeTo(b.term).base];
  const isUnseen = (base: Term): boolean =>
    base.kind === 'apply' && (base.nature === 'unseen' || base.nature === 'table');
  const isProperty = (base: Term): boolean => isUnseen(base) || base.kind === 'operand';
  if (![left, right].some(isUnseen) || ![left, right].every(isProperty)) return false;
  if (contains(a.term, b.term) || contains(b.term, a.term)) return false;
  const [one, other] = [stemOf(a.term), stemOf(b.term)];
  return [a, b].every((key) => key.isOrdered) && !one.includes(other) && !other.includes(one);
}

export function isDerivedFrom(derived: Key, source: Key): boolean {
  const { base } = routeTo(derived.term);
  if (
    base.kind !== 'apply' ||
    (!derived.isOrdinal && base.nature !== 'table') ||
    !source.isOrdinal ||
    !isStored(source.term)
  )
    return false;
  const [argument, another] = base.parts.filter(isOneSided);
  if (another || argument?.id !== source.term.id) return false;
  return base.nature === 'table' || (base.nature === 'size' && libraryFamilyOf(argument.type) === 'string');
}

export function relationOf(a: Key, b: Key): Relation {
  if (a.isShared !== b.isShared) return 'free';
  if (a.isShared && ![a, b].every(({ term }) => isStored(term))) return 'tied';
  if (leastOfGuard(a, b) !== undefined || leastOfGuard(b, a) !== undefined) return 'guarding';
  if (singlesOut(a, b) || singlesOut(b, a)) return 'derived';
  if (routeTo(a.term).base.id === routeTo(b.term).base.id) return diverge(a.term, b.term) ? 'free' : 'tied';
  const others = footprintOf(b.term);
  if (footprintOf(a.term).every((part) => others.every((other) => diverge(part, other)))) return 'free';
  if (isDerivedFrom(a, b) || isDerivedFrom(b, a)) return 'derived';
  return looksSeparate(a, b) ? 'presumed' : 'tied';
}

/** The steps by which a key reaches into another's value, if that is all that it reads. */
function stepsInto(outer: Term, held: Key): (string | undefined)[] {
  const stepIn = (part: Term): string | undefined =>
    routeTo(part).steps.find(({ parts }) => parts[0].id === outer.id)?.name;
  return stepIn(held.term) ? [stepIn(held.term)] : footprintOf(held.term).map(stepIn);
}

/** The least value that one key must have for another to be read: 1 for a pointer, and 3 for the size that holds `[2]`. */
export function leastOfGuard(guard: Key, held: Key): number | undefined {
  const { term } = guard;
  const [sequence] = hasNature(term, 'size') ? term.parts : [];
  if (guard.isOrdinal || guard.isShared || !isStored(term) || (!sequence && guard.tests.size > 0)) return undefined;
  const steps = stepsInto(sequence ?? term, held);
  const least = Math.max(
    ...steps.map((step) => (sequence ? Number(step?.slice(1, -1)) + 1 : step === '*' && isHandle(term) ? 1 : NaN)),
  );
  return least > 0 && (!sequence || isSequence(sequence)) ? least : undefined;
}

/** Whether a key is the address of the object that holds another: it is then not null, and differs if that does. */
export function isAddressOf({ term }: Key, held: Key): boolean {
  if (isApplied(term, '&', 1)) return term.parts.every((object) => contains(held.term, object));
  const steps = isHandle(term) ? stepsInto(term, held) : [];
  return steps.length > 0 && steps.every((step) => step === '*');
}

/** Whether a key tests for one special pointer, such as `a == favourite`, and another reads what that points at. */
export function singlesOut({ term }: Key, held: Key): boolean {
  const [pointer, special] = term.kind === 'compare' && term.operator === '==' ? term.parts : [];
  if (pointer?.type.kind !== 'pointer' || special?.sides !== sides.neither || !isStored(pointer) || held.isShared)
    return false;
  return stepsInto(pointer, held).every((step) => step === '*');
}

/** Whether objects that agree in one key surely agree in another, which is worked out from it. */
export function determines(source: Key, derived: Key): boolean {
  if (source.tests.size === 0 || source.tolerance || source === derived || derived.isShared) return false;
  const whole = isApplied(source.term, '&', 1) ? (source.term.parts[0] ?? source.term) : source.term;
  return !derived.term.id.replaceAll(whole.id, '').includes(hole);
}

/** The sets of keys whose values a counterexample may choose together. The other keys then follow as they will. */
export function leaderSetsOf(keys: readonly Key[]): Key[][] {
  const sets = new Map<string, Key[]>();
  for (const seed of keys) {
    const set = [seed];
    for (const key of keys) if (set.every((other) => other !== key && relationOf(key, other) !== 'tied')) set.push(key);
    set.sort((a, b) => a.index - b.index);
    sets.set(set.map(({ index }) => index).join(), set);
  }
  return sets.size > 0 ? [...sets.values()] : [[]];
}
