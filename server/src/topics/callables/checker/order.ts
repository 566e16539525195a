// Says how a sound comparator orders, by asking its formula about objects that differ in one or two keys.

import { code, listed, stateOf } from './describe';
import { valueOf, type Row } from './formula';
import { isHandle, sureValuesOf, type Key } from './keys';
import type { Modelled } from './model';
import { hasNature, hole, isBool } from './terms';

const mostSettings = 4;
const longestName = 80;

/** `day` for `a.day`, and "the value" for the operand itself. */
function nameOf(key: Key): string {
  const { label, type } = key.term;
  if (label === hole) return type.kind === 'pointer' && key.operators.size > 0 ? 'address' : 'value';
  const short = label.replace(new RegExp(`^${hole}(\\.|->)(?!.*${hole})`), '');
  return short.length > longestName ? 'a computed key' : code(short.replaceAll(hole, 'a'));
}

interface Criterion {
  key: Key;
  /** Its values in an object that comes first, and in one that comes second. */
  row: Row;
}

function criteriaOf({ formula, keys, isThreeWay }: Modelled, settings: ReadonlyMap<Key, number>): Criterion[] {
  const comesFirst = (differing: readonly Criterion[]): boolean => {
    const read = (key: Key, object: number): number =>
      settings.get(key) ??
      differing.find((each) => each.key === key)?.row[object] ??
      // What is neither null nor special.
      (isHandle(key.term) || hasNature(key.term, 'size')
        ? 1
        : key.isOrdinal || isBool(key.term)
          ? 0
          : (sureValuesOf(key).at(-1) ?? 0));
    return valueOf(formula, read, [0, 1]) === (isThreeWay ? -1 : 1);
  };
  const criteria = keys
    .filter((key) => !key.isUniform)
    .flatMap((key) => {
      const values = sureValuesOf(key);
      const pair = key.isOrdered || key.isOrdinal ? values.slice(-2) : [values[0] ?? 0, values.at(-1) ?? 1];
      return [pair, pair.toReversed()].map((row) => ({ key, row })).find((each) => comesFirst([each])) ?? [];
    });
  return criteria.sort((a, b) => (comesFirst([a, { key: b.key, row: b.row.toReversed() }]) ? -1 : 1));
}

function describeCriterion({ key, row: [first = 0, second = 0] }: Criterion): string {
  const ascends = first < second;
  if (isBool(key.term)) return `${nameOf(key)} (${!ascends} first)`;
  if (key.isOrdered) return `${nameOf(key)} ${ascends ? 'ascending' : 'descending'}`;
  const isZeroTest = key.constants.size === 1 && key.constants.has(0);
  const zero = isHandle(key.term) ? (key.term.type.kind === 'pointer' ? 'null' : 'empty') : '0';
  return isZeroTest ? `${nameOf(key)} (${zero} ${ascends ? 'first' : 'last'})` : nameOf(key);
}

/** "by `day` ascending, then `amount` descending". Nothing if no key orders by itself. */
export function describeOrdering(modelled: Modelled): string | undefined {
  const shared = modelled.keys.filter((key) => key.isUniform);
  const under = (settings: ReadonlyMap<Key, number>): string => {
    const criteria = criteriaOf(modelled, settings).map(describeCriterion);
    return criteria.length > 0 ? `by ${criteria.join(', then ')}` : '';
  };
  const [setting] = shared;
  if (!setting) return under(new Map()) || undefined;
  const values = sureValuesOf(setting);
  if (shared.length > 1 || values.length > mostSettings) {
    const ordered = modelled.keys.filter((key) => !key.isShared && key.isOrdered).map(nameOf);
    return ordered.length > 0
      ? `by ${[...new Set(ordered)].join(' or ')}, depending on ${listed(shared.map(nameOf))}`
      : undefined;
  }
  const byOrder = new Map<string, number[]>();
  for (const value of values) {
    const order = under(new Map([[setting, value]]));
    if (order) byOrder.set(order, [...(byOrder.get(order) ?? []), value]);
  }
  if (byOrder.size <= 1) return [...byOrder.keys()][0];
  const states = (chosen: readonly number[]): string => chosen.map((value) => stateOf(setting, value)).join(' or ');
  return [...byOrder].map(([order, chosen]) => `${order} when ${nameOf(setting)} is ${states(chosen)}`).join('; ');
}
