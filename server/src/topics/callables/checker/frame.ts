import type { Analysis, Entity } from '../../../semantics';
import type { Expression } from '../../../summary/expressions';
import type { Callable } from '../callable';
import type { Term } from './terms';

/** An edit to try out: `<=` as `<`, `!(a < b)` as `b < a`, or a three-way result tested for being negative. */
export type Repair = 'strict' | 'swap' | 'negative';

export interface Run {
  /** Follow the user's comparison operators, where otherwise each is trusted to be a sound order. */
  entersOperators: boolean;
  repairs: ReadonlyMap<Expression, Repair>;
  stepsLeft: number;
  /** Set once a comparison operator of the user's was met. */
  metOperator?: boolean;
}

/** One activation of a function or lambda. It is immutable, so that the branches of an `if` each have their own. */
export interface Frame {
  run: Run;
  analysis: Analysis;
  variables: ReadonlyMap<Entity, Term>;
  /** `*this`. */
  self: Term;
  /** The functions and lambdas that are running, the innermost last. */
  running: readonly Callable[];
  /** The parts of the current expression that were evaluated ahead, for their side effects. */
  settled?: ReadonlyMap<Expression, Term>;
}

export function withVariable(frame: Frame, variable: Entity, value: Term): Frame {
  return { ...frame, variables: new Map(frame.variables).set(variable, value) };
}
