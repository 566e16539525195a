import { nonConstComparatorsIn } from '../comparators';
import { displayName } from '../../../semantics';
import { addConst, addConstTitle } from '../fixes/add-const';
import type { Rule } from '../../rule';

export const comparatorNotConst: Rule = {
  id: 'comparator-not-const',
  severity: 'warning',
  explanation: {
    summary: "The call operator of a set's or map's comparator is not `const`.",
    why: 'An associative container calls its comparator through a const object in `find`, `count` and every other const member. From C++17 on, the standard libraries reject such a comparator outright.',
    fine: 'A functor that is only passed to algorithms, or that orders a `priority_queue`, may have a non-const call operator. So may one with a const overload beside it.',
    bad: `#include <set>
#include <string>

struct ByLength {
  bool operator()(const std::string& a, const std::string& b) { return a.size() < b.size(); }
};

std::set<std::string, ByLength> words;
`,
    good: `#include <set>
#include <string>

struct ByLength {
  bool operator()(const std::string& a, const std::string& b) const { return a.size() < b.size(); }
};

std::set<std::string, ByLength> words;
`,
    fixes: [addConstTitle],
    guideline: 'Con.2',
  },
  *check({ model, file }) {
    for (const [fn, ordering] of nonConstComparatorsIn(model, file)) {
      yield {
        place: fn.place,
        message: `\`${displayName(fn)}\` orders a \`${ordering.title}\` but is not const.`,
        related: [{ place: ordering.place, message: `The \`${ordering.title}\` is here.` }],
        fixes: [addConst(fn)],
      };
    }
  },
};
