import type { Expression } from '../../../summary/expressions';
import { classType, isInstanceMethod, unknownType, type Type } from '../../../semantics';
import { knownOr, parametersOf, type Callable } from '../callable';
import { Lowering, type Formula } from './formula';
import type { Repair, Run } from './frame';
import { leaderSetsOf, relationOf } from './independence';
import type { Key } from './keys';
import { findBreach, laws, type Breach, type Budget } from './search';
import { resultOf } from './statements';
import { context, isBool, operand, sides } from './terms';

const mostSteps = 3000;
const mostKeys = 16;
const mostTrials = 10_000;

/** A comparator as the checker sees it. */
export interface Modelled {
  formula: Formula;
  keys: Key[];
  /** Every path was modelled. */
  complete: boolean;
  metOperator: boolean;
}

export interface Reading {
  /** What is compared, for a comparator whose parameters are generic. */
  element?: Type;
  entersOperators?: boolean;
  repairs?: ReadonlyMap<Expression, Repair>;
}

export function modelOf(
  comparator: Callable,
  { element, entersOperators = false, repairs = new Map() }: Reading,
): Modelled {
  const { analysis, function: fn } = comparator;
  const types = parametersOf(comparator).map(({ type }) => knownOr(type, element));
  const [first, second] = [
    operand(sides.first, types[0] ?? unknownType),
    operand(sides.second, types.at(-1) ?? unknownType),
  ];
  const owner = fn ? (isInstanceMethod(fn) ? fn.owner : undefined) : analysis.entity.owner;
  const ownType = owner ? classType(owner) : unknownType;
  const isMemberOperator = types.length === 1;
  const self = isMemberOperator ? operand(sides.first, ownType) : context('this', 'this', ownType, true);
  const run: Run = { entersOperators, repairs, stepsLeft: mostSteps };
  const frame = { run, analysis, variables: new Map(), self, depth: 0 };
  const result = resultOf(comparator, isMemberOperator ? [second] : [first, second], frame);

  const lower = (trustsOperands: boolean): Modelled => {
    const lowering = new Lowering(trustsOperands);
    const formula = lowering.truth(result);
    return { formula, keys: [...lowering.keys.values()], complete: lowering.complete, metOperator: !!run.metOperator };
  };
  // An assertion about one operand may rule out the very value that the body tests for.
  const trusting = lower(true);
  return trusting.keys.every((key) => key.isOrdinal) ? trusting : lower(false);
}

/**
 * Two unseen functions may be one key under two names. If that would mend the comparator, and the two are not used in
 * the same way, which would make one of them pointless, it is the likelier reading.
 */
function hasInnocentReading(formula: Formula, leaders: readonly Key[], budget: Budget): boolean {
  const usage = (key: Key): string => [...key.tests].sort().join();
  return leaders.some((a) =>
    leaders.some(
      (b) =>
        a.index < b.index &&
        usage(a) !== usage(b) &&
        relationOf(a, b) === 'presumed' &&
        laws.every((law) => !findBreach(formula, law, leaders, budget, [b, a])),
    ),
  );
}

/** What follows `if (a.id == b.id) return false;`, where a key that is never ordered may well identify its object. */
function afterIdentityTest(formula: Formula): Formula | undefined {
  if (formula.kind !== 'choice' || formula.condition.kind !== 'compare') return undefined;
  const { operator, left, right } = formula.condition;
  if (
    left.kind !== 'read' ||
    right.kind !== 'read' ||
    left.key.isOrdered ||
    !left.key.isOrdinal ||
    isBool(left.key.term)
  )
    return undefined;
  const [whenSame, otherwise] =
    operator === '==' ? [formula.whenTrue, formula.whenFalse] : [formula.whenFalse, formula.whenTrue];
  return whenSame.kind === 'number' && whenSame.value === 0 ? otherwise : undefined;
}

function breachIn(modelled: Modelled): Breach | undefined {
  const { formula, keys } = modelled;
  const rest = afterIdentityTest(formula);
  if (keys.length > mostKeys || (rest && !breachIn({ ...modelled, formula: rest }))) return undefined;
  const budget = { trialsLeft: mostTrials };
  const leaderSets = leaderSetsOf(keys);
  for (const law of laws) {
    for (const leaders of leaderSets) {
      const breach = findBreach(formula, law, leaders, budget);
      if (breach && (law === 'irreflexivity' || !hasInnocentReading(formula, leaders, budget))) return breach;
    }
  }
  return undefined;
}

/** Whether no law is broken even if all keys are free. Paths that were not modelled are not judged. */
export function isLawful({ formula, keys }: Modelled): boolean {
  const budget = { trialsLeft: mostTrials };
  return (
    keys.length <= mostKeys && laws.every((law) => !findBreach(formula, law, keys, budget)) && budget.trialsLeft > 0
  );
}

export interface Flaw {
  breach: Breach;
  modelled: Modelled;
}

/** Values for which a comparator breaks a law of strict weak orderings, if its own logic is at fault. */
export function flawOf(comparator: Callable, element?: Type): Flaw | undefined {
  const modelled = modelOf(comparator, { element });
  const breach = breachIn(modelled);
  if (!breach || !modelled.metOperator) return breach && { breach, modelled };
  // The user's operators were trusted to mean what they say. Where they can be read, they have the last word.
  const deeper = modelOf(comparator, { element, entersOperators: true });
  return isLawful(deeper) && (deeper.complete || !modelled.complete)
    ? undefined
    : { breach: breachIn(deeper) ?? breach, modelled };
}
