import { describe, expect, test } from 'vitest';
import { expectFindings, open } from '../../../support/fixture';

const rule = 'comparator-not-strict';

const prelude = `
enum class Kind { File, Folder, Link };
enum Side { Left, Right };
struct Inner { int depth; };
struct P {
  int x, y; unsigned u; bool flag, other; unsigned bit : 1;
  std::string name; const char* text; Kind kind; Side side; Inner* inner; std::pair<int, int> span;
  double real; std::vector<int> items; std::optional<int> maybe;
  union { int whole; unsigned low; };
  int getX() const { return x; }
  int getY() const { return this->y; }
  int tens() const { return x / 10; }
  bool isSet() const { return u; }
  int unseenX() const; int toInt() const; double toReal() const; int age() const; int height() const; int size() const; int length() const; bool empty() const;
  int compare(const P& rhs) const;
  bool operator==(const P& rhs) const { return x == rhs.x; }
};
int score(const P&);
int sign(int a, int b) { return a < b ? -1 : a > b ? 1 : 0; }
int looksLikeCmp(int, int);
bool almostEqual(double, double);
bool lessOrEqual(const P&, const P&);
void compute(const P&, const P&, bool& result);
void extent(const P&, int* width, int* height);
bool before(const P& a, const P& b) { return a.x < b.x; }
`;

/** The counterexample for a lambda's body, or nothing. */
async function verdictOn(body: string, type = 'const P&') {
  const element = type.includes('auto') ? 'P' : type.replace(/^const (.*)&$/, '$1');
  const { findings } = await open(`${prelude}
void run(std::vector<${element}>& v, bool descending, int mode, const int* cost, const int* rank, int calls) {
  std::sort(v.begin(), v.end(), [&](${type} a, ${type} b) { ${body} });
}`);
  return findings(rule).map(({ message }) => message.replace(/^.*?ordering: |\.$/g, ''))[0];
}

