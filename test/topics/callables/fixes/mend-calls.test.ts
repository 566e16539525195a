import { expect, test } from 'vitest';
import { applyEdits } from '../../../../server/src/text/edit';
import { callablesRules } from '../../../../server/src/topics/callables/rules';
import { attemptIn } from '../../../support/attempt';
import { expectRefusal } from '../../../support/fixes';
import { compile, outputOf } from '../../../support/compiler';
import { open } from '../../../support/fixture';

/** Applies the first fix of one finding after another, until there is none. */
async function fixAllIn(code: string): Promise<string> {
  const { model, findings } = await open(code);
  const [finding] = findings(...callablesRules.map(({ id }) => id));
  if (!finding) return code;
  const { edits, refusal } = await attemptIn(model, finding.fixes[0]);
  expect(refusal?.message, finding.message).toBeUndefined();
  return fixAllIn(applyEdits(code, edits));
}

test('the fixes of operators, searches, removals and copies give the program that was meant', async () => {
  const before = `#include <algorithm>
#include <cstdio>
#include <functional>
#include <random>
#include <vector>
struct Size {
  int w, h;
  bool operator==(const Size& o) const { return w == o.w && h == o.h; }
  bool operator!=(const Size& o) const { return w != o.w && h != o.h; }
};
bool operator<(const Size& a, const Size& b) { return a.w < b.w; }
bool operator>(const Size& a, const Size& b) { return !(a < b); }
struct Parcel { int grams; bool operator<(const Parcel* other) const { return grams < other->grams; } };
void add(int& total, int amount) { total += amount; }
int searched(std::vector<int> v) {
  std::sort(v.begin(), v.end(), std::greater<int>());
  return std::binary_search(v.begin(), v.end(), 4);
}
int removed(std::vector<int> v, std::vector<int>* p) {
  std::remove(p->begin(), p->end(), 0);
  v.erase(std::unique(v.begin(), v.end()));
  return v.size() * 10 + p->size();
}
int main() {
  int total = 0;
  std::bind(add, total, 7)();
  std::minstd_rand engine;
  auto first = std::bind(std::uniform_int_distribution<int>(), engine)();
  Parcel parcels[] = {{2}, {1}};
  std::vector<Parcel*> van{parcels, parcels + 1};
  std::sort(van.begin(), van.end());
  std::vector<int> zeros{0, 1, 0};
  std::printf("%d %d %d %d %d %d %d", Size{1, 1} != Size{1, 2}, Size{1, 1} > Size{1, 2}, searched({1, 2, 3, 4}),
              removed({1, 1, 1, 2}, &zeros), total, first == std::uniform_int_distribution<int>()(engine), van[0]->grams);
}
`;
  expect(await outputOf({ 'main.cpp': await fixAllIn(before) })).toBe('1 0 1 21 7 0 1');
});

test('the fixes of unusable comparators make the program compile', async () => {
  const before = `#include <cstdio>
#include <functional>
#include <queue>
#include <set>
bool down(int a, int b) { return a > b; }
struct Holder { std::set<int, down> numbers; };
int main() {
  auto odd = [](int a, int b) { return a % 2 > b % 2; };
  std::set<int, odd> parity;
  std::priority_queue<int, std::greater<int>> least;
  Holder holder;
  for (int n : {2, 1, 4}) parity.insert(n), least.push(n), holder.numbers.insert(n);
  std::printf("%d %d %d", *parity.begin(), least.top(), *holder.numbers.begin());
}
`;
  expect((await compile({ 'main.cpp': before })).ok).toBe(false);
  expect(await outputOf({ 'main.cpp': await fixAllIn(before) })).toBe('1 1 4');
});

test('an operator is not written in terms of one that calls it', () =>
  expectRefusal(
    'Write it in terms of operator==',
    `struct P {
      int x;
      bool operator!=(const P& o) const { return x != o.x; }
      bool operator==(const P& o) const { return (*this != o) == true || x == o.x; }
    };`,
    /calls this operator/,
  ));

test('the end of a range is not evaluated twice', () =>
  expectRefusal(
    'Erase up to the end',
    'std::vector<int>& next(); void f(std::vector<int>& v) { v.erase(std::remove(v.begin(), next().end(), 0)); }',
    /twice/,
  ));

test("a sort's comparator is not passed where its names are unknown", () =>
  expectRefusal(
    'Pass the comparator of the sort',
    `class C {
      std::vector<int> all_;
      void tidy() { auto down = [](int a, int b) { return a > b; }; std::sort(all_.begin(), all_.end(), down); }
      bool has(int n) const { return std::binary_search(all_.begin(), all_.end(), n); }
    };`,
    /mean something else/,
  ));

test('a search through const iterators keeps its type', async () => {
  const code =
    'int f(std::unordered_set<int>& s) { auto at = std::find(s.cbegin(), s.cend(), 5); return std::distance(at, s.cend()); }';
  expect((await open(code)).findings('linear-search')[0].fixes).toEqual([]);
});

test('a counterexample is written above its comparator, and never in a batch', async () => {
  const code = `struct P { int x; std::string name; };
void f(std::vector<P*>& v) {
  std::sort(v.begin(), v.end(), [](P* a, P* b) { return a->x < b->x || a->name < b->name; });
}
`;
  const [{ fixes }] = (await open(code)).findings('comparator-not-strict');
  expect(fixes.at(-1)).toMatchObject({ title: 'Write the counterexample as assertions', manual: true });
  expect(applyEdits(code, fixes.at(-1).edits())).toContain(`{
  /* To paste into a test:
  P* a{};
  P* b{};
  P a_target{}; a = &a_target;
  a_target.x = 0;
  P b_target{}; b = &b_target;
  b_target.x = 1;
  a_target.name = "b";
  b_target.name = "a";
  auto less = [](P* a, P* b) { return a->x < b->x || a->name < b->name; };
  assert(!(less(a, a)));
  assert(!(less(a, b) && less(b, a))); // Fails.
  */
  std::sort(`);
});
