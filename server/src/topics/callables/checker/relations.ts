// Computations that read both operands and are no plain comparison: differences, three-way results and tolerances.

import { describeType, unknownType } from '../../../semantics';
import { isBuiltin } from '../code';
import { choose, mirrored, number, type Formula } from './formula';
import { meaningOf } from './library';
import type { Lowering } from './lowering';
import {
  apply,
  areAlike,
  constant,
  context,
  holds,
  isApplied,
  isBool,
  isFloating,
  isInteger,
  isOneSided,
  isUnsigned,
  sides,
  tuple,
  type Term,
  type TermOf,
} from './terms';

interface Summand {
  sign: number;
  term: Term;
}

/** Splits off what is added to a key, and leaves the key itself whole. */
function summandsOf(term: Term, sign: number): Summand[] {
  const [left, right] = term.parts;
  if (term.kind === 'constant' && term.value < 0) return [{ sign: -sign, term: constant(-term.value, term.type) }];
  if (isApplied(term, '-', 1) && left && !isOneSided(left)) return summandsOf(left, -sign);
  const isDifference = isApplied(term, '-', 2);
  if (!left || !right || left.sides === right.sides || !(isDifference || isApplied(term, '+', 2)))
    return [{ sign, term }];
  return [...summandsOf(left, sign), ...summandsOf(right, isDifference ? -sign : sign)];
}

function gapBetween(
  lowering: Lowering,
  one: Term,
  other: Term,
  tolerance: Term,
  isAbsolute: boolean,
): Formula | undefined {
  if (!areAlike(one, other) || one.sides === other.sides) return undefined;
  const [left, right] = [lowering.read(one), lowering.read(other)];
  if ((left.key.tolerance ??= tolerance).id !== tolerance.id) return lowering.giveUp();
  left.key.tests.add('<');
  return { kind: 'gap', left, right, isAbsolute };
}

/** `abs(a.x - b.x) < e`, `a.x + e < b.x` and the like. */
export function withinTolerance(lowering: Lowering, operator: string, left: Term, right: Term): Formula | undefined {
  if ((left.sides | right.sides) !== sides.both || !/^[<>]/.test(operator)) return undefined;
  if (isApplied(right, 'abs', 1) && left.sides === sides.neither)
    return withinTolerance(lowering, mirrored(operator), right, left);
  const [inner] = isApplied(left, 'abs', 1) && left.sides === sides.both ? left.parts : [];
  const summands = [...summandsOf(inner ?? left, 1), ...summandsOf(right, -1)].filter(
    ({ term }) => term.kind !== 'constant' || term.value !== 0,
  );
  const margin = summands.find(({ term }) => term.sides === sides.neither);
  const [plus, minus] = [1, -1].map(
    (sign) => summands.find((each) => each.sign === sign && isOneSided(each.term))?.term,
  );
  if (
    summands.length !== 3 ||
    !margin ||
    !plus ||
    !minus ||
    (inner && (margin.sign > 0 || right.sides !== sides.neither))
  )
    return undefined;
  const { term: tolerance } = margin;
  // Between integers, `a.at + 4 <= b.at` orders ranges that do not overlap, and a tolerance needs room for two steps.
  const hasRoom = isInteger(plus.type)
    ? !!inner && !isUnsigned(plus.type) && tolerance.kind === 'constant' && tolerance.value >= 3
    : isFloating(plus.type) || (plus.type.kind !== 'class' && isFloating(tolerance.type));
  const gap = hasRoom ? gapBetween(lowering, plus, minus, tolerance, !!inner) : undefined;
  return gap && { kind: 'compare', operator, left: gap, right: number(-margin.sign) };
}

/** `order * direction < 0` and `-order < 0`. */
function scaled(lowering: Lowering, operator: string, { name, parts }: TermOf<'apply'>): Formula | undefined {
  const order = parts.find((part) => part.sides === sides.both);
  const factor =
    name === '-' && parts.length === 1
      ? constant(-1)
      : name === '*'
        ? parts.find((part) => part.sides === sides.neither)
        : undefined;
  if (!order || !factor || isUnsigned(order.type) || isUnsigned(factor.type)) return undefined;
  const zero = constant(0);
  return choose(
    lowering.compare('<', factor, zero),
    lowering.compare(mirrored(operator), order, zero),
    choose(lowering.compare('==', factor, zero), { kind: 'undefined' }, lowering.compare(operator, order, zero)),
  );
}

