import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'comparator-by-pointer';

test('functions passed to a sort', () =>
  expectFindings(
    rule,
    `
    bool less(int, int);
    struct Order { static bool less(int, int); bool operator()(int, int) const; };
    void f(std::vector<int>& v, std::list<int>& list, bool (*chosen)(int, int)) {
      std::sort(v.begin(), v.end(), less); // expect: ${rule}
      std::stable_sort(v.begin(), v.end(), &Order::less); // expect: ${rule}
      std::ranges::sort(v, less); // expect: ${rule}
      list.sort(less); // expect: ${rule}
      std::sort(v.begin(), v.end(), chosen);
      std::sort(v.begin(), v.end(), Order());
      std::sort(v.begin(), v.end(), [](int a, int b) { return less(a, b); });
      std::lower_bound(v.begin(), v.end(), 1, less);
      mine::sort(v.begin(), v.end(), less);
    }`,
  ));
