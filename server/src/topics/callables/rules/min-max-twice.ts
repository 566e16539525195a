import { extremePairsIn } from '../extremes';
import { useMinmax, useMinmaxTitle } from '../fixes/use-minmax';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const minMaxTwice: Rule = {
  id: 'min-max-twice',
  severity: 'hint',
  explanation: {
    summary: '`min_element` and `max_element` each walk the same unchanged range.',
    why: '`std::minmax_element` finds both in one pass, with a quarter fewer comparisons.',
    fine: 'Among equal maxima, `minmax_element` picks the last and `max_element` the first. Keep the two calls if that position matters. The rule is silent if anything between them may change the range.',
    bad: `#include <algorithm>
#include <vector>

int spread(const std::vector<int>& values) {
  int low = *std::min_element(values.begin(), values.end());
  int high = *std::max_element(values.begin(), values.end());
  return high - low;
}
`,
    good: `#include <algorithm>
#include <vector>

int spread(const std::vector<int>& values) {
  auto extremes = std::minmax_element(values.begin(), values.end());
  return *extremes.second - *extremes.first;
}
`,
    fixes: [useMinmaxTitle],
  },
  *check({ model, file }) {
    for (const pair of extremePairsIn(model, file)) {
      const { first, second } = pair;
      yield {
        place: placeOf(file.path, first.call),
        message: `\`${first.algorithm.name}\` and \`${second.algorithm.name}\` walk the same range, which \`minmax_element\` does in one pass.`,
        related: [{ place: placeOf(file.path, second.call), message: 'The second pass is here.' }],
        fixes: [useMinmax(pair)],
      };
    }
  },
};
