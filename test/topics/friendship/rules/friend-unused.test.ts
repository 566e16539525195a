import { describe, expect, test } from 'vitest';
import { classViews } from '../../../../server/src/review/report';
import { expectFindings, open } from '../../../support/fixture';

/** The verdict on the first friend of the class `A`. */
async function verdictOf(fixture) {
  const { model } = await open(fixture);
  const views = model.files().flatMap((file) => classViews(model, file));
  return views.find(({ name }) => /(^|::)A$/.test(name)).friends[0].verdict;
}

const grantor = 'class A { friend class B; int secret; public: int open; };';

describe('finds the receiver', () => {
  // `Other` has a public member of the same name, so only the receiver's type decides.
  test.each([
    ['a parameter', 'int f(X& x) { return x.secret; }'],
    ['a field', 'X* x; int f() { return this->x->secret; }'],
    ['a return type', 'X& get(); int f() { return get().secret; }', 'X& B::get() { static X x; return x; }'],
    ['auto', 'int f(X* p) { const auto& x = *p; return x.secret; }'],
    ['a deduced return type', 'X x; auto get() { return &x; } int f() { return get()->secret; }'],
    ['a cast', 'int f(void* p) { return static_cast<X*>(p)->secret + ((X*)p)->secret; }'],
    ['an alias', 'typedef X* Handle; using Ref = Handle&; int f(Ref r) { return r->secret; }'],
    ['a smart pointer', 'int f() { return std::make_shared<X>()->secret; }'],
    ['a container', 'std::vector<std::unique_ptr<X>> all; int f() { return all[0]->secret + all.back()->secret; }'],
    ['a map iterator', 'std::map<int, X> all; int f() { return all.find(1)->second.secret; }'],
    ['a range-for', 'std::map<int, X*> all; void f() { for (auto& [key, x] : all) x->secret++; }'],
    [
      'a class template',
      'template <class T> struct Box { T* operator->(); }; int f(Box<X> b) { return b->secret; }',
      'template <class T> T* B::Box<T>::operator->() { return 0; }',
    ],
    [
      'a function template',
      'template <class T> static T* as(void* p) { return (T*)p; } int f() { return as<X>(0)->secret; }',
    ],
    ['a lambda', 'int f(X x) { auto get = [&] { return x; }; return get().secret; }'],
    ['a conditional', 'int f(X* x, bool c) { return (c ? x : nullptr)->secret; }'],
    ['a member pointer', 'void f() { auto p = &X::secret; }'],
    [
      'a standard base',
      'struct All : std::vector<X> {}; int f(All all) { return all[0].secret + all.front().secret; }',
    ],
  ])('through %s', async (_how, members, after = '') => {
    const program = (type) =>
      `${grantor} struct Other { int secret; }; using X = ${type}; class B { ${members} }; ${after}`;
    expect([await verdictOf(program('A')), await verdictOf(program('Other'))]).toEqual(['used', 'unused']);
  });
});

