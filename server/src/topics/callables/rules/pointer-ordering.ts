import { titleOf } from '../algorithm-calls';
import { addressOrderingsIn } from '../sorts';
import { decayed, describeType } from '../../../semantics';
import { comparePointees, comparePointeesTitle } from '../fixes/pass-callable';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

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
