import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'predicate-unstable';

test('predicates with state, or with an eye on addresses', async () => {
  const found = await expectFindings(
    rule,
    `
    struct Nth { int calls = 0; bool operator()(int) { return ++calls == 3; } };
    void f(std::vector<int>& v, std::vector<bool>& doomed, int n, std::set<int> seen) {
      std::remove_if(v.begin(), v.end(), Nth()); // expect: ${rule}
      std::partition(v.begin(), v.end(), [n](int) mutable { return n-- > 0; }); // expect: ${rule}
      std::partition(v.begin(), v.end(), [](int) { static int calls = 0; return ++calls % 2; }); // expect: ${rule}
      std::erase_if(v, [at = 0](int) mutable { return at++ % 2; }); // expect: ${rule}
      std::ranges::remove_if(v, [=](int x) mutable { return !seen.insert(x).second; }); // expect: ${rule}
      std::remove_if(v.begin(), v.end(), [&](const int& x) { return doomed[&x - &v[0]]; }); // expect: ${rule}
      std::stable_partition(v.begin(), v.end(), [&](int& x) { return std::distance(v.data(), &x) < n; }); // expect: ${rule}
    }`,
  );
  expect(found[0].at).toBe('Nth()');
});

test('shared state, identity, and other algorithms', () =>
  expectFindings(
    rule,
    `
    struct Nth { int calls = 0; bool operator()(int) { return ++calls == 3; } };
    struct Above { int limit; int* calls; bool operator()(int x) { ++*calls; return x > limit; } };
    void f(std::vector<int>& v, int n, Nth nth, Above above, int* target) {
      std::remove_if(v.begin(), v.end(), std::ref(nth));
      std::remove_if(v.begin(), v.end(), above);
      std::remove_if(v.begin(), v.end(), [&n](int) mutable { return n-- > 0; });
      std::remove_if(v.begin(), v.end(), [=](int x) mutable { int own = n; return ++own > x; });
      std::remove_if(v.begin(), v.end(), [&](int& x) { return &x == target; });
      std::for_each(v.begin(), v.end(), nth);
    }`,
  ));
