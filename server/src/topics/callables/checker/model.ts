import {
  classType,
  describeType,
  isInstanceMethod,
  returnTypeOf,
  typeIn,
  unknownType,
  type Type,
} from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import { knownOr, parametersOf, type Callable } from '../callable';
import { isBuiltin } from '../code';
import type { Formula } from './formula';
import type { Repair, Run } from './frame';
import type { Key } from './keys';
import { Lowering } from './lowering';
import { resultOf } from './statements';
import { apply, compare, constant, context, operand, sides, type Term } from './terms';

const mostSteps = 4000;

/** A comparator, or any other test of two objects, as the checker sees it. */
export interface Modelled {
  formula: Formula;
  keys: Key[];
  /** The result is a sign, and not a truth. */
  isThreeWay: boolean;
  lowering: Lowering;
  metOperator: boolean;
}

/** How a comparator's result is used: as a truth, by its sign, or only by whether it is negative. */
export type Answer = 'truth' | 'sign' | 'negative';

export interface Reading {
  /** What is compared, for a comparator whose parameters are generic. */
  element?: Type;
  answer?: Answer;
  entersOperators?: boolean;
  repairs?: ReadonlyMap<Expression, Repair>;
}

export type Operands = readonly [Term, Term];

export function operandsOfType(first: Type, second = first): Operands {
  return [operand(sides.first, first), operand(sides.second, second)];
}

const ownerTypeOf = ({ analysis, function: fn }: Callable): Type => {
  const owner = fn ? (isInstanceMethod(fn) ? fn.owner : undefined) : analysis.entity.owner;
  return owner ? classType(owner) : unknownType;
};

export function operandsOf(comparator: Callable, element?: Type): Operands {
  const [first = unknownType, second] = parametersOf(comparator).map(({ type }) => knownOr(type, element));
  if (comparator.parameters.length === 1) return operandsOfType(ownerTypeOf(comparator), first);
  if (!takesAddresses(comparator) || !mayReturnSign(comparator)) return operandsOfType(first, second);
  const [a, b] = operandsOfType(unknownType);
  return [apply('&', [a], first), apply('&', [b], first)];
}

/** A C callback is given the addresses of the elements. */
export function takesAddresses(comparator: Callable): boolean {
  return parametersOf(comparator).some(({ type }) => type.kind === 'pointer' && isBuiltin(type.to, 'void'));
}

export function mayReturnSign({ function: fn, lambda, analysis }: Callable): boolean {
  const type = lambda && typeIn(analysis, lambda);
  const returns = fn ? returnTypeOf(fn) : type?.kind === 'lambda' ? type.returns : unknownType;
  return !isBuiltin(returns, 'bool');
}

export function runOf({ entersOperators = false, repairs = new Map() }: Reading): Run {
  return { entersOperators, repairs, stepsLeft: mostSteps };
}

/** What a comparator returns for two operands. The first is the object of a member operator. */
export function resultFor(comparator: Callable, [first, second]: Operands, run: Run): Term {
  const isMemberOperator = comparator.parameters.length === 1;
  const type = ownerTypeOf(comparator);
  // Two functors are two objects, even if their fields have the same names.
  const self = isMemberOperator ? first : context('this', `this:${describeType(type)}`, type, true);
  const frame = { run, analysis: comparator.analysis, variables: new Map(), self, running: [] };
  return resultOf(comparator, isMemberOperator ? [second] : [first, second], frame);
}

export function modelOfResult(result: Term, answer: Answer = 'truth', crossesKeys = false): Modelled {
  const lower = (trustsOperands: boolean): Modelled => {
    const lowering = new Lowering({ trustsOperands, crossesKeys });
    const isThreeWay = answer === 'sign';
    const formula = isThreeWay
      ? lowering.sign(result)
      : lowering.truth(answer === 'truth' ? result : compare('<', result, constant(0)));
    return { formula, keys: [...lowering.keys.values()], isThreeWay, lowering, metOperator: false };
  };
  // An assertion about one operand may rule out the very value that the body tests for.
  const trusting = lower(true);
  return !trusting.lowering.hasExclusions || trusting.keys.every((key) => key.isOrdinal) ? trusting : lower(false);
}

export function modelOf(comparator: Callable, reading: Reading): Modelled {
  const run = runOf(reading);
  const result = resultFor(comparator, operandsOf(comparator, reading.element), run);
  return { ...modelOfResult(result, reading.answer), metOperator: !!run.metOperator };
}