/** What is known of a result that is only negative, zero or positive by the order of two keys. */
function bySign(lowering: Lowering, operator: string, call: TermOf<'apply'>, value: number, a: Term, b: Term): Formula {
  const { name, type } = call;
  const outcome = (...results: number[]): Formula => {
    const [answer, ...others] = results.map((result) => holds(operator, result, value));
    return others.every((other) => other === answer) ? number(!!answer) : lowering.giveUp(call);
  };
  const [negative, positive] = [
    [-1, -Infinity],
    [1, Infinity],
  ] as const;
  // An unsigned difference wraps around, unless it is promoted to `int`.
  const wraps = name === '-' && isUnsigned(type) && !/char|short|8|16/.test(describeType(type));
  const mayWrap = name === '-' && type.kind !== 'builtin' && type.kind !== 'pointer';
  if (name === '-' && value !== 0 && !isInteger(type)) return lowering.giveUp(call);
  const whenLess = outcome(...(wraps ? [] : negative), ...(wraps || mayWrap ? positive : []));
  return choose(
    lowering.compare('==', a, b),
    outcome(0),
    choose(lowering.compare('<', a, b), whenLess, outcome(...positive)),
  );
}

/** `a->compare(b)` is given an object and a pointer, which stand for the same. */
function withoutIndirection(term: Term): Term {
  const isIndirect = (term.kind === 'step' && term.name === '*') || isApplied(term, '&', 1);
  return (isIndirect ? term.parts[0] : undefined) ?? term;
}

/** A call on like parts of both operands, compared with a constant: `strcmp(a.name, b.name) < 0`, `lessThan(a, b)`. */
export function relation(
  lowering: Lowering,
  operator: string,
  call: TermOf<'apply'>,
  value: number,
  asBool: boolean,
): Formula | undefined {
  const { name, nature, type } = call;
  const parts = nature === 'unseen' ? call.parts.map(withoutIndirection) : call.parts;
  if (name === '<=>' && parts[0]?.kind === 'tuple' && parts[1]?.kind === 'tuple' && value === 0)
    return lowering.compare(operator, parts[0], parts[1]);
  if (parts.some((part) => part.sides === sides.both))
    return value === 0 ? scaled(lowering, operator, call) : undefined;
  const leading = parts.find(isOneSided)?.sides;
  const shared = parts.filter((part) => part.sides === sides.neither);
  const first = parts.filter((part) => part.sides === leading);
  const second = parts.filter((part) => isOneSided(part) && part.sides !== leading);
  const [one, other] = [first[0], second[0]];
  if (!one || !other || !areAlike(tuple(first), tuple(second))) return undefined;
  if (name === '<=>' || name === '-') return bySign(lowering, operator, call, value, one, other);

  const keyOf = (item: Term): Term => ({
    ...apply(name, [item], type),
    id: `${name}[${tuple([...first, ...shared]).id}]`,
    label: item.label,
    type: unknownType,
  });
  if (nature === 'three-way') return bySign(lowering, operator, call, value, keyOf(one), keyOf(other));
  const meaning = nature === 'unseen' ? meaningOf(name) : undefined;
  if (meaning === 'three-way') {
    // A function that is only named like a three-way comparison may be a predicate that returns an `int`, and the
    // results of an enum may have any values.
    const isEvident = /^compare(To\w*)?$/i.test(name) && isBuiltin(type, 'int') && parts.length === 2;
    if (isBool(call) || type.kind === 'enum' || (asBool && !isEvident)) return undefined;
    lowering.trusted.add(name);
    return bySign(lowering, operator, call, value, keyOf(one), keyOf(other));
  }
  if (!meaning || !asBool) return undefined;
  lowering.trusted.add(name);
  if (meaning !== 'near')
    return lowering.compare({ less: '<', greater: '>', equal: '==' }[meaning], keyOf(one), keyOf(other));
  const gap =
    isInteger(one.type) || one.type.kind === 'class'
      ? undefined
      : gapBetween(lowering, one, other, context('', name, type), true);
  return gap && { kind: 'compare', operator: '<', left: gap, right: number(1) };
}
