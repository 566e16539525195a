import { lookupInType } from '../../../semantics';
import type { Callable } from '../callable';
import type { Flaw } from './check';
import type { Row } from './formula';
import { enumeratorFor, isHandle, takesConstant, type Key } from './keys';
import { operandsOf } from './model';
import type { Breach, Law } from './search';
import { hole, isApplied, isBool } from './terms';

export const code = (text: string): string => `\`${text}\``;

export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : (items[0] ?? '');
}

/** What a key is for one object. */
export const labelFor = ({ term }: Key, object: string): string => term.label.replaceAll(hole, object);

const constantText = (text: string): string => (/^-?\d/.test(text) ? text : code(text));

/** What follows "is" for a value that is more than a rank. */
export function stateOf(key: Key, value: number): string {
  const { term, names, constants } = key;
  if (isBool(term)) return String(value !== 0);
  const name = enumeratorFor(key, value) ?? names.get(value);
  if (isHandle(term) && constants.has(0)) {
    const nothing = isApplied(term, 'find', 2)
      ? 'the end'
      : term.type.kind === 'external' && !/ptr|Pointer/.test(term.type.name)
        ? 'empty'
        : 'null';
    if (names.size <= 1) return value === 0 ? nothing : `not ${nothing}`;
  }
  if (name) return constantText(name);
  if (names.size > 0 && !key.hasThreshold)
    return `${names.size > 1 ? 'none of' : 'not'} ${listed([...names.values()].map(constantText))}`;
  if (takesConstant(term, value)) return String(value);
  if (term.type.kind === 'builtin' || term.type.kind === 'enum') return value === 0 ? '0' : 'not 0';
  if (lookupInType(term.type, 'operator->').entities.length > 0) return value === 0 ? 'null' : 'not null';
  return String(value !== 0);
}

/** `a.x < b.x == c.x`, or "`a.x` equals `b.x`". */
function describeOrder(key: Key, values: readonly [string, number][]): string {
  const sorted = values.toSorted(([, a], [, b]) => a - b);
  const labels = sorted.map(([object]) => labelFor(key, object));
  const ranks = new Set(sorted.map(([, value]) => value));
  const [first = '', ...others] = labels.map(code);
  if (ranks.size === 1) return `${first} equals ${listed(others)}`;
  const { tolerance } = key;
  if (tolerance) {
    const margin = tolerance.label ? code(tolerance.label) : 'the tolerance';
    if (ranks.size === 3) return `${listed([first, ...others])} rise by a little less than ${margin} each`;
  }
  if (values.length === 2 && !key.isOrdered) return `${first} differs from ${listed(others)}`;
  const [one, other] = values;
  if (one && other && values.length === 2)
    return code(`${labelFor(key, one[0])} ${one[1] < other[1] ? '<' : '>'} ${labelFor(key, other[0])}`);
  const less = key.isOrdered ? '<' : '!=';
  return code(
    labels
      .map((label, at) => (at === 0 ? label : `${sorted[at - 1]?.[1] === sorted[at]?.[1] ? '==' : less} ${label}`))
      .join(' '),
  );
}

export function describeKey(key: Key, row: Row, objects: readonly string[]): string[] {
  const values = objects.flatMap((object, at): [string, number][] =>
    Number.isNaN(row[at] ?? NaN) ? [] : [[object, row[at] ?? 0]],
  );
  const isRank = (key.isOrdinal && !isBool(key.term)) || !!key.tolerance;
  if (isRank) return values.length > 1 ? [describeOrder(key, values)] : [];
  const groups = new Map<string, string[]>();
  for (const [object, value] of key.isShared ? values.slice(0, 1) : values) {
    const state = stateOf(key, value);
    groups.set(state, [...(groups.get(state) ?? []), code(labelFor(key, object))]);
  }
  // That a pointer is not null goes without saying, unless another is.
  if (groups.size === 1 && !key.isShared) groups.delete('not null');
  const states = [...groups].map(([state, labels]) => {
    if (key.term.kind === 'compare' && state === 'true') return listed(labels);
    if (labels.length === 2 && objects.length === 2 && key.term.label === hole) return `both are ${state}`;
    return `${listed(labels)} ${labels.length > 1 ? 'are' : 'is'} ${state}`;
  });
  const held = values.filter(([, value]) => value > 0);
  return isHandle(key.term) && key.tests.size > 0 && held.length > 1 ? [...states, describeOrder(key, held)] : states;
}

/** The conditions of a counterexample, as in "`a.x` equals `b.x`". An object that is compared with itself shows as two. */
export function conditionsOf({ rows, objects }: Breach, names: readonly string[]): string[] {
  return [...rows]
    .sort(([a], [b]) => Number(b.isShared) - Number(a.isShared) || a.index - b.index)
    .flatMap(([key, row]) =>
      describeKey(key, objects === 1 ? [...row, ...row] : row, names.slice(0, Math.max(objects, 2))),
    );
}

const mostConditions = 6;

/** "when …, ", or nothing if it always happens. */
export function whenClause(breach: Breach, names: readonly string[]): string {
  const conditions = conditionsOf(breach, names);
  // The keys that come first only lead up to those that decide.
  if (conditions.length > mostConditions) return `when, among other things, ${listed(conditions.slice(-3))}, `;
  return conditions.length > 0 ? `when ${listed(conditions)}, ` : '';
}

/** The names of a counterexample's objects: the comparator's own for its parameters, if those will do. */
export function objectNamesFor(comparator: Callable, { objects }: Breach): string[] {
  const names = comparator.parameters.flatMap(({ name }) => name?.text ?? []);
  const areElements = operandsOf(comparator).every(({ kind }) => kind === 'operand');
  return objects < 3 && names.length === 2 && areElements ? names : ['a', 'b', 'c'];
}

/** "when `a.x` equals `b.x`, each comes before the other" */
export function describeBreach(comparator: Callable, { breach, modelled }: Flaw): string {
  const names = objectNamesFor(comparator, breach);
  const [a, b, c] = names.map(code);
  const mutual = modelled.isThreeWay ? 'its result has the same sign both ways round' : 'each comes before the other';
  const when = whenClause(breach, names);
  const conclusions: Record<Law, string> = {
    irreflexivity: when ? mutual : `for two equal elements, ${mutual}`,
    asymmetry: mutual,
    ties: `it tells ${a} from ${b}, but gives 0 for ${b} and ${a}`,
    transitivity: `${a} comes before ${b} and ${b} before ${c}, but ${a} not before ${c}`,
    equivalence: `${b} ties with both ${a} and ${c}, yet ${a} comes before ${c}`,
  };
  return when + conclusions[breach.law];
}
