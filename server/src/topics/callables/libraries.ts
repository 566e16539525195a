// The sorts and containers of libraries, whose headers a workspace seldom has.

import {
  algorithmNames,
  algorithms,
  ancestorsOf,
  componentsOf,
  orders,
  qualifiedName,
  unknownType,
  type FunctionEntity,
  type Type,
} from '../../semantics';
import type { Answer } from './checker/model';
import type { OrderedType } from './containers';
import type { OrderingPurpose } from './ordering-calls';

export interface LibrarySort {
  purpose: OrderingPurpose;
  answer: Answer;
  /** Without a comparator, it orders by `<`. */
  hasDefault: boolean;
}

const withTruth = (purpose: OrderingPurpose, hasDefault = true): LibrarySort => ({
  purpose,
  answer: 'truth',
  hasDefault,
});

const byName = (names: string, sort: LibrarySort): [string, LibrarySort][] =>
  names.split(' ').map((name) => [name, sort]);

const globalSorts = new Map([
  ...byName('qsort g_list_sort g_slist_sort g_array_sort g_ptr_array_sort', {
    purpose: 'sort',
    answer: 'sign',
    hasDefault: false,
  }),
  ...byName('qSort qStableSort', withTruth('sort')),
  ...byName('qLowerBound qUpperBound qBinaryFind', withTruth('search')),
]);

const standardExtras = new Map(byName('min max minmax clamp', withTruth('pick', false)));

const ownSorts = new Map([
  ...byName(
    'pdqsort pdqsort_branchless spinsort flat_stable_sort block_indirect_sort sample_sort parallel_stable_sort parallel_sort parallelSort',
    withTruth('sort'),
  ),
  ...byName('array_pod_sort', { purpose: 'sort', answer: 'sign', hasDefault: false }),
]);

/** These libraries repeat the standard algorithms for whole ranges, Abseil with `c_` before the name. */
function repeatedAlgorithm(name: string): LibrarySort | undefined {
  const algorithm = algorithms.get(name.replace(/^c_/, ''));
  return algorithm && orders(algorithm) ? withTruth(algorithm.purpose as OrderingPurpose) : undefined;
}

export function librarySortAt(path: string): LibrarySort | undefined {
  const name = path.replace(/^.*::/, '');
  if (/^(boost|llvm|absl|tbb|ranges)::/.test(path)) return ownSorts.get(name) ?? repeatedAlgorithm(name);
  if (path.startsWith('std::')) return standardExtras.get(name) ?? globalSorts.get(name);
  return globalSorts.get(path);
}

/** The functions that may order by `<` without being told to. */
export const sortingWords = [
  ...algorithmNames(orders).flatMap((name) => [name, `c_${name}`]),
  ...[...globalSorts, ...ownSorts].flatMap(([name, { hasDefault }]) => (hasDefault ? [name] : [])),
];

/** `position` is that of the comparator among the template arguments. Boost's heaps take it as `compare<…>` anywhere. */
const containers: [path: RegExp, position: number, associative: boolean][] = [
  [
    /^(std|boost::container)::(small_)?flat_(multi)?set$|^boost::container::(multi)?set$|^absl::btree_(multi)?set$/,
    1,
    true,
  ],
  [
    /^(std|boost::container)::(small_)?flat_(multi)?map$|^boost::container::(multi)?map$|^absl::btree_(multi)?map$/,
    2,
    true,
  ],
  [/^llvm::SmallSet$|^Q(Multi)?Map$/, 2, true],
  [/^llvm::PriorityQueue$/, 2, false],
  [/^boost::intrusive::(\w+_)?(multi)?set$/, Infinity, true],
  [/^boost::heap::(priority_queue|\w+_heap)$/, Infinity, false],
];

export function asLibraryContainer(type: Type): OrderedType | undefined {
  if (type.kind !== 'external' && type.kind !== 'class') return undefined;
  const title = type.kind === 'external' ? type.name : qualifiedName(type.entity);
  const [, position, associative = false] = containers.find(([path]) => path.test(title)) ?? [];
  if (position === undefined || title.includes('unordered')) return undefined;
  const option = type.args.find(
    (each) =>
      (each.kind === 'external' || each.kind === 'class') &&
      /(^|::)compare$/.test(each.kind === 'class' ? each.entity.name : each.name),
  );
  return {
    title,
    associative,
    key: type.args[0] ?? unknownType,
    comparator: option ? componentsOf(option)[0] : type.args[position],
  };
}

const sortedItems = /^Q((Tree|List|Table)Widget|Standard)Item$/;

/** The Qt class that sorts by a function, if that overrides its `lessThan` or `operator<`. */
export function qtSorterOf({ name, owner }: FunctionEntity): string | undefined {
  const sorter = name === 'lessThan' ? /^QSortFilterProxyModel$/ : name === 'operator<' ? sortedItems : undefined;
  if (!sorter || !owner) return undefined;
  return [owner, ...ancestorsOf(owner)]
    .flatMap(({ declaration }) => declaration.bases)
    .flatMap(({ type }) => (type.kind === 'named' ? [type.name.text] : []))
    .find((base) => sorter.test(base));
}
