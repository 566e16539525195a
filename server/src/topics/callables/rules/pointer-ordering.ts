import {
  algorithmNames,
  analysisOf,
  decayed,
  describeType,
  existsAt,
  isOrDerivesFrom,
  libraryFamilyOf,
  lookupInType,
  lookupName,
  parameterTypesOf,
  pointeeOf,
  typeOfFound,
  type Entity,
  type FunctionEntity,
  type Scope,
  type Type,
} from '../../../semantics';
import { placeOf, type Span } from '../../../text/span';
import { usagesOf } from '../../../usage/usages';
import type { Problem, Rule } from '../../rule';
import {
  algorithmCallFinder,
  algorithmCallsIn,
  containerBegunBy,
  seeksOtherType,
  titleOf,
  type AlgorithmCall,
} from '../algorithm-calls';
import { comparisonOperatorsOf } from '../callable';
import { expressionsOf, isSameSyntax, targetOf } from '../code';
import { asOrdered } from '../containers';
import { comparePointees, comparePointeesTitle } from '../fixes/pass-callable';
import { addressOperand } from '../member-pointers';
import { specialisationOf } from '../orderings';
import { containersOf } from '../sorted-ranges';
import { suspectsByWord } from '../suspects';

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

/** The order that the objects pointed to have, if any. A member that takes a pointer was surely written for this. */
function orderBehind(element: Type, scope: Scope, at: Span): Omit<AddressOrdering, 'use'> | undefined {
  const pointee = pointeeOf(element, 'pointers');
  if (pointee?.kind !== 'class') return pointee && libraryFamilyOf(pointee) === 'string' ? { pointee } : undefined;
  const takesPointer = (fn: Entity): fn is FunctionEntity =>
    fn.kind === 'function' &&
    parameterTypesOf(fn).some(
      (type) => type.kind === 'pointer' && type.to.kind === 'class' && isOrDerivesFrom(pointee.entity, type.to.entity),
    );
  const [operator] = [
    ...['<', '<=>'].flatMap((each) => comparisonOperatorsOf(pointee, each, scope)),
    ...lookupInType(pointee, 'operator<').entities.filter(takesPointer),
  ];
  return operator && existsAt(operator, scope.file, at) ? { pointee, operator } : undefined;
}

/** The calls on the same sequence in this function, and for a data member in every other. */
function callsOnSameSequence(use: AlgorithmCall): AlgorithmCall[] {
  const field = use.container && targetOf(use.analysis, use.container);
  const users = field?.kind === 'variable' ? usagesOf(field).sure.map(({ within }) => analysisOf(within)) : [];
  return [...new Set([use.analysis, ...users])]
    .flatMap(algorithmCallsIn)
    .filter(
      (other) =>
        isSameSequence(use, other) ||
        containersOf(other).some((each) => use.container && isSameSyntax(each, use.container)),
    );
}

/** A search whose result is tested for being that very pointer, or a set operation on pointers, is about identity. */
function isAboutIdentity({ analysis, algorithm, call, callable, values: [sought] }: AlgorithmCall): boolean {
  if (callable) return false;
  if (algorithm.ranges === 2) return true;
  return expressionsOf(analysis, 'binary').some(
    ({ operator, left, right, start }) =>
      /^[=!]=$/.test(operator) &&
      !!sought &&
      start > call.start &&
      [left, right].some((side) => isSameSyntax(side, sought)) &&
      [left, right].some(({ kind }) => kind === 'unary'),
  );
}

/** A search for a pointer that came from elsewhere may well ask whether that very object is there. */
function mayBeAboutIdentity({ algorithm, callable, values: [sought] }: AlgorithmCall): boolean {
  return algorithm.purpose === 'search' && !callable && !!sought && !addressOperand(sought) && sought.kind !== 'new';
}

const withQueues = suspectsByWord(['priority_queue']);

const describeOrder = ({ pointee, operator }: Omit<AddressOrdering, 'use'>, title: string): Omit<Problem, 'place'> => ({
  message: `\`${title}\` orders these pointers by address, not by the \`operator<\` of \`${describeType(decayed(pointee))}\`.`,
  related: operator && [{ place: operator.place, message: 'This operator is not called.' }],
});

export const pointerOrdering: Rule = {
  id: 'pointer-ordering',
  severity: 'warning',
  explanation: {
    summary: 'Pointers are sorted, searched or queued by address, although what they point to has an `operator<`.',
    why: "Without a comparator the algorithm compares the pointers themselves and never calls the class's operator. The order is that of the allocator, and may change from run to run.",
    fine: 'Sorting by address is right before `std::unique` or a set operation, and where a search goes on to test for the very pointer; the rule is silent there. Other searches for a pointer, and their sorts, draw only a hint. Elsewhere, pass `std::less<>` to say that addresses are meant.',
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
    for (const use of sortsAndSearchesIn(model, file)) {
      const { analysis, call, callable, projection, element } = use;
      const scope = analysis.expressions.get(call)?.scope;
      const order =
        scope && !callable && !projection && !seeksOtherType(use) ? orderBehind(element, scope, call) : undefined;
      if (!order || isDeduplicated(use)) continue;
      const others = callsOnSameSequence(use);
      const isSortedOtherwise = others.some((other) => other.callable && other.algorithm.purpose === 'sort');
      yield {
        ...describeOrder(order, titleOf(use)),
        place: placeOf(file.path, call),
        fixes: [comparePointees({ ...order, use })],
        level: isSortedOtherwise
          ? undefined
          : others.some(isAboutIdentity)
            ? 'retired'
            : others.some(mayBeAboutIdentity)
              ? 'hint'
              : undefined,
      };
    }
    // A set of pointers is there to hold each once, but nobody wants the greatest address first.
    for (const { references } of withQueues(model, file)) {
      for (const { syntax, scope, place } of references) {
        const queue =
          syntax?.text === 'priority_queue' && syntax.args
            ? asOrdered(typeOfFound(lookupName(syntax, scope, 'type'), syntax, scope))
            : undefined;
        const isNatural =
          !queue?.comparator || (queue.comparator.kind === 'external' && queue.comparator.name === 'std::greater');
        const order = queue && isNatural && orderBehind(queue.key, scope, place);
        const isSpecialised =
          order && specialisationOf(queue.comparator ? 'std::greater' : 'std::less', queue.key, scope);
        if (order && !isSpecialised) yield { ...describeOrder(order, queue.title), place };
      }
    }
  },
};
