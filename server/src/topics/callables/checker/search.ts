import { holds, type Formula } from './formula';
import { isAddressOf, isDerivedFrom, relationOf } from './independence';
import { Key, possibleValuesOf, sureValuesOf } from './keys';

export type Law = 'irreflexivity' | 'asymmetry' | 'transitivity' | 'equivalence';

/** What must be observed to break each law: `[i, j, result]` is the comparator's result for objects `i` and `j`. */
// prettier-ignore
const breaches: Record<Law, { objects: number; calls: [number, number, boolean][] }> = {
  irreflexivity: { objects: 1, calls: [[0, 0, true]] },
  asymmetry: { objects: 2, calls: [[0, 1, true], [1, 0, true]] },
  transitivity: { objects: 3, calls: [[0, 1, true], [1, 2, true], [0, 2, false]] },
  equivalence: { objects: 3, calls: [[0, 2, true], [0, 1, false], [1, 0, false], [1, 2, false], [2, 1, false]] },
};

export const laws = Object.keys(breaches) as Law[];

/** One key's value in each object. */
export type Row = readonly number[];

export interface Breach {
  law: Law;
  objects: number;
  /** The keys that matter. */
  rows: Map<Key, Row>;
}

export interface Budget {
  trialsLeft: number;
}

function rowsOver(values: readonly number[], objects: number): Row[] {
  return objects === 0 ? [[]] : rowsOver(values, objects - 1).flatMap((row) => values.map((value) => [...row, value]));
}

function rowsFor(key: Key, values: readonly number[], objects: number): Row[] {
  if (key.isShared) return values.map((value) => Array<number>(objects).fill(value));
  const rows = rowsOver(values, objects);
  // Where only order matters, rows without gaps stand for all.
  return key.isOrdinal ? rows.filter((row) => row.every((value) => value === 0 || row.includes(value - 1))) : rows;
}

/** Whether objects that agree in all of `sources` agree in `row`. */
function isFunctionOf(row: Row, sources: readonly Row[]): boolean {
  return row.every((value, i) =>
    row.every((other, j) => value === other || sources.some((each) => each[i] !== each[j])),
  );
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

/** The formula's value for two objects, or the key that it needs next, or nothing if it is undefined. */
export function valueOf(formula: Formula, rowOf: (key: Key) => Row | Key, pair: Row): number | Key | undefined {
  switch (formula.kind) {
    case 'number':
      return formula.value;
    case 'read': {
      const row = rowOf(formula.key);
      return row instanceof Key ? row : row[pair[formula.object] ?? 0];
    }
    case 'compare': {
      const left = valueOf(formula.left, rowOf, pair);
      if (typeof left !== 'number') return left;
      const right = valueOf(formula.right, rowOf, pair);
      return typeof right === 'number' ? Number(holds(formula.operator, left, right)) : right;
    }
    case 'choice': {
      const condition = valueOf(formula.condition, rowOf, pair);
      if (typeof condition !== 'number') return condition;
      return valueOf(condition ? formula.whenTrue : formula.whenFalse, rowOf, pair);
    }
    case 'undefined':
      return undefined;
  }
}

/**
 * Looks for values of the leaders that break a law whatever values the other keys then have. Keys get values only as
 * the formula asks for them, so a chain of tie-breakers costs little. `merged` reads one key in place of another.
 */
export function findBreach(
  formula: Formula,
  law: Law,
  leaders: readonly Key[],
  budget: Budget,
  merged?: [Key, Key],
): Breach | undefined {
  const { objects, calls } = breaches[law];
  const rows = new Map<Key, Row>();
  const rowOf = (key: Key): Row | Key => (key === merged?.[0] ? rowOf(merged[1]) : (rows.get(key) ?? key));
  const choices = new Map(leaders.map((key) => [key, rowsFor(key, sureValuesOf(key), objects)]));

  /** Whether the law is broken for all values of the followers, or the leader on which that hangs. */
  const isBroken = (): boolean | Key => {
    if (--budget.trialsLeft < 0) return false;
    let needed: Key | undefined;
    for (const [i, j, expected] of calls) {
      const result = valueOf(formula, rowOf, [i, j]);
      if (result instanceof Key) needed ??= result;
      else if (result !== Number(expected)) return false;
    }
    return !needed || (choices.has(needed) ? needed : isBrokenForAll(needed));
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

  const fitsOthers = (key: Key, row: Row): boolean =>
    [...rows].every(
      ([other, its]) =>
        (!isDerivedFrom(key, other) || isFunctionOf(row, [its])) &&
        (!isDerivedFrom(other, key) || isFunctionOf(its, [row])),
    );

  const extend = (): boolean => {
    const key = isBroken();
    if (typeof key === 'boolean') return key;
    for (const row of choices.get(key) ?? []) {
      if (!fitsOthers(key, row)) continue;
      rows.set(key, row);
      if (extend()) return true;
      rows.delete(key);
    }
    return false;
  };
  return extend() ? { law, objects, rows } : undefined;
}
