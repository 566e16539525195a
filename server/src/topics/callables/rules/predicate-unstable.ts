import { titleOf } from '../algorithm-calls';
import { unstablePredicatesIn } from '../functors';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const predicateUnstable: Rule = {
  id: 'predicate-unstable',
  severity: 'warning',
  explanation: {
    summary:
      'A predicate for `remove_if`, `partition` or the like changes its own state, or computes with the address of its argument.',
    why: 'These algorithms may copy the predicate midway and move elements while they work. `std::remove_if` commonly restarts with a fresh copy after the first match, so "remove the third" also removes the sixth. An element\'s address need not tell its original position.',
    fine: 'The rule is silent for a predicate passed with `std::ref`, for state that is captured by reference, and for a test of identity such as `&item == &target`.',
    bad: `#include <algorithm>
#include <vector>

void dropThird(std::vector<int>& values) {
  int seen = 0;
  values.erase(std::remove_if(values.begin(), values.end(), [seen](int) mutable { return ++seen == 3; }),
               values.end());
}
`,
    good: `#include <vector>

void dropThird(std::vector<int>& values) {
  if (values.size() >= 3) values.erase(values.begin() + 2);
}
`,
  },
  *check({ model, file }) {
    for (const { use, predicate, reason, culprit, place } of unstablePredicatesIn(model, file)) {
      const [fault, risk] = {
        state: [`changes its own \`${culprit.name}\``, 'copy it between calls'],
        static: [`changes its static \`${culprit.name}\``, 'call it in any order'],
        address: [`computes with the address of \`${culprit.name}\``, 'move elements before it sees them'],
      }[reason];
      yield {
        place: placeOf(file.path, predicate),
        message: `This predicate ${fault}, but \`${titleOf(use)}\` may ${risk}.`,
        related: [{ place, message: `It ${fault} here.` }],
      };
    }
  },
};
