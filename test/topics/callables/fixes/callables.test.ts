import { describe, expect, test } from 'vitest';
import { outputOf } from '../../../support/compiler';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';

const textAfter = async (title: string, fixture: string) => (await applyAction(title, fixture)).after['main.cpp'];

describe('Make the call operator const', () => {
  const title = 'Make the call operator const';

  test('in the declaration and the definition', async () => {
    const after = await expectFix(
      title,
      `
      //- order.h
      struct Order { int sign = -1; mutable int calls = 0; bool operator()(int a, int b) noexcept; };
      //- main.cpp
      #include <cstdio>
      #include <set>
      #include "order.h"
      bool Order::operator()(int a, int b) noexcept { ++calls; return a * this->sign < b * sign; }
      int main() { const std::set<int, Order> s{1, 2}; std::printf("%d", *s.find(2)); }`,
      { brokenBefore: true, output: '2' },
    );
    expect(after['order.h']).toContain('(int a, int b) const noexcept;');
  });

  test.each([
    ['++calls; return a < b;', /may change `calls`/],
    ['return rank(a) < rank(b);', /`rank`, which is not const/],
    ['return compare(this, a, b);', /`this`/],
  ])('refuses %s', (body, reason) =>
    expectRefusal(
      title,
      `struct Order { int calls; int rank(int); bool operator()(int a, int b) { ${body} } }; std::set<int, Order> s;`,
      reason,
    ),
  );
});

test('Construct the comparator and call it', () =>
  expectFix(
    'Construct the comparator and call it',
    `
    #include <cstdio>
    template <class T> struct Less { bool operator()(T a, T b) const { return a < b; } };
    template <class T, class Compare = Less<T>> T least(T a, T b) { return Compare(a, b) ? a : b; }
    int main() { std::printf("%d", least(2, 1)); }`,
    { brokenBefore: true, output: '1' },
  ));

describe('Pass the comparator to the constructor', () => {
  const title = 'Pass the comparator to the constructor';

  test('the function that the type names', async () => {
    const { after } = await applyAction(
      title,
      `
      #include <cstdio>
      #include <set>
      bool up(int a, int b) { return a < b; }
      bool down(int a, int b) { return a > b; }
      int main() { std::set<int, decltype(&down)> s = {1, 2}; std::printf("%d", *s.begin()); }`,
    );
    expect(after['main.cpp']).toContain('s({1, 2}, down);');
    expect(await outputOf(after)).toBe('2');
  });

  test('the only one at hand, for a field and for a queue', async () => {
    const { after } = await applyAction(
      title,
      `
      #include <cstdio>
      #include <map>
      namespace order { bool down(int a, int b) { return a > b; } }
      using order::down;
      class Index {
        std::map<int, int, bool (*)(int, int)> m;
       public:
        int first() { m[1] = m[2] = 0; return m.begin()->first; }
      };
      int main() { std::printf("%d", Index().first()); }`,
    );
    expect(await outputOf(after)).toBe('2');
    const queue =
      'void f() { auto later = [](int a, int b) { return a > b; }; std::priority_queue<int, std::vector<int>, std::function<bool(int, int)>> q; }';
    expect(await textAfter(title, queue)).toContain('q(later);');
  });

  test('is not offered when there is a choice', () =>
    expect(
      applyAction(title, 'bool up(int, int); bool down(int, int); std::set<int, bool (*)(int, int)> s;'),
    ).rejects.toThrow(/not offered/));
});

describe('Wrap in a lambda', () => {
  const title = 'Wrap in a lambda';

  test('types are spelled for the call, and names hide nothing', async () => {
    const after = await expectFix(
      title,
      `
      #include <algorithm>
      #include <cstdio>
      namespace geo { struct Shape { struct Id { int n; }; static bool a(Id l, const Id& r) { return l.n > r.n; } }; }
      int main() {
        geo::Shape::Id a[] = {{1}, {2}};
        std::sort(a, a + 2, &geo::Shape::a);
        std::printf("%d", a[0].n);
      }`,
    );
    expect(after['main.cpp']).toContain(
      '[](const geo::Shape::Id& lhs, const geo::Shape::Id& b) { return geo::Shape::a(lhs, b); }',
    );
  });

  test('aliases are kept', async () => {
    const code = 'namespace db { typedef long Id; bool f(Id, Id); } void g(long* p) { std::sort(p, p, db::f); }';
    expect(await textAfter(title, code)).toContain('[](db::Id a, db::Id b) { return db::f(a, b); }');
  });

  test('refuses overloads and types that cannot be named', async () => {
    await expectRefusal(
      title,
      'bool f(int, int); bool f(char, char); void g(int* p) { std::sort(p, p, f); }',
      /overloaded/,
    );
    await expectRefusal(
      title,
      'class A { struct B {}; public: static bool f(B, B); }; void g(X p) { std::sort(p, p, A::f); }',
      /cannot be named/,
    );
  });
});

test('Compare the objects pointed to', async () => {
  const title = 'Compare the objects pointed to';
  await expectFix(
    title,
    `
    #include <algorithm>
    #include <cstdio>
    namespace work { struct Task { int due; bool operator<(const Task& o) { return due < o.due; } }; }
    int main() {
      work::Task tasks[] = {{2}, {1}};
      work::Task* order[] = {tasks, tasks + 1};
      std::sort(order, order + 2);
      std::printf("%d", order[0]->due);
    }`,
    { output: '1' },
  );
  expect(
    await textAfter(
      title,
      'struct T { bool operator<(const T&) const; }; void f(std::list<std::shared_ptr<T>>& l) { l.sort(); }',
    ),
  ).toContain('l.sort([](const std::shared_ptr<T>& a, const std::shared_ptr<T>& b) { return *a < *b; });');
});

