import type { SourceFile } from '../../../index/source-file';
import {
  compareTypes,
  decayed,
  libraryFamilyOf,
  referenceIn,
  typeIn,
  unknownType,
  type ExternalType,
  type Model,
  type Type,
} from '../../../semantics';
import { unparenthesized, type Expression } from '../../../summary/expressions';
import { encloses, placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { callableOfLambda, parametersOf } from '../callable';
import { isInteger } from '../checker/terms';
import { parentOf, spellingOf, targetOf } from '../code';
import { useMemberSearch, useMemberTitle } from '../fixes/use-member-search';
import { isModification } from '../state';

/** The member function that does each algorithm's job. */
const members = new Map(
  Object.entries({
    find: 'find',
    find_if: 'find',
    count: 'count',
    count_if: 'count',
    binary_search: 'count',
    lower_bound: 'lower_bound',
    upper_bound: 'upper_bound',
    equal_range: 'equal_range',
  }),
);
const searchesIn = algorithmCallFinder([...members.keys()]);

export interface LinearSearch {
  use: AlgorithmCall;
  container: Expression;
  /** The container is reached through `->`. */
  arrow: boolean;
  type: ExternalType;
  member: string;
  /** What to give the member function. Absent if that could answer differently. */
  key?: Expression;
}

/** The `key` of `[&](const auto& entry) { return entry.first == key; }`. */
function keySoughtBy({ analysis, callable }: AlgorithmCall, isMap: boolean): Expression | undefined {
  const lambda = callable && unparenthesized(callable);
  if (lambda?.kind !== 'lambda' || lambda.captures.some(({ value }) => value)) return undefined;
  const [entry] = parametersOf(callableOfLambda(analysis, lambda));
  const [only, second] = lambda.body.statements;
  const test = only?.kind === 'return' && only.value && !second ? unparenthesized(only.value) : undefined;
  if (!entry || test?.kind !== 'binary' || test.operator !== '==') return undefined;
  const isOwnKey = (side: Expression): boolean =>
    isMap
      ? side.kind === 'member' && side.name.text === 'first' && targetOf(analysis, side.object) === entry
      : targetOf(analysis, side) === entry;
  const key = isOwnKey(test.left) ? test.right : isOwnKey(test.right) ? test.left : undefined;
  if (!key || analysis.references.some(({ targets, place }) => targets[0] === entry && encloses(key, place)))
    return undefined;
  return [...analysis.expressions.keys()].some((each) => encloses(key, each) && isModification(each)) ? undefined : key;
}

/** Whether `==` and `<` surely agree on which values are the same. */
function hasPlainEquality(type: Type): boolean {
  if (type.kind !== 'external') return type.kind === 'builtin' || type.kind === 'enum' || type.kind === 'pointer';
  return (
    libraryFamilyOf(type) === 'string' || (/^std::(pair|tuple)$/.test(type.name) && type.args.every(hasPlainEquality))
  );
}

/** The algorithm compares the value as it is, while the member converts it to the key type first. */
function convertsExactly(value: Expression, from: Type, key: Type): boolean {
  if (compareTypes(decayed(from), decayed(key)) === 'same') return true;
  const source = decayed(from);
  if (key.kind === 'pointer')
    return (
      source.kind === 'pointer' &&
      compareTypes(decayed(source.to), decayed(key.to)) === 'same' &&
      (!source.to.const || !!key.to.const)
    );
  if (libraryFamilyOf(key) === 'string') return source.kind === 'pointer' && source.to.kind === 'builtin';
  return value.kind === 'literal' && /^\d{1,2}$/.test(value.text) && isInteger(key);
}

function isEquivalent(use: AlgorithmCall, type: ExternalType, value: Expression): boolean {
  const { analysis, algorithm, range, call } = use;
  const isMap = libraryFamilyOf(type) === 'map';
  const [key = unknownType] = type.args;
  const policies = type.args.slice(isMap ? 2 : 1);
  const byEquality = algorithm.purpose !== 'search';
  const isNatural = (policy: Type): boolean =>
    policy.kind === 'external' &&
    (byEquality ? /^std::(less|greater|hash|equal_to)$/ : /^std::less$/).test(policy.name);
  if (!policies.every(isNatural) || (byEquality && !hasPlainEquality(key))) return false;
  // Among equal keys, the member `find` need not give the first.
  if (type.name.includes('multi') && members.get(algorithm.name) === 'find') return false;
  // The member gives a mutable iterator, which `auto` would keep. Even a set's may be a type of its own.
  const parent = parentOf(analysis, call);
  const [first] = range;
  const isConstIterator = first?.kind === 'call' && 'name' in first.callee && first.callee.name.text === 'cbegin';
  if (isConstIterator && parent?.kind !== 'binary' && !/count|binary_search/.test(algorithm.name)) return false;
  return convertsExactly(value, typeIn(analysis, value), key);
}

function linearSearchOf(use: AlgorithmCall): LinearSearch | undefined {
  const { analysis, container, algorithm, range, values, callable, projection } = use;
  const [first] = range;
  const member = members.get(algorithm.name);
  if (!container || !member || projection) return undefined;
  const begin =
    first !== container && first?.kind === 'call' && first.callee.kind === 'member' ? first.callee : undefined;
  const type = (begin && referenceIn(analysis, begin)?.object) ?? typeIn(analysis, container);
  const family = libraryFamilyOf(type);
  if (type.kind !== 'external' || (family !== 'set' && family !== 'map')) return undefined;
  if (algorithm.purpose === 'search' && type.name.includes('unordered')) return undefined;

  const byPredicate = algorithm.name.endsWith('_if');
  const value = byPredicate ? keySoughtBy(use, family === 'map') : values[0];
  if (!value) return undefined;
  // Given a value, an algorithm compares it with a map's whole entries.
  const seeksKey = byPredicate || (family === 'set' && !callable);
  const key = seeksKey && isEquivalent(use, type, value) ? value : undefined;
  return { use, container, arrow: !!begin?.arrow, type, member, key };
}

/** The algorithms that walk a whole set or map, which could look the value up. */
function linearSearchesIn(model: Model, file: SourceFile): LinearSearch[] {
  return searchesIn(model, file).flatMap((use) => linearSearchOf(use) ?? []);
}

export const linearSearch: Rule = {
  id: 'linear-search',
  severity: 'info',
  explanation: {
    summary: 'An algorithm such as `std::find`, `std::count` or `std::lower_bound` searches a whole set or map.',
    why: "The algorithm only sees iterators, so it steps through the elements one by one. The container's own member function takes logarithmic or constant time.",
    fine: "The member compares keys with the container's comparator, while the algorithm compares whole elements with `==` or `<`. Where the two could differ (a custom comparator, a class as key, a map's whole pair, a value of another type) no fix is offered. A search of part of the container, or by anything but the key, is not reported.",
    bad: `#include <algorithm>
#include <set>

bool isKnown(const std::set<int>& ids, int id) {
  return std::find(ids.begin(), ids.end(), id) != ids.end();
}
`,
    good: `#include <algorithm>
#include <set>

bool isKnown(const std::set<int>& ids, int id) {
  return ids.find(id) != ids.end();
}
`,
    fixes: [useMemberTitle],
  },
  *check({ model, file }) {
    for (const search of linearSearchesIn(model, file)) {
      const { use, container, type, member } = search;
      yield {
        place: placeOf(file.path, use.call),
        message: `\`${titleOf(use)}\` steps through \`${spellingOf(file, container)}\`, where \`${type.name}::${member}\` would look the key up.`,
        fixes: useMemberSearch(search),
      };
    }
  },
};