describe('counts a use that names no member', () => {
  test.each([
    ['return {}', 'A() {}', 'A f() { return {}; }'],
    ['new', 'A(int) {}', 'A* f() { return new A(1); }'],
    ['delete', '~A() {}', 'void f(A* a) { delete a; }'],
    ['a local', 'A() {}', 'void f() { A a; }'],
    ['a field', 'A() {}', 'A a;'],
    ['an implicit conversion', 'A(int) {}', 'static void g(const A&) {} void f() { g(1); }'],
    ['an operator', 'bool operator<(const A&) const { return true; }', 'bool f(A& a) { return a < a; }'],
    ['a conversion operator', 'operator bool() const { return true; }', 'void f(A& a) { if (a) return; }'],
    ['a range-for', 'int* begin() { return 0; } int* end() { return 0; }', 'void f(A& a) { for (int n : a) {} }'],
    ['a structured binding', 'int x, y;', 'void f(A& a) { auto [p, q] = a; }'],
    ['a private type', 'struct Key {};', 'void f(A::Key) {}'],
    ['an enumerator in a default argument', 'enum { limit };', 'void f(int = A::limit) {}'],
    ['a nested class', 'static const int n = 1;', 'struct Inner { int f() { return A::n; } };'],
    ['a template argument', 'static const int n = 1;', 'std::array<int, A::n> all;'],
    ['another #if branch', 'int n;', 'int f(A& a) {\n#ifdef X\nreturn a.n;\n#else\nreturn 0;\n#endif\n}'],
    ['a dependent receiver', 'int n;', 'template <class T> int f(T& t) { return t.n; }'],
  ])('%s', async (_kind, privateMembers, members) => {
    expect(await verdictOf(`class A { friend class B; ${privateMembers} };\nclass B { ${members} };`)).toBe('used');
  });

  test.each([
    ['a base', 'class A { friend class B; A() {} }; class B : A {};'],
    ['a private base', 'struct S {}; class A : S { friend class B; }; class B { S* f(A* a) { return a; } };'],
    [
      'an inherited member',
      'class S { protected: int n; }; class A : public S { friend class B; }; class B { int f(A a) { return a.n; } };',
    ],
    ['a defaulted comparison', 'class A { int n; friend bool operator==(const A&, const A&) = default; };'],
    [
      'a test',
      '#define FRIEND_TEST(a, b) friend class a##_##b##_Test\nclass A { FRIEND_TEST(S, T); int n; };\nTEST(S, T) { A a; a.n = 1; }',
    ],
  ])('%s', async (_kind, program) => {
    expect(await verdictOf(program)).toBe('used');
  });
});

describe('does not know', () => {
  test.each([
    ['an unseen member', 'class B { void f(); };'],
    ['an unseen nested class', 'class B { struct Impl; };'],
    ['an unseen static initialiser', 'class B { static int n; };'],
    ['an unknown receiver', 'class B { int f() { return lookUp().secret; } };'],
    ['a macro body', '#define PEEK(a) (a).secret\nclass B { int f(A& a) { return PEEK(a); } };'],
    ['a pasted name', '#define PEEK(a, n) (a).sec##n\nclass B { int f(A& a) { return PEEK(a, ret); } };'],
    [
      'a name passed to a macro',
      '#define PEEK(a, n) (a).n\nclass B { int f(A& a, int secret) { return PEEK(a, secret); } };',
    ],
    ['an unknown macro among its members', 'class B {\n  DECLARE_THINGS(B)\n public:\n  int n;\n};'],
    ['half-typed code', 'class B { int f(A& a) { return a. + ) ; } };'],
  ])('%s', async (_kind, program) => {
    expect(await verdictOf(`${grantor}\n${program}`)).toBe('unknown');
  });

  test('a template that others specialise', async () => {
    expect(await verdictOf('template <class T> struct Access {}; class A { friend struct Access<A>; int n; };')).toBe(
      'unknown',
    );
  });
});

describe('proves a friend unused despite', () => {
  test.each([
    ['a local of the same name', `${grantor} class B { int f(A& a) { int secret = a.open; return secret; } };`],
    ['an unknown receiver of another name', `${grantor} class B { int f() { return lookUp().other; } };`],
    [
      'forbidden copies',
      'class A { friend class B; A(const A&); void operator=(const A&); }; class B { B(const B&); A* a; };',
    ],
    [
      'a private overload',
      'class A { friend class B; void f(char*) {} public: void f(int) {} }; class B { void g(A& a) { a.f(1); } };',
    ],
    [
      'what any subclass may use',
      'class A { friend class B; protected: A() {} int n; }; class B : public A { B() : A() { n = 1; } };',
    ],
    [
      'a namesake in another namespace',
      `namespace x { ${grantor} class B {}; } class B { int f(x::A& a) { return a.open; } void g(); };`,
    ],
  ])('%s', async (_kind, program) => {
    expect(await verdictOf(program)).toBe('unused');
  });
});

