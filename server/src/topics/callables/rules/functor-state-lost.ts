import { titleOf } from '../algorithm-calls';
import { spellingOf } from '../code';
import { lostStatesIn } from '../functors';
import { passByRef, passByRefTitle } from '../fixes/pass-callable';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const functorStateLost: Rule = {
  id: 'functor-state-lost',
  severity: 'warning',
  explanation: {
    summary: 'A functor that changes its own fields is copied into an algorithm, and those fields are read afterwards.',
    why: 'Algorithms take their callable by value. The copy does the counting and is thrown away, so the original still holds what it held before the call.',
    fine: 'The rule is silent with `std::ref`, when the result of `std::for_each` is kept, and when the state lives behind a reference or pointer.',
    bad: `#include <algorithm>
#include <functional>
#include <vector>

struct Sum {
  int total = 0;
  void operator()(int value) { total += value; }
};

int sumOf(const std::vector<int>& values) {
  Sum sum;
  std::for_each(values.begin(), values.end(), sum);
  return sum.total;
}
`,
    good: `#include <algorithm>
#include <functional>
#include <vector>

struct Sum {
  int total = 0;
  void operator()(int value) { total += value; }
};

int sumOf(const std::vector<int>& values) {
  Sum sum;
  std::for_each(values.begin(), values.end(), std::ref(sum));
  return sum.total;
}
`,
    fixes: [passByRefTitle],
  },
  *check({ model, file }) {
    for (const lost of lostStatesIn(model, file)) {
      const { use, functor, change, read } = lost;
      const name = spellingOf(file, functor);
      yield {
        place: placeOf(file.path, use.call),
        message: `\`${titleOf(use)}\` works on a copy of \`${name}\`, so its changes to \`${change.variable.name}\` are lost.`,
        related: [
          { place: change.place, message: `The copy's \`${change.variable.name}\` changes here.` },
          { place: read, message: `The unchanged \`${name}\` is read here.` },
        ],
        fixes: [passByRef(lost)],
      };
    }
  },
};
