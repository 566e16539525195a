import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'comparator-not-const';

test('a non-const operator that orders a set or map, wherever that is', async () => {
  const found = await expectFindings(
    rule,
    `
    //- order.h
    struct ForSet { bool operator()(int a, int b) { return a < b; } }; // expect: ${rule}
    struct Declared { bool operator()(int a, int b); }; // expect: ${rule}
    template <class T> struct Generic { bool operator()(const T& a, const T& b) { return a < b; } }; // expect: ${rule}
    struct Base { bool operator()(int a, int b) { return a < b; } }; // expect: ${rule}
    struct Derived : Base {};
    //- main.cpp
    #include "order.h"
    using namespace std;
    using Order = Declared;
    bool Declared::operator()(int a, int b) { return a < b; }
    set<int, ForSet> numbers;
    struct Index { std::multimap<int, int, Order> entries; };
    void f(std::set<long, Generic<long>>&, std::set<int, Derived>&) {
      struct Local { bool operator()(int a, int b) { return a < b; } }; // expect: ${rule}
      std::map<int, int, Local> local;
    }`,
  );
  expect(found[0].at).toBe('operator()');
});

test('other uses, and operators that a const object can call', () =>
  expectFindings(
    rule,
    `
    struct ForSort { bool operator()(int a, int b) { return a < b; } };
    struct Twins { bool operator()(int a, int b) { return a < b; } bool operator()(int a, int b) const { return a < b; } };
    struct Static { static bool operator()(int a, int b) { return a < b; } };
    void f(std::vector<int>& v) {
      std::sort(v.begin(), v.end(), ForSort());
      std::priority_queue<int, std::vector<int>, ForSort> queue;
      std::map<int, ForSort> asValue;
      std::set<int, Twins> twins;
      std::set<int, Static> statics;
    }`,
  ));