test('joins headers and sources, and tells classes of one name apart by their includes', async () => {
  const [finding] = await expectFindings(
    'friend-unused',
    `
    //- one/state.h
    namespace app { struct State { int count; }; }
    //- counter.h
    namespace app {
    class Counter {
      friend class Reader;
      friend class app::Writer; // expect: friend-unused
      friend void reset(Counter&);
      friend int peek(const Counter&); // expect: friend-unused
      friend bool operator!=(Counter, Counter) { return false; }
      int count;
    };
    class Reader { int read(Counter&); };
    class Writer { void write(); };
    }
    //- counter.cpp
    #include "counter.h"
    #include "one/state.h"
    using namespace app;
    int Reader::read(Counter& counter) { return counter.count; }
    void Writer::write() { State state; state.count++; }
    void app::reset(Counter& counter) { counter.count = 0; }
    namespace app { int peek(const Counter&) { return 0; } }
  `,
  );
  expect(finding).toMatchObject({ at: 'app::Writer', severity: 'warning', unnecessary: true });
});

test('survives cyclic bases, aliases, macros and includes', async () => {
  const verdict = await verdictOf(`
    //- a.h
    #include "b.h"
    #define PING PONG
    #define PONG PING
    struct X : Y {};
    using P = Q;
    namespace m = n;
    template <class T> struct Grow : Grow<Grow<T>> { using type = typename Grow<T*>::type; };
    ${grantor}
    //- b.h
    #include "a.h"
    struct Y : X {};
    using Q = P;
    namespace n = m;
    auto loop() { return loop(); }
    class B { int f(X x, P p, Grow<int>::type g) { return x.secret + p.secret + g.secret + loop().secret + m::z + PING; } };
  `);
  expect(verdict).toBe('unknown');
});

test('a C header gets no findings, and a C++ one with the same extension does', async () => {
  const { file } = await open(`
    //- c.h
    #ifdef __cplusplus
    extern "C" {
    #endif
    struct list { int friend; int private; };
    #ifdef __cplusplus
    }
    #endif
    //- cpp.h
    class A {};
  `);
  expect([file('c.h').isCpp, file('cpp.h').isCpp]).toEqual([false, true]);
});

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1, at)).join('\n');

test.each([
  [
    'a chain of deduced return types',
    `auto f0() { return 1; } ${numbered(3000, (n, m) => `auto f${n}() { return f${m}(); }`)} class B { int f(A a) { return f3000() + a.secret; } };`,
  ],
  [
    'thousands of locals',
    `class B { int f(A a) { int v0 = 0; ${numbered(3000, (n, m) => `int v${n} = v${m};`)} return a.secret; } };`,
  ],
  [
    'a lattice of bases',
    `struct L0 { protected: int n; }; struct R0 {}; ${numbered(40, (n, m) => `struct L${n} : virtual L${m}, virtual R${m} {}; struct R${n} : virtual L${m}, virtual R${m} {};`)} class B : L40 { int f(A a) { return n + a.secret; } };`,
  ],
])('resolves through %s', async (_what, program) => {
  expect(await verdictOf(`${grantor}\n${program}`)).toBe('used');
});

test.each([
  ['class A { friend class F; int n; };', 'warning'],
  ['class A { friend class F; int n; }; class B { friend class F; int n; };', 'warning'],
  [
    'class A { friend class F; int n; }; class B { friend class F; int n; }; class C { friend class F; int n; };',
    'info',
  ],
  ['class Base { friend class F; int m; }; class A : public Base { friend class F; int n; };', 'info'],
  ['class A { friend class GameDebugger; int n; }; class GameDebugger {};', 'info'],
])('a friend that is declared by habit is an info: %s', async (classes, severity) => {
  const { findings } = await open(`${classes} class F {};`);
  expect(findings('friend-unused').find(({ message }) => message.includes('of `A`')).severity).toBe(severity);
});
