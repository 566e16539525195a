// What the standard algorithms and containers do with a callable.

import type { Name } from '../../summary/names';

/** What an algorithm is for. The first four order their elements. */
export type Purpose = 'sort' | 'search' | 'heap' | 'compare' | 'rearrange' | 'inspect' | 'apply';

export interface Algorithm {
  name: string;
  purpose: Purpose;
  /** The callable's position, after any execution policy. A projection follows it in `std::ranges`. */
  position: number;
  /** How many iterator pairs the `std::ranges` form takes as one range each. */
  ranges: number;
  /** It hands its copy of the callable back. All of them take the callable by value. */
  returnsCallable: boolean;
}

const table: [Purpose, position: number, ranges: number, names: string][] = [
  ['sort', 2, 1, 'sort stable_sort'],
  ['sort', 3, 1, 'partial_sort nth_element inplace_merge'],
  ['sort', 4, 2, 'partial_sort_copy'],
  ['search', 3, 1, 'lower_bound upper_bound equal_range binary_search'],
  ['heap', 2, 1, 'make_heap push_heap pop_heap sort_heap'],
  ['compare', 2, 1, 'is_sorted is_sorted_until is_heap is_heap_until min_element max_element minmax_element'],
  ['compare', 2, 1, 'next_permutation prev_permutation'],
  ['compare', 4, 2, 'includes lexicographical_compare'],
  ['compare', 5, 2, 'merge set_union set_intersection set_difference set_symmetric_difference'],
  ['rearrange', 1, 0, 'erase_if'],
  ['rearrange', 2, 1, 'remove_if partition stable_partition unique replace_if'],
  ['rearrange', 3, 1, 'remove_copy_if unique_copy replace_copy_if copy_if'],
  ['rearrange', 4, 1, 'partition_copy'],
  ['inspect', 2, 1, 'find_if find_if_not count_if all_of any_of none_of adjacent_find is_partitioned partition_point'],
  // These take no callable, and in `std::ranges` a projection at this position.
  ['inspect', 3, 1, 'find count'],
  ['rearrange', 3, 1, 'remove'],
  ['apply', 2, 1, 'for_each generate'],
  ['apply', 2, 0, 'for_each_n generate_n'],
  ['apply', 3, 1, 'transform accumulate reduce partial_sum adjacent_difference'],
];

export const algorithms: ReadonlyMap<string, Algorithm> = new Map(
  table.flatMap(([purpose, position, ranges, names]) =>
    names.split(' ').map((name) => [name, { name, purpose, position, ranges, returnsCallable: name === 'for_each' }]),
  ),
);

/** The members of `std::list` and `std::forward_list` that order the list, with the callable's position. */
export const listAlgorithms: ReadonlyMap<string, Algorithm> = new Map(
  ['sort', 'merge'].map((name, position) => [
    name,
    { name, purpose: 'sort', position, ranges: 0, returnsCallable: false },
  ]),
);

export interface OrderedContainer {
  /** The comparator's position among the template arguments. */
  position: number;
  /** It calls its comparator through a const object. */
  associative: boolean;
}

export const orderedContainers: ReadonlyMap<string, OrderedContainer> = new Map([
  ['std::set', { position: 1, associative: true }],
  ['std::multiset', { position: 1, associative: true }],
  ['std::map', { position: 2, associative: true }],
  ['std::multimap', { position: 2, associative: true }],
  ['std::priority_queue', { position: 2, associative: false }],
]);

export const containerWords = [...orderedContainers.keys()].map((name) => name.replace('std::', ''));

/** Whether a name is spelled like one of those containers, with as many arguments as it takes to give a comparator. */
export function spellsComparator({ text, args }: Name): boolean {
  return !!args && args.length > 1 && args.length > (orderedContainers.get(`std::${text}`)?.position ?? Infinity);
}

const functionObjects = {
  less: '<',
  greater: '>',
  less_equal: '<=',
  greater_equal: '>=',
  equal_to: '==',
  not_equal_to: '!=',
};

/** The operator that each standard comparison object applies. */
export const comparisonObjects: ReadonlyMap<string, string> = new Map(
  Object.entries(functionObjects).flatMap(([name, operator]) => [
    [`std::${name}`, operator],
    [`std::ranges::${name}`, operator],
  ]),
);

export function orders({ purpose }: Algorithm): boolean {
  return purpose === 'sort' || purpose === 'search' || purpose === 'heap' || purpose === 'compare';
}

export function algorithmNames(test: (algorithm: Algorithm) => boolean): string[] {
  return [...algorithms.values()].filter(test).map(({ name }) => name);
}
