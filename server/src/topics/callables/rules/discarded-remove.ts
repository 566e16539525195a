import type { ExpressionOf } from '../../../summary/expressions';
import { encloses, placeOf } from '../../../text/span';
import type { Rule } from '../../rule';
import { algorithmCallFinder, containerBegunBy, titleOf, type AlgorithmCall } from '../algorithm-calls';
import { isDiscarded, isSameSyntax, parentOf, targetOf } from '../code';
import { addErase, addEraseTitle, completeErase, completeEraseTitle } from '../fixes/erase-removed';
import { isModification } from '../state';

const removalsIn = algorithmCallFinder(['remove', 'remove_if', 'unique']);

/** Its author knows how many elements went, and cuts them off in the statements that follow. */
function isShortenedLater({ analysis, call, container, range: [first, last] }: AlgorithmCall): boolean {
  const sequence = container ?? (first && containerBegunBy(first));
  return [...analysis.expressions.keys()].some((later) => {
    if (later.start < call.end) return false;
    if (sequence)
      return (
        later.kind === 'member' &&
        /^(pop_back|resize|erase|removeLast|chop|truncate)$/.test(later.name.text) &&
        isSameSyntax(later.object, sequence)
      );
    const counter = isModification(later) && targetOf(analysis, later.kind === 'unary' ? later.operand : later.left);
    return (
      !!counter &&
      !!last &&
      analysis.references.some(({ targets, place }) => targets[0] === counter && encloses(last, place))
    );
  });
}

/** The `erase` that is given only the iterator which the algorithm returns. */
function loneEraseOf({ analysis, call, form }: AlgorithmCall): ExpressionOf<'call'> | undefined {
  const erase = parentOf(analysis, call);
  const isLone =
    erase?.kind === 'call' &&
    erase.args.items.length === 1 &&
    erase.callee.kind === 'member' &&
    erase.callee.name.text === 'erase';
  return isLone && form === 'iterators' ? erase : undefined;
}

export const discardedRemove: Rule = {
  id: 'discarded-remove',
  severity: 'warning',
  explanation: {
    summary:
      'The result of `std::remove`, `remove_if` or `unique` is dropped, or given to the `erase` that takes one iterator.',
    why: 'These algorithms remove nothing. They move the elements that stay to the front and return the new end, and all from there on must be erased. `erase` with one iterator erases one element, and is undefined if none matched.',
    fine: 'The rule is silent for the member functions of `std::list`, for the `remove` that deletes a file, for a result that is cast to `void`, and when the function goes on to shorten the sequence itself.',
    bad: `#include <algorithm>
#include <vector>

void dropZeros(std::vector<int>& values) {
  std::remove(values.begin(), values.end(), 0);
}
`,
    good: `#include <algorithm>
#include <vector>

void dropZeros(std::vector<int>& values) {
  values.erase(std::remove(values.begin(), values.end(), 0), values.end());
}
`,
    fixes: [addEraseTitle, completeEraseTitle],
  },
  *check({ model, file }) {
    for (const use of removalsIn(model, file)) {
      const { analysis, call, algorithm, form } = use;
      if (form === 'iterators' && call.args.items.length < (algorithm.name === 'unique' ? 2 : 3)) continue;
      const place = placeOf(file.path, call);
      const erase = loneEraseOf(use);
      if (erase) {
        const message = `\`erase\` is given only the result of \`${titleOf(use)}\`, so it erases one element however many matched, and is undefined if none did.`;
        yield { place, message, fixes: completeErase(use, erase) };
      } else if (isDiscarded(analysis, call) && !isShortenedLater(use)) {
        yield {
          place,
          message: `The result of \`${titleOf(use)}\` is dropped, so the sequence keeps its length and ends in leftovers.`,
          fixes: addErase(use),
        };
      }
    }
  },
};
