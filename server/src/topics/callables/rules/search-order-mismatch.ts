import { algorithmNames, comparisonObjects, decayed, typeIn, unknownType } from '../../../semantics';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, seeksOtherType, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { callablesOf, comparisonOperatorsOf, type Callable } from '../callable';
import { whenClause } from '../checker/describe';
import { isModelled } from '../checker/lowering';
import { operandsOfType, type Operands } from '../checker/model';
import type { Breach } from '../checker/search';
import { and, compare, context, isOneSided, not, unknown, type Term } from '../checker/terms';
import { spellingOf, unwrapped } from '../code';
import { comparesOneType } from '../comparators';
import { followed, resultOfOperator, witnessOf } from '../families';
import { passSameComparator, sameComparatorTitle } from '../fixes/same-comparator';
import { containersOf, sortsBehind } from '../sorted-ranges';

const searchesIn = algorithmCallFinder(
  algorithmNames(({ purpose, name }) => purpose === 'search' || /^(includes|merge|set_\w+)$/.test(name)),
);

/** A search may compare a key of each element with the value sought. It then relies on the order of that key. */
function orderByKey(comparator: Callable, isUpperBound: boolean, [a, b]: Operands): Term | undefined {
  const sought = context('', 'sought', unknownType);
  const [ofA, ofB] = [a, b].map((element) =>
    followed(comparator, isUpperBound ? [sought, element] : [element, sought]),
  );
  if (ofA?.kind !== 'compare' || ofB?.kind !== 'compare' || !/^[<>]/.test(ofA.operator)) return undefined;
  const at = ofA.parts.findIndex(isOneSided);
  const [keyA, keyB] = [ofA.parts[at], ofB.parts[at]];
  if (!keyA || !keyB || ofA.parts.every(isOneSided)) return undefined;
  const isElementFirst = (at === 0) !== isUpperBound;
  return compare(ofA.operator.charAt(0), isElementFirst ? keyA : keyB, isElementFirst ? keyB : keyA);
}

/** Whether an algorithm puts the first operand before the second. */
function orderOf(use: AlgorithmCall, operands: Operands): Term | undefined {
  const { analysis, callable, projection, element, algorithm } = use;
  if (projection) return undefined;
  const type = callable && typeIn(analysis, unwrapped(analysis, callable));
  const operator = !type ? '<' : type.kind === 'external' ? comparisonObjects.get(type.name) : undefined;
  if (operator) {
    const [fn] = element.kind === 'class' ? comparisonOperatorsOf(element, operator, analysis.entity.scope) : [];
    return seeksOtherType(use) ? undefined : resultOfOperator(fn, operator, operands);
  }
  const [comparator, rival] = callable ? callablesOf(analysis, callable) : [];
  if (!comparator || rival || comparator.parameters.length !== 2) return undefined;
  const whole = comparesOneType(comparator) && !seeksOtherType(use) ? followed(comparator, operands) : unknown;
  if (isModelled(whole)) return whole;
  return algorithm.name.endsWith('_bound')
    ? orderByKey(comparator, algorithm.name === 'upper_bound', operands)
    : undefined;
}

/** Two elements that the search takes to stand in one order, while the sort may leave them in the other. */
function mismatchOf(search: AlgorithmCall, sort: AlgorithmCall): Breach | undefined {
  const operands = operandsOfType(decayed(search.element));
  const [expected, given] = [orderOf(search, operands), orderOf(sort, operands)];
  if (!expected || !given) return undefined;
  // A search with `<=` only moves its boundary, so what counts is that it tells the two apart.
  const reversed = orderOf(search, [operands[1], operands[0]]) ?? unknown;
  const breach = witnessOf(and(and(expected, not(reversed)), not(given)));
  // Two functors may well be given the same settings.
  return breach && [...breach.rows.keys()].every((key) => !key.isShared) ? breach : undefined;
}

export const searchOrderMismatch: Rule = {
  id: 'search-order-mismatch',
  severity: 'warning',
  explanation: {
    summary: 'A binary search, merge or set algorithm works on a range that was sorted by another order.',
    why: 'These algorithms take the order of the range on trust. With a different comparator, or none, they look in the wrong half and miss elements that are there.',
    fine: 'A search may use a coarser order than the sort, such as its first key alone. The rule follows a container within a function, and a data member through all its sorts; it is silent if anything else may have rearranged it.',
    bad: `#include <algorithm>
#include <functional>
#include <vector>

bool hasScore(std::vector<int> scores, int score) {
  std::sort(scores.begin(), scores.end(), std::greater<int>());
  return std::binary_search(scores.begin(), scores.end(), score);
}
`,
    good: `#include <algorithm>
#include <functional>
#include <vector>

bool hasScore(std::vector<int> scores, int score) {
  std::sort(scores.begin(), scores.end(), std::greater<int>());
  return std::binary_search(scores.begin(), scores.end(), score, std::greater<int>());
}
`,
    fixes: [sameComparatorTitle],
  },
  *check({ model, file }) {
    for (const search of searchesIn(model, file)) {
      for (const container of containersOf(search)) {
        const sorts = sortsBehind(search, container);
        const [sort] = sorts;
        const breach = sort && mismatchOf(search, sort);
        if (!sort || !breach || !sorts.every((each) => mismatchOf(search, each))) continue;
        yield {
          place: placeOf(file.path, search.call),
          message: `\`${titleOf(search)}\` expects another order than \`${spellingOf(file, container)}\` was sorted in: ${whenClause(breach, ['a', 'b'])}it expects \`a\` first, and the sort does not put it there.`,
          related: [{ place: placeOf(sort.analysis.entity.file.path, sort.call), message: 'It is sorted here.' }],
          fixes: passSameComparator(search, sort),
        };
        break;
      }
    }
  },
};
