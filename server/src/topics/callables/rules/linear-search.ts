import { titleOf } from '../algorithm-calls';
import { spellingOf } from '../code';
import { linearSearchesIn } from '../searches';
import { useMemberSearch, useMemberTitle } from '../fixes/use-member-search';
import { placeOf } from '../../../text/span';
import type { Rule } from '../../rule';

export const linearSearch: Rule = {
  id: 'linear-search',
  severity: 'info',
  explanation: {
    summary: 'An algorithm such as `std::find`, `std::count` or `std::lower_bound` searches a whole set or map.',
    why: "The algorithm only sees iterators, so it steps through the elements one by one. The container's own member function takes logarithmic or constant time.",
    fine: "The member compares keys with the container's comparator, while the algorithm compares whole elements with `==` or `<`. Where the two could differ (a custom comparator, a class as key, a map's whole pair, a value of another type) no fix is offered. A search of part of the container, or by anything but the key, is not reported.",
    bad: `#include <algorithm>
#include <set>

bool isKnown(const std::set<int>& ids, int id) {
  return std::find(ids.begin(), ids.end(), id) != ids.end();
}
`,
    good: `#include <algorithm>
#include <set>

bool isKnown(const std::set<int>& ids, int id) {
  return ids.find(id) != ids.end();
}
`,
    fixes: [useMemberTitle],
  },
  *check({ model, file }) {
    for (const search of linearSearchesIn(model, file)) {
      const { use, container, type, member } = search;
      yield {
        place: placeOf(file.path, use.call),
        message: `\`${titleOf(use)}\` steps through \`${spellingOf(file, container)}\`, where \`${type.name}::${member}\` would look the key up.`,
        fixes: useMemberSearch(search),
      };
    }
  },
};
