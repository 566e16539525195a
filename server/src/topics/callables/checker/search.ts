import { valueOf, type Formula, type Outcome, type Row } from './formula';
import { determines, isAddressOf, isDerivedFrom, leastOfGuard, relationOf, singlesOut } from './independence';
import { checkedValuesOf, isStored, Key, possibleValuesOf, routeTo, sureValuesOf } from './keys';
import { hasNature } from './terms';

/** `ties` is for a three-way result alone: one operand is said to differ from the other, which is said to tie with it. */
export type Law = 'irreflexivity' | 'asymmetry' | 'ties' | 'transitivity' | 'equivalence';

/** Something to look for. `[i, j, ...results]` lists what the formula may give for objects `i` and `j`. */
export interface Pattern {
  law: Law;
  objects: number;
  calls: [number, number, ...number[]][];
}

// prettier-ignore
export const breachesOfLess: readonly Pattern[] = [
  { law: 'irreflexivity', objects: 1, calls: [[0, 0, 1]] },
  { law: 'asymmetry', objects: 2, calls: [[0, 1, 1], [1, 0, 1]] },
  { law: 'transitivity', objects: 3, calls: [[0, 1, 1], [1, 2, 1], [0, 2, 0]] },
  { law: 'equivalence', objects: 3, calls: [[0, 2, 1], [0, 1, 0], [1, 0, 0], [1, 2, 0], [2, 1, 0]] },
];

// prettier-ignore
export const breachesOfSign: readonly Pattern[] = [
  { law: 'ties', objects: 2, calls: [[0, 1, -1, 1], [1, 0, 0]] },
  { law: 'irreflexivity', objects: 1, calls: [[0, 0, -1, 1]] },
  { law: 'asymmetry', objects: 2, calls: [[0, 1, -1], [1, 0, -1]] },
  { law: 'asymmetry', objects: 2, calls: [[0, 1, 1], [1, 0, 1]] },
  { law: 'transitivity', objects: 3, calls: [[0, 1, -1], [1, 2, -1], [0, 2, 0, 1]] },
  { law: 'equivalence', objects: 3, calls: [[0, 2, -1], [0, 1, 0], [1, 2, 0]] },
];

export interface Breach extends Pattern {
  /** The keys that matter. A value that is never read is `NaN`. */
  rows: Map<Key, Row>;
}

export interface Budget {
  trialsLeft: number;
}

function rowsOver(values: readonly number[], objects: number): Row[] {
  return objects === 0 ? [[]] : rowsOver(values, objects - 1).flatMap((row) => values.map((value) => [...row, value]));
}

function rowsFor(key: Key, values: readonly number[], objects: number): Row[] {
  if (key.isUniform) return values.map((value) => Array<number>(objects).fill(value));
  const rows = rowsOver(values, objects);
  if (key.tolerance || key.isCrossed || (hasNature(key.term, 'size') && !key.isOrdinal)) return rows;
  // One row stands for all that every test answers alike.
  const answers = (row: Row): string =>
    row.map((value) => [...key.constants, ...row].map((other) => Math.sign(value - other)).join()).join();
  const seen = new Set<string>();
  return rows.filter((row) => seen.size < seen.add(answers(row)).size);
}

/** Whether objects that agree in all of `sources` agree in `row`. */
function isFunctionOf(row: Row, sources: readonly Row[]): boolean {
  return row.every((value, i) =>
    row.every((other, j) => value === other || sources.some((each) => each[i] !== each[j])),
  );
}

/** Whether the objects that pass a test agree in `row`. */
function agreesWhere(row: Row = [], test: Row = []): boolean {
  return new Set(row.filter((_, object) => test[object])).size <= 1;
}

/** A key whose values a counterexample may not choose. */
interface Follower {
  /** The leaders that it may depend on. Objects that agree in those can be made to agree in it too. */
  sources: Key[];
  isAddress: boolean;
  candidates: Row[];
}

function followerOf(key: Key, leaders: readonly Key[], objects: number): Follower {
  const sources = leaders.filter((leader) => !leader.isShared && relationOf(key, leader) !== 'free');
  const isAddress = sources.length > 0 && sources.every((source) => isAddressOf(key, source));
  const values = isAddress && !key.isOrdinal ? [1, 2, 3] : possibleValuesOf(key);
  return { sources, isAddress, candidates: rowsFor(key, values, objects) };
}

/** A column that is none of those named, or a state that is only known by a function, may well never occur. */
function isFarFetched(rows: ReadonlyMap<Key, Row>, isExhaustive: boolean): boolean {
  const settings = [...rows];
  const isUnnamed = ([{ constants }, [value = 0]]: [Key, Row]): boolean => constants.size > 1 && !constants.has(value);
  if (!settings.every(([key]) => key.isShared)) return false;
  return (
    settings.some(isUnnamed) ||
    (!isExhaustive && (settings.length > 1 || settings.some(([{ term }]) => !isStored(term))))
  );
}

export interface Search {
  formula: Formula;
  /** The keys whose values may be chosen. */
  leaders: readonly Key[];
  budget: Budget;
  hasExclusions: boolean;
  /** Try all that the keys might be, and not only what they surely can be. */
  isExhaustive?: boolean;
  /** Read the first key as the second. */
  merged?: [Key, Key];
}