test('Pass with std::ref', async () => {
  const after = await expectFix(
    'Pass with std::ref',
    `
    #include <algorithm>
    #include <cstdio>
    struct Sum { int total = 0; void operator()(int n) { total += n; } };
    int main() { int v[] = {1, 2}; Sum sum; std::for_each(v, v + 2, sum); std::printf("%d", sum.total); }`,
    { output: '3' },
  );
  expect(after['main.cpp']).toContain('#include <functional>');
});

describe('Call it directly', () => {
  const title = 'Call it directly';
  const program = (call: string) => `
    #include <cstdio>
    #include <functional>
    struct Bell { void ring(int& n) { std::printf("ring %d", n); } };
    struct Chime : Bell { void ring() {} };
    void show(int& n);
    int main() { Bell bell, *p = &bell; Chime chime; int n = 1; ${call}; }`;

  test('a member function, even one that a subclass hides', () =>
    expectFix(title, program('std::bind(&Bell::ring, &chime, std::ref(n))'), { output: 'ring 1' }));

  test.each([
    ['std::bind(&Bell::ring, &bell, n)', ' bell.ring(n);'],
    ['std::bind(&Bell::ring, p, n)', ' p->ring(n);'],
    ['std::bind(&show, std::ref(n))', ' show(n);'],
  ])('%s', async (call, direct) => expect(await textAfter(title, program(call))).toContain(direct));

  test('not with a placeholder, or a temporary for a reference', async () => {
    await expect(applyAction(title, program('std::bind(show, std::placeholders::_1)'))).rejects.toThrow(/not offered/);
    await expectRefusal(title, program('std::bind(show, 1)'), /reference/);
  });
});

test('Choose the overload', async () => {
  const after = await expectFix(
    'Choose the overload `at(const Canvas::Spot&) const`',
    `
    #include <cstdio>
    namespace art { struct Canvas { struct Spot {}; int at(const Spot&) { return 1; } long at(const Spot&) const { return 2; } }; }
    int main() { auto at = &art::Canvas::at; std::printf("%d", int((art::Canvas().*at)({}))); }`,
    { brokenBefore: true, output: '2' },
  );
  expect(after['main.cpp']).toContain(
    'static_cast<long (art::Canvas::*)(const art::Canvas::Spot&) const>(&art::Canvas::at)',
  );
});

test('Dereference the pointer', () =>
  expectFix(
    'Dereference the pointer',
    `
    #include <iostream>
    struct Point { int x; };
    std::ostream& operator<<(std::ostream& out, const Point& p) { return out << p.x; }
    int main() { Point points[] = {{1}, {2}}; std::cout << points + 1; }`,
    { output: '2' },
  ));

describe('Use the member function', () => {
  const title = 'Use the member function';

  test('a key sought in a map', async () => {
    const after = await expectFix(
      title,
      `
      #include <algorithm>
      #include <cstdio>
      #include <map>
      int main() {
        std::map<int, int> m{{1, 10}, {2, 20}}, *p = &m;
        int key = 2;
        auto it = std::find_if(p->begin(), p->end(), [&](const std::pair<const int, int>& e) { return key == e.first; });
        std::printf("%d", it->second);
      }`,
    );
    expect(after['main.cpp']).toContain('auto it = p->find(key);');
  });

  test.each([
    ['!std::binary_search(s.begin(), s.end(), 1)', '!(s.count(1) != 0)'],
    ['std::upper_bound(begin(*p), end(*p), 1)', '(*p).upper_bound(1)'],
    ['std::ranges::count(s, 1) > 0', 's.count(1) > 0'],
  ])('%s', async (search, lookup) => {
    expect(await textAfter(title, `auto f(std::set<int>& s, std::set<int>* p) { return ${search}; }`)).toContain(
      `return ${lookup};`,
    );
  });
});

test('Use minmax_element', async () => {
  const after = await expectFix(
    'Use minmax_element',
    `
    #include <algorithm>
    #include <cstdio>
    int main() {
      int extremes[] = {2, 3, 1};
      int high = *std::max_element(extremes, extremes + 3);
      std::printf("%d %d", high, *std::min_element(extremes, extremes + 3));
    }`,
  );
  expect(after['main.cpp']).toContain(
    '  auto minmax = std::minmax_element(extremes, extremes + 3);\n  int high = *minmax.second;',
  );
});

test('a function that comes to be called keeps its meaning, whatever its arguments lead to', async () => {
  const program = (use: string) => `
    #include <algorithm>
    #include <cstdio>
    #include <functional>
    namespace stock {
    struct Crate { int kilos; };
    inline bool before(Crate&, Crate&) { return std::puts("rival") < 0; }
    }
    static bool before(const stock::Crate& a, const stock::Crate& b) { return std::puts("own") && a.kilos > b.kilos; }
    int main() { stock::Crate yard[] = {{1}, {2}}; ${use}; }`;
  const sorted = await textAfter('Wrap in a lambda', program('std::sort(yard, yard + 2, before)'));
  expect(sorted).toContain('return ::before(a, b);');
  await expectFix('Call it directly', program('std::bind(before, yard[0], yard[1])'), { output: 'own\n' });
});
