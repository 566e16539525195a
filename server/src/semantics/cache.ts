import type { Model } from './model';

const computing = Symbol('computing');
const unknown = Symbol('unknown');
let slotCount = 0;

/**
 * How far the type that is being resolved has got. A remembered answer is worked out with an effort of its own, or it
 * would depend on who happened to ask first.
 */
export const effort = { depth: 0, steps: 0 };

/** How many types and `auto` deductions are being worked out on the stack. */
export const underWay = { types: 0, deductions: 0 };

/** Counts the times that work was stopped halfway. A model from an earlier one may hold half-made answers. */
export const era = { current: 0 };

export function abandonModels(): void {
  era.current++;
  effort.depth = underWay.types = underWay.deductions = 0;
}

function afresh<First, Second, Value>(
  compute: (first: First, second: Second) => Value,
  first: First,
  second: Second,
): Value {
  const { depth, steps } = effort;
  effort.depth = 0;
  try {
    return compute(first, second);
  } finally {
    effort.depth = depth;
    effort.steps = steps;
  }
}

export interface Cached<Key, Value> {
  (model: Model, key: Key): Value;
  /** What is stored, for callers that bound its size. */
  table(model: Model): Map<Key, unknown>;
}

/**
 * Remembers a function's results for the life of a model. Users' code can be cyclic (bases, aliases, `auto`), so a
 * function that may meet itself gives `onCycle`: the answer for the inner call.
 */
export function cachedIn<Key, Value>(
  compute: (model: Model, key: Key) => Value,
  onCycle?: (key: Key) => Value,
): Cached<Key, Value> {
  const slot = slotCount++;
  const table = (model: Model): Map<Key, unknown> => (model.caches[slot] ??= new Map()) as Map<Key, unknown>;
  const get = (model: Model, key: Key): Value => {
    const results = table(model);
    const known = results.get(key);
    if (known === computing && onCycle) return onCycle(key);
    if (known !== computing && (known !== undefined || results.has(key))) return known as Value;
    if (onCycle) results.set(key, computing);
    try {
      const value = afresh(compute, model, key);
      results.set(key, value);
      return value;
    } catch (error) {
      results.delete(key);
      throw error;
    }
  };
  return Object.assign(get, { table });
}

const bulkyCaches: { table(model: Model): { clear(): void } }[] = [];

/** Marks a cache that holds analyses or references. Those are compared by identity, so all of them go together. */
export function bulky<Key, Value>(cache: Cached<Key, Value>): Cached<Key, Value> {
  bulkyCaches.push(cache);
  return cache;
}

export function forgetBulky(model: Model): void {
  for (const cache of bulkyCaches) cache.table(model).clear();
}

/** Something that belongs to one model, and so can hold the answers about itself: a slot, its value, and so on. */
export interface Remembering {
  memo: unknown[] | undefined;
}

/** `cachedIn` for entities. Each has few answers, which are found sooner beside it than in a table of all entities. */
export function cached<Key extends Remembering, Value>(
  compute: (key: Key) => Value,
  onCycle?: (key: Key) => Value,
): (key: Key) => Value {
  const slot = slotCount++;
  return (key) => {
    const memo = (key.memo ??= []);
    let at = 1;
    while (at < memo.length && memo[at - 1] !== slot) at += 2;
    if (at > memo.length) memo.push(slot, unknown);
    const known = memo[at];
    if (known === computing && onCycle) return onCycle(key);
    if (known !== computing && known !== unknown) return known as Value;
    memo[at] = computing;
    try {
      return (memo[at] = afresh(compute, key, undefined));
    } catch (error) {
      memo[at] = unknown;
      throw error;
    }
  };
}

/** `cached` for questions about one name in an entity. */
export function cachedByName<Key extends Remembering, Value>(
  compute: (key: Key, name: string) => Value,
  onCycle: Value,
): (key: Key, name: string) => Value {
  const answersOf = cached<Key, Map<string, Value>>(() => new Map());
  return (key, name) => {
    const answers = answersOf(key);
    const known = answers.get(name);
    if (known !== undefined) return known;
    answers.set(name, onCycle);
    try {
      const value = afresh(compute, key, name);
      answers.set(name, value);
      return value;
    } catch (error) {
      answers.delete(name);
      throw error;
    }
  };
}