/**
 * Looks for values of the leaders that show a pattern whatever values the other keys then have. Keys get values only as
 * the formula asks for them, so a chain of tie-breakers costs little.
 */
export function findBreach(pattern: Pattern, search: Search): Breach | undefined {
  const { objects, calls } = pattern;
  const { formula, leaders, budget, merged, isExhaustive = false } = search;
  const rows = new Map<Key, Row>();
  const choicesFor = memoized((key) => rowsFor(key, (isExhaustive ? checkedValuesOf : sureValuesOf)(key), objects));
  const guardsOf = memoized((key) =>
    leaders.flatMap((guard) => {
      const least = leastOfGuard(guard, key);
      return least === undefined ? [] : [{ guard, least }];
    }),
  );
  const read = (asked: Key, object: number): Outcome => {
    const key = asked === merged?.[0] ? merged[1] : asked;
    for (const { guard, least } of guardsOf(key)) if ((rows.get(guard)?.[object] ?? least) < least) return 'undefined';
    return rows.get(key)?.[object] ?? key;
  };
  const allPairs = search.hasExclusions ? rowsOver([0, 1, 2].slice(0, objects), 2).filter(([i, j]) => i !== j) : [];

  /** Whether the law is broken for all values of the followers, or the leader on which that hangs. */
  const isBroken = (): boolean | Key => {
    if (--budget.trialsLeft < 0) return false;
    let needed: Key | undefined;
    for (const call of calls) {
      const result = valueOf(formula, read, call);
      if (result instanceof Key) needed ??= result;
      else if (typeof result !== 'number' || !call.includes(result, 2)) return false;
    }
    for (const pair of needed ? [] : allPairs) {
      const result = valueOf(formula, read, pair);
      if (result === 'excluded') return false;
      if (result instanceof Key) needed ??= result;
    }
    return !needed || (leaders.includes(needed) ? needed : isBrokenForAll(needed));
  };

  const followers = new Map<Key, Follower>();
  const isBrokenForAll = (key: Key): boolean | Key => {
    const follower = followers.get(key) ?? followerOf(key, leaders, objects);
    followers.set(key, follower);
    const { sources, isAddress, candidates } = follower;
    const open = sources.find((source) => !rows.has(source));
    if (open) return open;
    const given = sources.map((source) => rows.get(source) ?? []);

    const isPossible = (row: Row): boolean =>
      isFunctionOf(row, given) && (!isAddress || given.every((each) => isFunctionOf(each, [row])));
    for (const row of candidates) {
      if (!isPossible(row)) continue;
      rows.set(key, row);
      const outcome = isBroken();
      rows.delete(key);
      if (outcome !== true) return outcome;
    }
    return true;
  };

  const follows = (derived: Key, source: Key): boolean =>
    isDerivedFrom(derived, source) || (isExhaustive && determines(source, derived));
  // After `if (a.index == b.index) ...`, a look-up by that index is meant to tell the others apart.
  const isOneToOne = (derived: Key, source: Key): boolean =>
    !isExhaustive &&
    !source.isOrdered &&
    isDerivedFrom(derived, source) &&
    hasNature(routeTo(derived.term).base, 'table');
  const kinOf = memoized((key) => ({
    sources: leaders.filter((other) => follows(key, other) || isOneToOne(other, key)),
    derived: leaders.filter((other) => follows(other, key) || isOneToOne(key, other)),
    special: leaders.filter((other) => singlesOut(other, key)),
    held: leaders.filter((other) => singlesOut(key, other)),
  }));
  const fitsOthers = (key: Key, row: Row): boolean => {
    const { sources, derived, special, held } = kinOf(key);
    return (
      special.every((other) => agreesWhere(row, rows.get(other))) &&
      held.every((other) => agreesWhere(rows.get(other), row)) &&
      sources.every((other) => isFunctionOf(row, [rows.get(other) ?? row])) &&
      derived.every((other) => isFunctionOf(rows.get(other) ?? row, [row]))
    );
  };

  const extend = (): boolean => {
    const key = isBroken();
    if (typeof key === 'boolean') return key && !isFarFetched(rows, isExhaustive);
    for (const row of choicesFor(key)) {
      if (!fitsOthers(key, row)) continue;
      rows.set(key, row);
      if (extend()) return true;
      rows.delete(key);
    }
    return false;
  };
  return extend() ? { ...pattern, rows: valuesRead(formula, calls, rows) } : undefined;
}

function memoized<Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as Value);
}

/** Leaves out what only a null pointer or a shorter sequence would hold, and what no call gets to. */
function valuesRead(formula: Formula, calls: readonly Row[], rows: Map<Key, Row>): Map<Key, Row> {
  const used = new Map([...rows].map(([key, row]) => [key, row.map(() => NaN)]));
  const read = (key: Key, object: number): Outcome => {
    const [value, row] = [rows.get(key)?.[object], used.get(key)];
    if (value === undefined || !row) return key;
    return (row[object] = value);
  };
  const isWhole = calls.every((call) => typeof valueOf(formula, read, call) === 'number');
  return isWhole ? new Map([...used].filter(([, row]) => !row.every(Number.isNaN))) : rows;
}
