import type { Key } from './keys';
import { holds } from './terms';

/** A comparator's result as a function of its keys. `object` is 0 for its first operand and 1 for its second. */
export type Formula =
  | { kind: 'number'; value: number }
  | Read
  | { kind: 'compare'; operator: string; left: Formula; right: Formula }
  /** How far two values of a key lie apart, as a multiple of its tolerance. */
  | { kind: 'gap'; left: Read; right: Read; isAbsolute: boolean }
  | { kind: 'choice'; condition: Formula; whenTrue: Formula; whenFalse: Formula }
  /** Not modelled. No counterexample may rest on it. */
  | { kind: 'undefined' }
  /** Ruled out by an assertion. No two objects of a counterexample may lead here, in either order. */
  | { kind: 'excluded' };

export interface Read {
  kind: 'read';
  key: Key;
  object: 0 | 1;
}

/** One key's value in each object. */
export type Row = readonly number[];

/** A step of a key that has a tolerance: one step is within it, and two are not. */
export const stepOfTolerance = 0.6;

export const number = (value: number | boolean): Formula => ({ kind: 'number', value: Number(value) });
export const mirrored = (operator: string): string => operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));

export function choose(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  return { kind: 'choice', condition, whenTrue, whenFalse };
}

/** Whether it only asks that each of some keys be the same in both objects. A search would try all their values. */
export function isPlainEquality(formula: Formula): boolean {
  const isMatch = (test: Formula, operator: string): boolean =>
    test.kind === 'compare' &&
    test.operator === operator &&
    test.left.kind === 'read' &&
    test.right.kind === 'read' &&
    test.left.key === test.right.key &&
    test.left.object !== test.right.object;
  const is = (result: Formula, value: number): boolean => result.kind === 'number' && result.value === value;
  if (formula.kind !== 'choice') return isMatch(formula, '==') || is(formula, 1);
  const { condition, whenTrue, whenFalse } = formula;
  if (isMatch(condition, '!=')) return is(whenTrue, 0) && isPlainEquality(whenFalse);
  return is(whenFalse, 0) && isPlainEquality(condition) && isPlainEquality(whenTrue);
}

/** A number, the key that is needed next, or why there is no value. */
export type Outcome = number | Key | 'undefined' | 'excluded';

/** The formula's value for a pair of objects. */
export function valueOf(formula: Formula, read: (key: Key, object: number) => Outcome, pair: Row): Outcome {
  switch (formula.kind) {
    case 'number':
      return formula.value;
    case 'read':
      return read(formula.key, pair[formula.object] ?? 0);
    case 'gap':
    case 'compare': {
      const left = valueOf(formula.left, read, pair);
      if (typeof left !== 'number') return left;
      const right = valueOf(formula.right, read, pair);
      if (typeof right !== 'number') return right;
      if (formula.kind === 'compare') return Number(holds(formula.operator, left, right));
      return stepOfTolerance * (formula.isAbsolute ? Math.abs(left - right) : left - right);
    }
    case 'choice': {
      const condition = valueOf(formula.condition, read, pair);
      if (typeof condition !== 'number') return condition;
      return valueOf(condition ? formula.whenTrue : formula.whenFalse, read, pair);
    }
    default:
      return formula.kind;
  }
}

/** Whether a test of a key leads on to further comparisons either way. */
export function choosesKeys(formula: Formula, key: Key): boolean {
  if (formula.kind !== 'choice') return false;
  const { condition, whenTrue, whenFalse } = formula;
  const isTested = condition.kind === 'compare' && condition.left.kind === 'read' && condition.left.key === key;
  const branches = [whenTrue, whenFalse];
  return isTested
    ? branches.every(({ kind }) => kind !== 'number')
    : branches.some((branch) => choosesKeys(branch, key));
}