describe('counterexamples', () => {
  test.each([
    ['return a.x <= b.x;', 'when `a.x` equals `b.x`, each comes before the other'],
    ['return !(a.x < b.x);', 'when `a.x` equals `b.x`, each comes before the other'],
    ['return true;', 'for two equal elements, each comes before the other'],
    ['return a.x < b.x || a.y < b.y;', 'when `a.x < b.x` and `a.y > b.y`, each comes before the other'],
    ['return a.getX() < b.x || a.y < b.getY();', 'when `a.x < b.x` and `a.y > b.y`, each comes before the other'],
    [
      'return a.x < b.x && a.y < b.y;',
      'when `a.x == b.x < c.x` and `a.y < b.y == c.y`, `b` ties with both `a` and `c`, yet `a` comes before `c`',
    ],
    [
      'return a.x == b.x && a.y < b.y;',
      'when `a.x == c.x != b.x` and `a.y < c.y`, `b` ties with both `a` and `c`, yet `a` comes before `c`',
    ],
    ['return a.x != b.x;', 'when `a.x` differs from `b.x`, each comes before the other'],
    ['return a.x - b.x;', 'when `a.x < b.x`, each comes before the other'],
    ['return a.u - b.u > 0;', 'when `a.u < b.u`, each comes before the other'],
    ['return strcmp(a.text, b.text);', 'when `a.text < b.text`, each comes before the other'],
    ['return std::strcmp(a.text, b.text) <= 0;', 'when `a.text` equals `b.text`, each comes before the other'],
    ['return a.name.compare(b.name);', 'when `a.name < b.name`, each comes before the other'],
    ['return a.compare(b) <= 0;', 'when `a` equals `b`, each comes before the other'],
    ['return a.compare(b);', 'when `a < b`, each comes before the other'],
    ['return sign(a.x, b.x);', 'when `a.x < b.x`, each comes before the other'],
    ['return (a.x <=> b.x) <= 0;', 'when `a.x` equals `b.x`, each comes before the other'],
    ['return !before(a, b);', 'when `a.x` equals `b.x`, each comes before the other'],
    [
      'return std::tie(a.x, a.y) <= std::tie(b.x, b.y);',
      'when `a.x` equals `b.x` and `a.y` equals `b.y`, each comes before the other',
    ],
    ['return std::less_equal<int>()(a.x, b.x);', 'when `a.x` equals `b.x`, each comes before the other'],
    [
      'if (a.flag) return true; if (b.flag) return false; return a.x < b.x;',
      'when `a.flag` and `b.flag` are true, each comes before the other',
    ],
    [
      'if (a.kind == Kind::Folder) return true; return a.x < b.x;',
      'when `a.kind` and `b.kind` are `Folder`, each comes before the other',
    ],
    [
      'if (a.kind != b.kind) return a.kind == Kind::Folder; return a.x < b.x;',
      'when `a.kind` and `c.kind` are `File`, `b.kind` is `Link` and `a.x < c.x`, `b` ties with both `a` and `c`, yet `a` comes before `c`',
    ],
    [
      'if (a.x % 2 == 0) return true; return a.x < b.x;',
      'when `a.x % 2` and `b.x % 2` are 0, each comes before the other',
    ],
    [
      'if (a.name.empty()) return true; return a.name < b.name;',
      'when `a.name` and `b.name` are empty, each comes before the other',
    ],
    [
      'if (!a.inner) return true; if (!b.inner) return false; return a.inner->depth < b.inner->depth;',
      'when `a.inner` and `b.inner` are null, each comes before the other',
    ],
    [
      'return descending ? !(a.x < b.x) : a.x < b.x;',
      'when `descending` is true and `a.x` equals `b.x`, each comes before the other',
    ],
    [
      'return (a.x < b.x) ^ descending;',
      'when `descending` is true and `a.x` equals `b.x`, each comes before the other',
    ],
    [
      'switch (mode) { case 0: return a.x < b.x; case 1: return a.y >= b.y; default: return false; }',
      'when `mode` is 1 and `a.y` equals `b.y`, each comes before the other',
    ],
    [
      'const int left = a.x; auto right = b.x; bool less = left < right; if (!less) less = a.y < b.y; return less;',
      'when `a.x < b.x` and `a.y > b.y`, each comes before the other',
    ],
    [
      'auto key = [](const P& p) { return p.x; }; return key(a) >= key(b);',
      'when `a.x` equals `b.x`, each comes before the other',
    ],
    [
      'const auto& [from, to] = a.span; return from < b.span.first || to < std::get<1>(b.span);',
      'when `a.span.first < b.span.first` and `a.span.second > b.span.second`, each comes before the other',
    ],
    [
      'std::cout << a.x << std::endl; return a.x + a.y <= b.x + b.y;',
      'when `a.x + a.y` equals `b.x + b.y`, each comes before the other',
    ],
    ['++calls; return a.x <= b.x;', 'when `a.x` equals `b.x`, each comes before the other'],
    [
      'assert(a.inner && b.inner); return a.inner->depth <= b.inner->depth;',
      'when `a.inner->depth` equals `b.inner->depth`, each comes before the other',
    ],
    [
      'return a.name.size() < b.name.size() || a.name < b.name;',
      'when `a.name.size() < b.name.size()` and `a.name > b.name`, each comes before the other',
    ],
    [
      'return a.age() < b.age() || a.height() > b.height();',
      'when `a.age() < b.age()` and `a.height() < b.height()`, each comes before the other',
    ],
    [
      'return score(a) < score(b) || a.x < b.x;',
      'when `score(a) < score(b)` and `a.x > b.x`, each comes before the other',
    ],
    [
      'if (a.x < b.x) return true; if (a.y < b.y) return true; for (;;) {}',
      'when `a.x < b.x` and `a.y > b.y`, each comes before the other',
    ],
    [
      'if (a.x == b.x) return a.y < b.y; if (a.flag && b.flag) return a.y < b.y; return a.x < b.x;',
      'when `a.x == b.x < c.x`, `a.y == c.y < b.y`, `a.flag` and `c.flag` are true and `b.flag` is false, `a` comes before `b` and `b` before `c`, but `a` not before `c`',
    ],
    [
      'if (!a.maybe) return true; if (!b.maybe) return false; return *a.maybe < *b.maybe;',
      '`a.maybe` and `b.maybe` are empty',
    ],
    ['if (a.name.empty() || b.name.empty()) return false; return a.name < b.name;', '`b.name` is empty'],
    ['if (almostEqual(a.real, b.real)) return a.x < b.x; return a.real < b.real;', 'less than the tolerance'],
    ['if (std::abs(a.x - b.x) > 10) return a.x < b.x; return a.y < b.y;', 'rise by a little less than `10` each'],
    [
      'int w, h, v, g; extent(a, &w, &h); extent(b, &v, &g); return w < v || h < g;',
      '`extent(a, …, _) < extent(b, …, _)`',
    ],
    ['int c = sign(a.x, b.x); if (descending) c = -c; return c <= 0;', '`a.x` equals `b.x`'],
    ['int c = sign(a.x, b.x); c *= mode; return c >= 0;', '`a.x` equals `b.x`'],
    ['for (int n : a.items) if (n == 0) return true; return false;', '`a.items[0]` and `b.items[0]` are 0'],
    ['int i = 0; do { if (cost[i] == 0) break; } while (++i < 2); return a.x >= b.x;', '`a.x` equals `b.x`'],
    ['int l = a.x, r = b.x; if (a.flag) l = a.y; if (b.flag) r = b.y; return l <= r;', 'each comes before'],
    [
      'if (mode == LOW) return a.x < b.x; if (mode == HIGH) return a.y < b.y; return a.u <= b.u;',
      'is none of `LOW` and `HIGH`',
    ],
  ])('%s', async (body, counterexample) => {
    expect(await verdictOn(body)).toContain(counterexample);
  });

  test('generic parameters take the type of the elements', async () => {
    expect(await verdictOn('return a.getX() < b.x || a.y < b.y;', 'const auto&')).toContain('each comes before');
    expect(await verdictOn('return a.getX() < b.getX() || a.x < b.x;', 'const auto&')).toBeUndefined();
  });

  test('an operator that cannot be read is trusted to mean what it says', () =>
    expectFindings(
      rule,
      `
      struct Text { int compare(Text) const; };
      bool operator<=(Text a, Text b) { return a.compare(b) != 1; }
      void run(Text* p) { std::sort(p, p + 2, [](Text a, Text b) { return a <= b; }); } // expect: ${rule}`,
    ));

  test('indices into tables, and pointers', async () => {
    expect(await verdictOn('return a >= b;', 'int')).toContain('when `a` equals `b`');
    expect(await verdictOn('return cost[a] < cost[b] || rank[a] < rank[b];', 'int')).toContain('each comes before');
    expect(await verdictOn('return cost[a] < cost[b] || a < b;', 'int')).toContain('each comes before');
    expect(await verdictOn('if (a == b) return false; return a->x < b->x || a->y < b->y;', 'P*')).toContain(
      'each comes before',
    );
  });
});

