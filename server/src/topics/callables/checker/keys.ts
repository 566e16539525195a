import { libraryFamilyOf } from '../../../semantics';
import { valuesOfEnum } from './constants';
import { hasNature, isBool, isFloating, isInteger, isUnsigned, sides, type Term, type TermOf } from './terms';

/** Something that a comparator reads from each operand, or from its surroundings. */
export class Key {
  /** The comparisons of its value for one operand with that for the other, as seen from the first. */
  readonly tests = new Set<string>();
  /** The same comparisons as they are written, which tells the operators of a class that they call. */
  readonly operators = new Set<string>();
  readonly constants = new Set<number>();
  /** How the constants are written, for a key that is shared. */
  readonly names = new Map<number, string>();
  /** Values closer than this count as equal. It has no label if a function hides it. */
  tolerance?: Term;
  /** The operands that it is read from, as `sides`. */
  readFrom = 0;
  /** It is compared with another key. */
  isCrossed = false;
  /** It is tested for being less or greater than a constant. */
  hasThreshold = false;

  constructor(
    readonly term: Term,
    readonly index: number,
  ) {}

  /** It is the same whichever objects are compared. */
  get isShared(): boolean {
    return this.term.sides === sides.neither;
  }

  /**
   * It is asked of one operand only, to choose among several ways of comparing or through a pointer that both may share,
   * as in `switch (a.rotation)` or `a.page->isTurned`. All objects are then taken to agree in it.
   */
  get isUniform(): boolean {
    if (this.isShared) return true;
    if (this.readFrom === sides.both) return false;
    const isIndirect = footprintOf(this.term).some((part) =>
      routeTo(part).steps.some(({ name }, at) => at > 0 && name === '*'),
    );
    return this.constants.size > 1 || isIndirect;
  }

  get isOrdered(): boolean {
    return [...this.tests].some((test) => test !== '==');
  }

  /** Only the order of its values matters. */
  get isOrdinal(): boolean {
    return this.constants.size === 0 && !this.tolerance && !this.isCrossed;
  }
}

/** A term as the steps that lead to it from a base, which is the operand itself for a plain data member. */
export function routeTo(term: Term): { base: Term; steps: TermOf<'step'>[] } {
  if (term.kind !== 'step') return { base: term, steps: [] };
  const { base, steps } = routeTo(term.parts[0]);
  return { base, steps: [...steps, term] };
}

/** Stored data, which may hold any value of its type, unlike a function's result. */
export function isStored(term: Term): boolean {
  if (term.kind === 'apply' && term.nature === 'size') return term.parts.every(isStored);
  const { base } = routeTo(term);
  if (hasNature(base, 'table')) return base.parts.every((part) => isStored(part));
  return base.kind === 'operand' || (base.kind === 'context' && base.variable);
}

const isBitField = (term: Term): boolean => term.kind === 'step' && !!term.bitField;
const enumValuesOf = ({ type }: Term): number[] =>
  type.kind === 'enum' ? [...new Set(valuesOfEnum(type.entity)?.values())] : [];

/** Whether a constant and its neighbours are surely values that a term can have, so that comparing is exact. */
export function takesConstant(term: Term, value: number): boolean {
  if (isBool(term)) return value === 0 || value === 1;
  if (!(isStored(term) || (hasNature(term, 'unseen') && isInteger(term.type))) || isBitField(term)) return false;
  if (term.type.kind === 'enum') return enumValuesOf(term).includes(value);
  const mayBeUnsigned = isUnsigned(term.type) || (term.type.kind === 'builtin' && term.type.name.includes('char'));
  return isInteger(term.type) && Math.abs(value) <= 100 && (value >= 0 || !mayBeUnsigned);
}

/** Zero is null or empty, and the least value. The others only have an order. */
export function isHandle({ type }: Term): boolean {
  return type.kind === 'pointer' || libraryFamilyOf(type) === 'owner' || libraryFamilyOf(type) === 'string';
}

