import type { SourceFile } from '../../../index/source-file';
import {
  decayed,
  describeType,
  existsAt,
  libraryFamilyOf,
  pointeeOf,
  type FunctionEntity,
  type Model,
  type Type,
} from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import {
  algorithmCallFinder,
  algorithmCallsIn,
  containerBegunBy,
  seeksOtherType,
  titleOf,
  type AlgorithmCall,
} from '../algorithm-calls';
import { algorithmNames } from '../algorithms';
import { comparisonOperatorsOf } from '../callable';
import { expressionsOf, isSameSyntax } from '../code';
import { comparePointees, comparePointeesTitle } from '../fixes/pass-callable';

const sortsAndSearchesIn = algorithmCallFinder(
  algorithmNames(({ purpose }) => purpose === 'sort' || purpose === 'search'),
);

export interface AddressOrdering {
  use: AlgorithmCall;
  pointee: Type;
  /** Absent for a standard string. */
  operator?: FunctionEntity;
}

function isSameSequence(a: AlgorithmCall, b: AlgorithmCall): boolean {
  const [one, other] = [a, b].map(
    ({ container, range: [first] }) => container ?? (first && (containerBegunBy(first) ?? first)),
  );
  return !!one && !!other && isSameSyntax(one, other);
}

/** Sorting by address is the usual first step in removing repeated pointers, and such a sequence is searched so too. */
function isDeduplicated(use: AlgorithmCall): boolean {
  const { analysis, call, form } = use;
  if (form === 'member') {
    return expressionsOf(analysis, 'member').some(({ name, start }) => name.text === 'unique' && start > call.end);
  }
  return algorithmCallsIn(analysis).some(
    (other) =>
      /^(unique|adjacent_find)/.test(other.algorithm.name) &&
      isSameSequence(use, other) &&
      (other.call.start > call.end || use.algorithm.purpose === 'search'),
  );
}

/** The sorts and searches that order pointers by address, though what they point at has an order. */
function addressOrderingsIn(model: Model, file: SourceFile): AddressOrdering[] {
  return sortsAndSearchesIn(model, file).flatMap((use): AddressOrdering[] => {
    const { analysis, call, callable, projection, element } = use;
    const pointee = pointeeOf(element, 'pointers');
    const scope = analysis.expressions.get(call)?.scope;
    if (callable || projection || !pointee || !scope || seeksOtherType(use) || isDeduplicated(use)) return [];
    if (libraryFamilyOf(pointee) === 'string') return [{ use, pointee }];
    const [operator] =
      pointee.kind === 'class' ? ['<', '<=>'].flatMap((each) => comparisonOperatorsOf(pointee, each, scope)) : [];
    return operator && existsAt(operator, file, call) ? [{ use, pointee, operator }] : [];
  });
}

export const pointerOrdering: Rule = {
  id: 'pointer-ordering',
  severity: 'warning',
  explanation: {
    summary: 'Pointers are sorted or searched by address, although what they point to has an `operator<`.',
    why: "Without a comparator the algorithm compares the pointers themselves and never calls the class's operator. The order is that of the allocator, and may change from run to run.",
    fine: 'Sorting by address is right before `std::unique`, and the rule is silent there. Elsewhere, pass `std::less<>` to say that addresses are meant.',
    bad: `#include <algorithm>
#include <vector>

struct Task {
  int due;
  bool operator<(const Task& other) const { return due < other.due; }
};

void schedule(std::vector<Task*>& tasks) {
  std::sort(tasks.begin(), tasks.end());
}
`,
    good: `#include <algorithm>
#include <vector>

struct Task {
  int due;
  bool operator<(const Task& other) const { return due < other.due; }
};

void schedule(std::vector<Task*>& tasks) {
  std::sort(tasks.begin(), tasks.end(), [](const Task* a, const Task* b) { return *a < *b; });
}
`,
    fixes: [comparePointeesTitle],
  },
  *check({ model, file }) {
    for (const ordering of addressOrderingsIn(model, file)) {
      const { use, pointee, operator } = ordering;
      yield {
        place: placeOf(file.path, use.call),
        message: `\`${titleOf(use)}\` orders these pointers by address, not by the \`operator<\` of \`${describeType(decayed(pointee))}\`.`,
        related: operator && [{ place: operator.place, message: 'This operator is not called.' }],
        fixes: [comparePointees(ordering)],
      };
    }
  },
};