test.each([
  ['return a.x <= b.x;', 'warning'],
  ['if (!a.inner || !b.inner) return false; return a.inner->depth < b.inner->depth;', 'info'],
  ['return a.flag ? a.x < b.x : a.y < b.y;', 'info'],
  ['if (a.flag) return false; return a.x < b.x;', 'warning'],
])('%s is reported as a %s', async (body, severity) => {
  const { findings } = await open(`${prelude} void run(P* p) { std::sort(p, p + 9, [](P a, P b) { ${body} }); }`);
  expect(findings(rule).map((finding) => finding.severity)).toEqual([severity]);
});

describe('silence', () => {
  test.each([
    // Correct.
    'return a.x < b.x;',
    'return a.x < b.x || (a.x == b.x && a.y > b.y);',
    'if (a.x != b.x) return a.x <= b.x; return a.y < b.y;',
    'return !(a.x >= b.x);',
    'return std::tie(a.x, b.y) < std::tie(b.x, a.y);',
    'if (int c = strcmp(a.text, b.text)) return c < 0; return a.x < b.x;',
    'return sign(a.x, b.x) == -1;',
    'return strcmp(a.text, b.text) < 0;',
    'return (a.x > b.x) - (a.x < b.x) < 0;',
    'return a.flag && !b.flag;',
    'return descending ? b.x < a.x : a.x < b.x;',
    // One key under two spellings.
    'return a.x < b.x || a.getX() < b.getX();',
    'if (a.x != b.x) return a.getX() < b.getX(); return a.y < b.y;',
    'if (a.x != b.x) return a.unseenX() < b.unseenX(); return a.y < b.y;',
    'return a.x < b.x || a.unseenX() < b.unseenX();',
    'if (a.flag && b.flag) return a.toInt() < b.toInt(); return a.toReal() < b.toReal();',
    'return a.size() < b.size() || a.length() < b.length();',
    'return a.name.size() < b.name.size() || a.name.length() < b.name.length();',
    'return a.span.first < b.span.first || std::get<0>(a.span) < std::get<0>(b.span);',
    'return (*a.inner).depth < b.inner->depth || a.inner[0].depth < b.inner[0].depth;',
    'return a.whole < b.whole || a.low < b.low;',
    'if (a.age() < b.age()) return true; if (a.height() > b.height()) return false; return a.x < b.x;',
    // One key follows from another.
    'return a.tens() < b.tens() || a.x < b.x;',
    'return a.x / 10 < b.x / 10 || a.x < b.x;',
    'return (a.empty() && !b.empty()) || a.size() < b.size();',
    'return (a.name.empty() && !b.name.empty()) || a.name.size() < b.name.size();',
    'return (a.name.empty() && !b.name.empty()) || a.name < b.name;',
    'return (!a.isSet() && b.isSet()) || a.u < b.u;',
    'return (a.x < 0 && b.x >= 0) || a.x < b.x;',
    'return (a.x < 1000 && b.x >= 1000) || a.x < b.x;',
    'if (a.kind != b.kind) return score(a) < score(b); return a.x < b.x;',
    'if (a.name != b.name) return a.name.compare(b.name) < 0; return a.x < b.x;',
    'if (a.x % 2 == 0) return b.x % 2 != 0; if (a.x % 2 != 0) return false; return true;',
    // Identity.
    'if (a.x == b.x) return a.y < b.y; return cost[a.x] < cost[b.x];',
    'if (&a == &b) return false; return a.x <= b.x;',
    'if (a == b) return false; return a.x <= b.x;',
    'if (a.y == b.y) return false; return a.x < b.x;',
    // Keys with two values.
    'if (a.flag != b.flag) return a.flag; return a.x < b.x;',
    'if (a.bit != b.bit) return a.bit; return a.x < b.x;',
    'if (a.side != b.side) return a.side == Left; return a.x < b.x;',
    'if (a.y != b.y) return a.y == 0; return a.x < b.x;',
    'if (a.u == 0) return b.u != 0; return a.u < b.u;',
    // Cases that cannot happen.
    'assert(a.x != b.x); return a.x <= b.x;',
    'assert(!a.flag && "pinned"); if (a.flag) return true; return a.x < b.x;',
    'if (a.x < b.x) return true; if (b.x < a.x) return false; assert(false); return true;',
    'if (a.x < b.x) return true; if (b.x < a.x) return false; unreachable(); return true;',
    'if (a.x == b.x) throw 1; return a.x <= b.x;',
    'if (mode == LOW) return a.x < b.x; if (mode == HIGH) return a.x > b.x; return true;',
    'switch (a.kind) { case Kind::File: return a.x < b.x; case Kind::Link: return a.y < b.y; default: return a.u < b.u; }',
    'return a.inner->depth == 0 ? a.x < b.x : a.y < b.y;',
    'if (a.x == b.x) LOG(FATAL) << "twins"; return a.x <= b.x;',
    // Locals that change out of sight.
    'int order = -1; Collation done(a, b, order); return order < 0;',
    'int l = 0; if (std::from_chars(a.text, b.text, l).ptr) return l <= 0; return false;',
    'bool less = true; compute(a, b, less); return less;',
    'bool less = true; bool ok = unseen(a, b, less); return less;',
    'bool less = true; bool* p = &less; update(p); return less;',
    'bool less = true; auto decide = [&] { less = a.x < b.x; }; decide(); return less;',
    'int c = 0; sscanf(a.text, "%d", &c); return c <= 0 && b.x > a.x && false;',
    'bool less = true; if (a.x >= b.x && (less = false)) {} return less;',
    'int l = a.x; const int& view = l; l = a.x + 1; return view <= b.x;',
    // Loops and tolerances that are sound.
    'for (size_t i = 0; i < a.items.size(); ++i) { if (i >= b.items.size()) return false; if (a.items[i] != b.items[i]) return a.items[i] < b.items[i]; } return a.items.size() < b.items.size();',
    'if (a.items.size() != b.items.size()) return a.items.size() < b.items.size(); for (size_t i = a.items.size(); i-- > 0;) if (a.items[i] != b.items[i]) return a.items[i] < b.items[i]; return false;',
    'auto p = a.name.begin(), q = b.name.begin(); while (p != a.name.end() && q != b.name.end() && tolower(*p) == tolower(*q)) ++p, ++q; return q != b.name.end() && (p == a.name.end() || tolower(*p) < tolower(*q));',
    'return std::floor(a.real / 0.5) < std::floor(b.real / 0.5);',
    'return a.x + 4 <= b.x;',
    'if (std::abs(a.x - b.x) < 1) return a.y < b.y; return a.x < b.x;',
    // Beyond the model.
    'return !lessOrEqual(b, a);',
    'return a.span.second <= b.span.first;',
    'return a.x + 1 <= b.x;',
    'return looksLikeCmp(a.x, b.x);',
    'int left = a.x; left++; return left <= b.x;',
    'int left = a.x; int& alias = left; alias = a.x + 1; return left <= b.x;',
    'int left = a.x; bump(left); return left <= b.x;',
    'int left = a.x; int next = bump(left); return left <= b.x;',
    '\n#if A\nif (a.x < b.x) return true;\n#else\nif (a.x > b.x) return true;\n#endif\nreturn false;',
  ])('%s', async (body) => {
    expect(await verdictOn(body)).toBeUndefined();
  });

  test('operators that mean something else', () =>
    expectFindings(
      rule,
      `
      struct Range { int from, to; bool operator<=(const Range& o) const { return from < o.from; } };
      struct Derived : Unseen { bool operator<(const Derived& o) const { return inherited < o.inherited; } };
      void run(std::vector<Range>& v, std::set<Derived>& s) {
        std::sort(v.begin(), v.end(), [](const Range& a, const Range& b) { return a <= b; });
      }`,
    ));
});

