import { expect, test } from 'vitest';
import { errorLinesOf } from '../../../support/batch';
import { expectFix } from '../../../support/fixes';
import { expectFindings, open } from '../../../support/fixture';

const check = (fixture: string) => expectFindings('wider-than-used', fixture);

test('reports what only the class, or only its family, uses', async () => {
  const findings = await check(`
    //- a.h
    class A {
     public:
      void run();
      void step(); // expect: wider-than-used
      static int limit() { return 3; } // expect: wider-than-used
      void shared() {} // expect: wider-than-used
      void pick(int) {} // expect: wider-than-used
      void pick() {}
      void clear() {} // expect: wider-than-used
      struct Inner { void go(A& a) { a.step(); } };
     protected:
      void own() {} // expect: wider-than-used
      void inherited() {}
    };
    struct B : A { void more() { shared(); this->inherited(); } };
    //- a.cpp
    #include "a.h"
    void A::run() { [this] { step(); }(); limit(); own(); pick(1); clear(); }
    void A::step() {}
    struct Other { void step() {} };
    void use(A a, Other other) { a.run(); a.pick(); other.step(); }
  `);
  expect(findings.map(({ fixes }) => fixes[0].title.slice(5))).toEqual([
    'private',
    'private',
    'protected',
    'private',
    'private',
    'private',
  ]);
  expect(findings[2].message).toBe('`shared` is public, but only `A` and its subclasses use it.');
});

test.each(['a.n_', '0'])(
  'a friend class counts with the class, whether or not it needs its access: %s',
  async (result) => {
    const [{ message }] = await check(`
    class A { friend struct B; int n_; public: void f() {} }; // expect: wider-than-used
    struct B { int g(A a) { a.f(); return ${result}; } };
  `);
    expect(message).toBe('`f` is public, but only `A` and its friends use it.');
  },
);

/** Each breaks if `f` is protected. */
const needed = {
  'a stranger': 'void use(A a) { a.f(); }',
  'an address': 'auto p = &A::f;',
  'a subclass, on another object': 'struct B : A { void h(A& a) { a.f(); } };',
  'a subclass that forms a pointer': 'struct B : A { auto h() { return &A::f; } };',
  'a template': 'template <class T> void call(T t) { t.f(); } void use() { call(A()); }',
  'a generic lambda': 'void use() { [](auto a) { a.f(); }(A()); }',
  'a macro': '#define CALL_F(x) (x).f()\nvoid use() { CALL_F(A()); }',
  'a friend declaration': 'class C { friend void A::f(); };',
  'an unevaluated operand': 'using R = decltype(A().f());',
};

test('is silent wherever the compiler needs the access', async () => {
  const program = (label, code) => `struct A { void g() { f(); } ${label}: void f() {} };\n${code}`;
  const errors = await errorLinesOf(Object.values(needed).map((code) => program('protected', code)));
  expect(Object.keys(needed).filter((_, at) => errors[at].length === 0)).toEqual([]);
  for (const [name, code] of Object.entries(needed))
    expect((await open(program('public', code))).findings('wider-than-used'), name).toEqual([]);
});

test.each([
  ['an export macro', 'class LIB_API A { public: void f() {} void g() { f(); } };'],
  ['a published subclass', 'struct A { void f() {} void g() { f(); } }; struct LIB_API B : A {};'],
  ['no use but its own', 'struct A { void f() {} void g(int n) { g(n); } };'],
  ['virtuals and operators', 'struct A { virtual void f() {} void operator()() {} void g() { f(); operator()(); } };'],
  [
    'a friend function that needs no access otherwise',
    'struct A { void f() {} void g() { f(); } friend void h(A a) { a.f(); } };',
  ],
  ['a protocol', 'struct A { int* begin(); int size(); void lock(); void g() { begin(); size(); lock(); } };'],
  ['a container', 'struct A { using value_type = int; void push_back(int); void g() { push_back(1); } };'],
  ['a slot', 'class A { public slots: void f() {} public: void g() { f(); } };'],
  ['an unseen base', 'struct A : Unseen { void f() {} void g() { f(); } };'],
  ['a library template', 'struct A { void f() {} void g() { f(); } }; void use(json::Reader r, A a) { r.Parse(a); }'],
  ['another instance', 'template <class T> struct A { void f() {} template <class U> void g(A<U> o) { o.f(); } };'],
  ['a test body', 'struct A { protected: void f() {} void g() { f(); } }; TEST_F(A, Works) { f(); }'],
  ['a const twin', 'struct A { void f() {} void f() const {} void g() { f(); } }; void h(const A a) { a.f(); }'],
])('is silent for %s', (_name, code) => check(code));

test('its fix keeps the program working', async () => {
  const after = await expectFix(
    'Make private',
    `
    #include <cstdio>
    class Cache {
     public:
      int put() { return evict(); }
      int evict() { return value_; }

     private:
      int value_ = 0;
    };
    int main() { std::printf("%d", Cache().put()); }
  `,
  );
  expect(after['main.cpp']).toMatch(/private:[^]*int evict/);
});
