import type { Callable } from '../callable';
import type { Formula, Row } from './formula';
import { leaderSetsOf, relationOf } from './independence';
import type { Key } from './keys';
import { modelOf, type Modelled, type Reading } from './model';
import { breachesOfLess, breachesOfSign, findBreach, type Breach, type Pattern, type Search } from './search';
import { isBool } from './terms';

const mostKeys = 48;
const mostChosenKeys = 4;
const mostTrials = 40_000;

const patternsFor = ({ isThreeWay }: Modelled): readonly Pattern[] => (isThreeWay ? breachesOfSign : breachesOfLess);

function searchIn({ formula, keys, lowering }: Modelled): Search {
  return { formula, leaders: keys, hasExclusions: lowering.hasExclusions, budget: { trialsLeft: mostTrials } };
}

/**
 * Two unseen functions may be one key under two names. If that would mend the comparator, and the two are not used in
 * the same way, which would make one of them pointless, it is the likelier reading.
 */
function hasInnocentReading(patterns: readonly Pattern[], search: Search): boolean {
  const { leaders } = search;
  const usage = (key: Key): string => [...key.tests].sort().join();
  return leaders.some((a) =>
    leaders.some(
      (b) =>
        a.index < b.index &&
        usage(a) !== usage(b) &&
        relationOf(a, b) === 'presumed' &&
        patterns.every((pattern) => !findBreach(pattern, { ...search, merged: [b, a] })),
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

/** The more members a counterexample has to set just so, the likelier it breaks an invariant of their class. */
function isContrived({ rows }: Breach): boolean {
  const isChosen = ([key, row]: [Key, Row]): boolean =>
    !key.isUniform && (!key.isOrdinal || new Set(row.filter((value) => !Number.isNaN(value))).size > 1);
  return [...rows].filter(isChosen).length > mostChosenKeys;
}

/** Values that the keys surely can have together, and for which a formula shows one of some patterns. */
export function witnessIn(modelled: Modelled, patterns: readonly Pattern[]): Breach | undefined {
  if (modelled.keys.length > mostKeys) return undefined;
  const base = searchIn(modelled);
  const leaderSets = leaderSetsOf(modelled.keys);
  for (const pattern of patterns) {
    for (const leaders of leaderSets) {
      const search = { ...base, leaders };
      const breach = findBreach(pattern, search);
      if (breach && (pattern.objects === 1 || !(isContrived(breach) || hasInnocentReading(patterns, search))))
        return breach;
    }
  }
  return undefined;
}

function breachIn(modelled: Modelled): Breach | undefined {
  const rest = afterIdentityTest(modelled.formula);
  return rest && !breachIn({ ...modelled, formula: rest }) ? undefined : witnessIn(modelled, patternsFor(modelled));
}

/** Whether no values at all show a pattern, or nothing if they are too many. Paths that were not modelled are not judged. */
export function neverShows(modelled: Modelled, patterns: readonly Pattern[]): boolean | undefined {
  if (modelled.keys.length > mostKeys) return undefined;
  const search = { ...searchIn(modelled), isExhaustive: true };
  if (patterns.some((pattern) => findBreach(pattern, search))) return false;
  return search.budget.trialsLeft > 0 || undefined;
}

export function isLawful(modelled: Modelled): boolean | undefined {
  return neverShows(modelled, patternsFor(modelled));
}

/** Any two objects for which a test is true. */
export const truthForTwo: Pattern = { law: 'asymmetry', objects: 2, calls: [[0, 1, 1]] };

/** Whether it gives the same answer both ways round, as a test of equality does. */
export function isSymmetric(modelled: Modelled): boolean {
  return (
    neverShows(modelled, [
      {
        ...truthForTwo,
        calls: [
          [0, 1, 1],
          [1, 0, 0],
        ],
      },
    ]) !== false
  );
}

export interface Flaw {
  breach: Breach;
  modelled: Modelled;
}

/** Values for which a comparator breaks a law of strict weak orderings, if its own logic is at fault. */
export function flawOf(comparator: Callable, reading: Reading = {}): Flaw | undefined {
  const modelled = modelOf(comparator, reading);
  const breach = breachIn(modelled);
  if (!breach || !modelled.metOperator) return breach && { breach, modelled };
  // The user's operators were trusted to mean what they say. Where they can be read, they have the last word.
  const deeper = modelOf(comparator, { ...reading, entersOperators: true });
  return isLawful(deeper) && (deeper.lowering.complete || !modelled.lowering.complete)
    ? undefined
    : { breach: breachIn(deeper) ?? breach, modelled };
}