describe('what counts as a comparator', () => {
  test('every kind of callable, at its first return', async () => {
    const found = await expectFindings(
      rule,
      `
      bool plain(int a, int b) {
        if (a == 1) return true; // expect: ${rule}
        return a <= b;
      }
      struct Functor { bool operator()(int a, int b) const { return a <= b; } }; // expect: ${rule}
      struct { bool operator()(int a, int b) const { return a <= b; } } unnamed; // expect: ${rule}
      template <class T> struct Generic { bool operator()(const T& a, const T& b) const { return a <= b; } }; // expect: ${rule}
      template <class T> bool generic(const T& a, const T& b) { return a >= b; } // expect: ${rule}
      struct Holder { static bool member(int a, int b) { return a <= b; } }; // expect: ${rule}
      const auto global = [](int a, int b) { return a <= b; }; // expect: ${rule}
      bool viaPointer(int a, int b) { return a <= b; } // expect: ${rule}
      bool viaField(int a, int b) { return a <= b; } // expect: ${rule}
      struct Queue { Queue() : items(viaField) {} std::set<int, bool (*)(int, int)> items; };
      void run(std::vector<int>& v, std::list<int>& list, int* raw) {
        std::sort(v.begin(), v.end(), plain);
        std::stable_sort(std::execution::par, v.begin(), v.end(), Functor());
        std::make_heap(raw, raw + 4, unnamed);
        std::nth_element(v.begin(), v.begin() + 1, v.end(), Generic<int>{});
        std::max_element(v.begin(), v.end(), generic<int>);
        list.sort(&Holder::member);
        std::set<int, decltype(global)> s(global);
        std::map<int, int, std::function<bool(int, int)>> m(viaPointer);
        auto named = [](int a, int b) { return a <= b; }; // expect: ${rule}
        std::priority_queue<int, std::vector<int>, decltype(named)> q(named);
        std::function<bool(int, int)> erased = [](int a, int b) { return a <= b; }; // expect: ${rule}
        std::binary_search(v.begin(), v.end(), 1, std::cref(erased));
        struct Local { bool operator()(int a, int b) const { return a <= b; } }; // expect: ${rule}
        std::set_union(v.begin(), v.end(), v.begin(), v.end(), raw, Local());
        std::sort(v.begin(), v.end(), std::greater_equal<int>()); // expect: ${rule}
        std::set<int, std::less_equal<int>> loose; // expect: ${rule}
      }`,
    );
    expect(found[0].at).toBe('return true;');
    expect(found[0].message).toMatch(/^`plain` is not a strict weak ordering/);
    expect(found[0].related[0].message).toContain('std::sort');
  });

  test('across files, through aliases and templates', () =>
    expectFindings(
      rule,
      `
      //- order.h
      struct Job { int due; bool operator<(const Job& other) const; };
      struct Tag { int id; friend bool operator>(Tag a, Tag b) { return a.id >= b.id; } }; // expect: ${rule}
      struct Key { int id; };
      struct Special { int id; bool operator<(const Special& o) const { return id <= o.id; } };
      template <> struct std::less<Special> { bool operator()(Special a, Special b) const { return a.id >= b.id; } }; // expect: ${rule}
      struct Pointee { int id; bool operator<(const Pointee& o) const { return id <= o.id; } }; // expect: ${rule}
      bool operator<(const Key& a, const Key& b);
      bool byDue(const Job& a, const Job& b);
      struct Later { bool operator()(const Job& a, const Job& b) const; };
      struct Wrapped { bool operator()(int a, int b) const { return a <= b; } }; // expect: ${rule}
      struct Plan { std::vector<Job> jobs; std::vector<std::pair<Key, int>> keys; };
      //- order.cpp
      #include "order.h"
      bool Job::operator<(const Job& other) const { return due <= other.due; } // expect: ${rule}
      bool operator<(const Key& a, const Key& b) { return a.id <= b.id; } // expect: ${rule}
      bool byDue(const Job& a, const Job& b) { return a.due <= b.due; } // expect: ${rule}
      bool Later::operator()(const Job& a, const Job& b) const { return a.due >= b.due; } // expect: ${rule}
      //- aliases.h
      #include "order.h"
      typedef Later Order;
      template <class T, class C> using Sorted = std::multiset<T, C>;
      template <class T, class C> class Index { std::map<T, int, C> entries; };
      //- main.cpp
      #include "aliases.h"
      Sorted<Job, Order> jobs;
      Index<int, Wrapped> index;
      std::set<Tag, std::greater<Tag>> tags;
      std::set<Special> specials;
      void run(Plan& plan, std::vector<Pointee*>& pointers) {
        std::sort(plan.jobs.begin(), plan.jobs.end());
        std::sort(begin(plan.keys), end(plan.keys));
        std::sort(plan.jobs.begin(), plan.jobs.end(), byDue);
        std::sort(pointers.begin(), pointers.end(), [](Pointee* a, Pointee* b) { return *a < *b; });
      }`,
    ));

  test('the standard algorithms under any spelling, and wrappers of them', () =>
    expectFindings(
      rule,
      `
      struct Item { int id; bool operator<(const Item& o) const { return id <= o.id; } }; // expect: ${rule}
      namespace util {
      template <class It, class C> void arrange(It first, It last, C less) { std::sort(first, last, std::move(less)); }
      template <class R, class C> void arrange(R&& range, C less) { util::arrange(range.begin(), range.end(), less); }
      template <class R> void tidy(R& range) { std::sort(std::begin(range), std::end(range)); }
      }
      namespace rng = std::ranges;
      void a(std::vector<int>& v) { sort(v.begin(), v.end(), [](int a, int b) { return a <= b; }); } // expect: ${rule}
      void b(int* p) { using namespace std; sort(p, p + 2, [](int a, int b) { return a <= b; }); } // expect: ${rule}
      void c(std::vector<int>& v) { rng::sort(v, [](int a, int b) { return a <= b; }); } // expect: ${rule}
      void d(std::vector<int>& v) { std::ranges::sort(v.begin(), v.end(), [](int a, int b) { return a <= b; }); } // expect: ${rule}
      void e(std::vector<int>& v) { util::arrange(v, [](int a, int b) { return a <= b; }); } // expect: ${rule}
      void f(std::vector<Item>& v) { util::tidy(v); }`,
    ));

  test('a projection decides what is compared', () =>
    expectFindings(
      rule,
      `
      struct Tag { int id; bool operator<(const Tag& o) const { return id <= o.id; } }; // expect: ${rule}
      struct Item { Tag tag; int size; bool operator<(const Item& o) const { return size <= o.size; } };
      void run(std::vector<Item>& v) {
        std::ranges::sort(v, {}, &Item::size);
        std::ranges::sort(v, std::less<>{}, [](const Item& item) { return item.tag; });
        std::ranges::lower_bound(v, 1, [](auto a, auto b) { return a >= b; }, &Item::size); // expect: ${rule}
      }`,
    ));

  test('nothing that is not used for ordering', () =>
    expectFindings(
      rule,
      `
      struct Subset { int bits; bool operator<(const Subset& o) const { return bits <= o.bits; } };
      struct Same { bool operator()(int a, int b) const { return a == b; } };
      bool atMost(int a, int b) { return a <= b; }
      bool order(int a, int b) { return a < b; }
      bool order(Subset a, Subset b) { return a.bits <= b.bits; }
      namespace own { template <class It, class F> void sort(It first, It last, F f) { f(*first, *last); } }
      struct Table { template <class F> void sort(int* first, int* last, F f); };
      void run(std::vector<int>& v, std::vector<Subset>& subsets, Table& table, int* p, int limit) {
        std::unique(v.begin(), v.end(), Same());
        std::unordered_set<int, std::hash<int>, Same> s;
        std::adjacent_find(v.begin(), v.end(), atMost);
        own::sort(v.begin(), v.end(), atMost);
        table.sort(p, p + 1, atMost);
        sort(p, p + 1, atMost);
        std::sort(v.begin(), v.end(), order);
        std::sort(subsets.begin(), subsets.end(), [](Subset a, Subset b) { return a.bits < b.bits; });
        std::lower_bound(subsets.begin(), subsets.end(), 1, [](const Subset& s, int bits) { return s.bits <= bits; });
        std::lower_bound(subsets.begin(), subsets.end(), 1);
        std::lower_bound(v.begin(), v.end(), 0, [&](int a, int) { return a < limit; });
      }`,
    ));
});
