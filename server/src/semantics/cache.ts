import { abandonTraces, beginTrace, endTrace, note, noteCycle, tracing, type Trace } from '../index/trace';
import type { Model } from './model';

const computing = Symbol('computing');
export const unknown = Symbol('unknown');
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
  abandonTraces();
}

class Traced<Value> {
  constructor(
    readonly value: Value,
    readonly trace: Trace,
  ) {}
}

/** A remembered answer, with what it was worked out from if that is recorded. */
export type Kept<Value> = Value | Traced<Value>;

/** Works an answer out for keeping. Whatever keeps answers does so with this and `recall`, or it would hide their reads. */
export function keep<First, Second, Value>(
  compute: (first: First, second: Second) => Value,
  first: First,
  second: Second,
  subject?: unknown,
): Kept<Value> {
  const { depth, steps } = effort;
  effort.depth = 0;
  if (tracing.on) beginTrace(subject);
  let value: Value;
  let trace: Trace | undefined;
  try {
    value = compute(first, second);
  } finally {
    if (tracing.on) trace = endTrace();
    effort.depth = depth;
    effort.steps = steps;
  }
  return trace ? new Traced(value, trace) : value;
}

/** The answer, or `unknown` if something that it read has changed. */
export function recall<Value>(kept: Kept<Value>): Value | typeof unknown {
  if (!(kept instanceof Traced)) return kept;
  if (!kept.trace.holds) return unknown;
  note(kept.trace);
  return kept.value;
}

export const valueOf = <Value>(kept: Kept<Value>): Value => (kept instanceof Traced ? kept.value : kept);

export interface Cached<Key, Value> {
  (model: Model, key: Key): Value;
  /** What is stored, for callers that bound its size. */
  table(model: Model): Map<Key, unknown>;
}

/**
 * Remembers a function's results until what they read changes. Users' code can be cyclic (bases, aliases, `auto`), so a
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
    const kept = results.get(key);
    if (kept === computing && onCycle) {
      noteCycle(key);
      return onCycle(key);
    }
    const known = kept !== computing && (kept !== undefined || results.has(key)) ? recall(kept) : unknown;
    if (known !== unknown) return known as Value;
    if (onCycle) results.set(key, computing);
    try {
      const made = keep(compute, model, key, key);
      results.set(key, made);
      return valueOf(made);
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
    const kept = memo[at];
    if (kept === computing && onCycle) {
      noteCycle(key);
      return onCycle(key);
    }
    const known = kept === computing ? unknown : recall(kept);
    if (known !== unknown) return known as Value;
    memo[at] = computing;
    try {
      return valueOf((memo[at] = keep(compute, key, undefined, key)));
    } catch (error) {
      memo[at] = unknown;
      throw error;
    }
  };
}

/** `cached` for questions about one name, or one file, in an entity. */
export function cachedByName<Key extends Remembering, Value, Name = string>(
  compute: (key: Key, name: Name) => Value,
  onCycle: Value,
): (key: Key, name: Name) => Value {
  const answersOf = cached<Key, Map<Name, Kept<Value> | typeof computing>>(() => new Map());
  return (key, name) => {
    const answers = answersOf(key);
    const kept = answers.get(name);
    if (kept === computing) {
      noteCycle(key);
      return onCycle;
    }
    const known = kept === undefined ? unknown : recall(kept);
    if (known !== unknown) return known;
    answers.set(name, computing);
    try {
      const made = keep(compute, key, name, key);
      answers.set(name, made);
      return valueOf(made);
    } catch (error) {
      answers.delete(name);
      throw error;
    }
  };
}
