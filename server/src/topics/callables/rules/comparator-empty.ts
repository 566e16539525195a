import { unsuppliedComparatorsIn } from '../unsupplied';
import { passComparator, passComparatorTitle } from '../fixes/supply-comparator';
import type { Rule } from '../../rule';

export const comparatorEmpty: Rule = {
  id: 'comparator-empty',
  severity: 'warning',
  explanation: {
    summary:
      'An ordered container has a `std::function` or function pointer as its comparator, and is never given one.',
    why: "The template argument only gives the comparator's type. Left alone, the comparator is empty or null, and the second insertion throws `std::bad_function_call` or crashes.",
    fine: 'The rule is silent if any constructor argument, member initialiser, assignment or swap may supply the comparator, or if the container is handed on by reference.',
    bad: `#include <set>

bool descending(int a, int b) { return a > b; }

int largest(int x, int y) {
  std::set<int, decltype(&descending)> numbers;
  numbers.insert(x);
  numbers.insert(y);
  return *numbers.begin();
}
`,
    good: `#include <set>

bool descending(int a, int b) { return a > b; }

int largest(int x, int y) {
  std::set<int, decltype(&descending)> numbers(descending);
  numbers.insert(x);
  numbers.insert(y);
  return *numbers.begin();
}
`,
    fixes: [passComparatorTitle],
  },
  *check({ model, file }) {
    for (const unsupplied of unsuppliedComparatorsIn(model, file)) {
      const { variable, ordered } = unsupplied;
      const comparator =
        ordered.comparator?.kind === 'pointer' ? 'a null function pointer' : 'an empty `std::function`';
      yield {
        place: variable.place,
        message: `\`${variable.name}\` is never given a comparator, so it compares with ${comparator}.`,
        fixes: passComparator(unsupplied),
      };
    }
  },
};
