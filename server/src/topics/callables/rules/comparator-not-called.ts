import { spellingOf } from '../code';
import { uncalledComparatorsIn } from '../uncalled';
import { callComparator, callComparatorTitle } from '../fixes/supply-comparator';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const comparatorNotCalled: Rule = {
  id: 'comparator-not-called',
  severity: 'error',
  explanation: {
    summary: 'A condition writes `Compare(a, b)`, where `Compare` is the type of a comparator.',
    why: 'That asks for a `Compare` constructed from `a` and `b`; it does not call the comparator. It cannot compile, and inside a template the error only comes once that member is instantiated.',
    fine: 'The rule is silent for a class that has a constructor for two arguments or a conversion operator, and for a template parameter that has no comparator as its default.',
    bad: `struct Longer {
  bool operator()(int a, int b) const { return a > b; }
};

int longest(int a, int b) {
  if (Longer(a, b)) return a;
  return b;
}
`,
    good: `struct Longer {
  bool operator()(int a, int b) const { return a > b; }
};

int longest(int a, int b) {
  if (Longer{}(a, b)) return a;
  return b;
}
`,
    fixes: [callComparatorTitle],
  },
  *check({ model, file }) {
    for (const uncalled of uncalledComparatorsIn(model, file)) {
      const type = spellingOf(file, uncalled.call.callee);
      yield {
        place: placeOf(file.path, uncalled.call),
        message: `\`${type}\` is a type, so this constructs a comparator instead of calling one.`,
        fixes: callComparator(file, uncalled),
      };
    }
  },
};