function hasThreeValues(term: Term): boolean {
  const { type } = term;
  if (isBool(term) || isBitField(term)) return false;
  if (type.kind === 'enum') return enumValuesOf(term).length > 2;
  const isWide = type.kind === 'builtin' || type.kind === 'pointer' || libraryFamilyOf(type) === 'string';
  return isWide && isStored(term);
}

function around(centres: Iterable<number>, offsets: readonly number[]): number[] {
  return [...new Set([...centres].flatMap((centre) => offsets.map((offset) => centre + offset)))].sort((a, b) => a - b);
}

/** Values that a key surely can have. A counterexample is made of these. */
export function sureValuesOf(key: Key): number[] {
  const { term, constants } = key;
  const enumerated = enumValuesOf(term);
  if (key.isOrdinal) return hasThreeValues(term) ? [0, 1, 2] : [0, 1];
  if (key.tolerance) return constants.size > 0 ? [] : [0, 1, 2];
  if (key.isCrossed && constants.size === 0) return [0, 1];
  if (hasNature(term, 'size') && isStored(term))
    return around([0, 1, ...constants], [0, 1]).filter((size) => size >= 0);
  if ((isHandle(term) || isFloating(term.type)) && isStored(term) && key.isOrdered) return [0, 1, 2];
  if (enumerated.length > 0 && isStored(term)) {
    const others = enumerated.filter((value) => !constants.has(value)).slice(0, 2);
    return enumerated.filter((value) => constants.has(value) || others.includes(value));
  }
  if (key.isShared && !isBool(term) && !key.hasThreshold)
    return around([...constants, Math.max(...constants) + 1], [0]);
  if (isBool(term) || !takesConstant(term, 1)) return [0, 1];
  if (!key.isOrdered && !key.hasThreshold) {
    // An integer that is only tested for equality is a flag or a code: it may have no values but those named.
    const [only = 0] = constants;
    return around(constants.size > 1 ? constants : [only, only === 0 ? 1 : 0], [0]);
  }
  // Negative values count only if the code itself expects them.
  const lowest = Math.min(...constants);
  const isCount = term.kind === 'step' && /size|len|count/i.test(term.name);
  const floor = Math.min(0, key.hasThreshold && !isCount && takesConstant(term, -1) ? lowest - 1 : lowest);
  return around(constants, [-1, 0, 1, 2]).filter((value) => value >= floor);
}

/** Enough values to stand for all that a key might have. */
export function possibleValuesOf(key: Key): number[] {
  const { term, constants, tests } = key;
  if (isBool(term)) return [0, 1];
  if (key.isOrdinal) return [0, 1, 2];
  if (key.tolerance || key.isCrossed) return around([0, ...constants], [-1, 0, 1, 2, 3]);
  const values = around(constants, tests.size > 0 ? [-3, -2, -1, 0, 1, 2, 3] : key.hasThreshold ? [-1, 0, 1] : [0, 1]);
  return isHandle(term) || isUnsigned(term.type) ? values.filter((value) => value >= 0) : values;
}

/** The values under which the laws are checked. An enum has those that it names. */
export function checkedValuesOf(key: Key): number[] {
  const enumerated = key.isOrdinal ? [] : enumValuesOf(key.term);
  if (hasNature(key.term, 'size') && !key.isOrdinal) return sureValuesOf(key);
  if (enumerated.length === 0 || !isStored(key.term)) return possibleValuesOf(key);
  return around([...enumerated.slice(0, 3), ...sureValuesOf(key), ...enumerated.slice(-3)], [0]);
}

/** The enumerator that a value of a key stands for. */
export function enumeratorFor({ term, isOrdinal }: Key, value: number): string | undefined {
  if (term.type.kind !== 'enum' || (isOrdinal && !isStored(term))) return undefined;
  const meant = isOrdinal ? enumValuesOf(term).sort((a, b) => a - b)[value] : value;
  return [...(valuesOfEnum(term.type.entity) ?? [])].find(([, each]) => each === meant)?.[0];
}

/** The parts of the operand that a term reads. */
export function footprintOf(term: Term): Term[] {
  if (term.sides === sides.neither) return [];
  const parts: readonly Term[] = term.parts;
  return routeTo(term).base.kind === 'operand' ? [term] : parts.flatMap(footprintOf);
}
