import { describe, expect, test } from 'vitest';
import { errorLinesOf } from '../../../support/batch';
import { expectFindings } from '../../../support/fixture';

describe('friend-backdoor', () => {
  const rule = 'friend-backdoor';

  test('public members, and protected ones of a class that is not final', async () => {
    const [first] = await expectFindings(
      rule,
      `
      //- vault.h
      class Vault;
      struct Clerk { int* till(Vault&); int* other(Vault&); };
      class Vault { friend class Teller; friend int* Clerk::till(Vault&); friend class Proxy; int gold; int bars[4]; static int total; };
      class Teller {
        Vault* vault;
        int& inner() { return vault->gold; }
       public:
        int& gold(Vault& v); // expect: friend-backdoor
        int* bars() { return vault->bars; } // expect: friend-backdoor
        void* raw() const { return &vault->gold; } // expect: friend-backdoor
        auto& total() { return Vault::total; } // expect: friend-backdoor
        int& forwarded() { return inner(); } // expect: friend-backdoor
       protected:
        static int& forHeirs(Vault& v) { return v.gold; } // expect: friend-backdoor
      };
      class Proxy { public: int& at(Vault& v, int i) { return v.bars[i]; } }; // expect: friend-backdoor
      //- vault.cpp
      #include "vault.h"
      int& Teller::gold(Vault& v) { return v.gold; }
    `,
    );
    expect(first.at).toBe('gold');
    expect(first.message).toBe(
      'The friend `Teller` hands anyone write access to the private `Vault::gold` through `gold`.',
    );
  });

  test('a member function that is the friend', () =>
    expectFindings(
      rule,
      `
      class Vault;
      struct Clerk { int* till(Vault&); }; // expect: friend-backdoor
      class Vault { friend int* Clerk::till(Vault&); int gold; };
      int* Clerk::till(Vault& v) { return &v.gold; }
    `,
    ));

  test('silent for what stays closed or is open anyway', () =>
    expectFindings(
      rule,
      `
      class Key { friend class Chosen; Key() {} };
      class Vault {
        friend class Teller; friend class Attorney; friend class Last;
        int gold, shown; int* target;
       public:
        int open;
        int& mutableShown() { return shown; }
      };
      class Teller {
        int own;
       public:
        const int& view(Vault& v) { return v.gold; }
        int copy(Vault& v) { return v.gold; }
        int* pointee(Vault& v) { return v.target; }
        int& open(Vault& v) { return v.open; }
        int& shown(Vault& v) { return v.shown; }
        int& mine(Vault& v) { own = v.gold; return own; }
        int& keyed(Vault& v, Key) { return v.gold; }
      };
      class Attorney { friend class Chosen; static int& gold(Vault& v) { return v.gold; } };
      class Last final { protected: int& gold(Vault& v) { return v.gold; } };
    `,
    ));

  test('silent for a container with its nodes and iterators', () =>
    expectFindings(
      rule,
      `
      class Node { friend class List; friend class ListIterator; int value; };
      class List { Node* head; public: int& front() { return head->value; } };
      class ListIterator { Node* at; public: int& operator*() { return at->value; } int& value() { return at->value; } };
    `,
    ));
});

describe('friend-per-subclass', () => {
  const rule = 'friend-per-subclass';

  test('names the nearest base of each family, at its first friend', async () => {
    const findings = await expectFindings(
      rule,
      `
      struct Object {}; struct Shape : Object {}; struct Round : Shape {};
      class Canvas {
        friend class Other;
        friend struct Circle; // expect: friend-per-subclass
        friend struct Square;
        friend struct Line;
      };
      class Other {}; struct Circle : Round {}; struct Square : Shape {}; struct Line : Shape {};
    `,
    );
    expect(findings[0].message).toBe(
      '`Canvas` befriends 3 subclasses of `Shape` one by one: `Circle`, `Square` and `Line`.',
    );
    expect(findings[0].related).toHaveLength(3);
  });

  test('silent for the common root of a large hierarchy', () =>
    expectFindings(
      rule,
      'struct Object {}; class App { friend struct S0; friend struct S1; friend struct S2; };' +
        Array.from({ length: 13 }, (_, at) => `struct S${at} : Object {};`).join(''),
    ));

  test('silent for two, repeats, fixtures, private bases and distinct specialisations', () =>
    expectFindings(
      rule,
      `
      struct Base {}; template <class T> struct Mixin {};
      class Two { friend struct A; friend struct B; friend struct A; };
      struct A : Base {}; struct B : Base {};
      class Tested { friend struct ReadTest; friend struct WriteTest; friend struct SeekTest; };
      struct Fixture : testing::Test {};
      struct ReadTest : Fixture {}; struct WriteTest : Fixture {}; struct SeekTest : Fixture {};
      class Loose { friend class C; friend class D; friend class E; };
      class C : Base, public Mixin<C> {}; class D : Base, public Mixin<D> {}; class E : Base, public Mixin<E> {};
    `,
    ));
});

describe('friend-unreachable', () => {
  const rule = 'friend-unreachable';
  const unreachable = [
    'struct A { friend void f() {} }; void g() { f(); }',
    'struct A { friend A f(int, const char*) { return {}; } }; void g() { f(1, ""); }',
    'struct B {}; struct A { friend void f(const B&) {} }; void g() { f(B()); }',
    'struct B {}; struct A { friend bool operator==(B, B) { return true; } }; void g() { B() == B(); }',
    '#include <utility>\nstruct A { friend void f(std::pair<int, int>&) {} }; void g(std::pair<int, int> p) { f(p); }',
    'template <class T> struct A { friend void f(int) {} }; void g(A<int>) { f(1); }',
    'void f(int, int); struct A { friend void f(int) {} }; void g() { f(1); }',
  ];
  const reachable = [
    'struct A { friend void f(int, const A*) {} }; void g(A a) { f(1, &a); }',
    'struct A { friend void f() {} }; void f(); void g() { f(); }',
    'void f(int); struct A { friend void f(int) {} }; void g() { f(1); }',
    'struct A { struct In {}; enum E { e }; friend void f(In) {} friend void h(E) {} }; void g() { f(A::In()); h(A::e); }',
    'struct B {}; struct A : B { friend void f(const B&) {} }; void g() { f(A()); }',
    'struct D; struct A { friend void f(D&) {} }; struct D : A {}; void g(D d) { f(d); }',
    'template <class T> struct W {}; struct A { friend void f(W<A>) {} }; void g() { f(W<A>()); }',
    'struct A { template <class T> friend void f(T) {} friend void h(auto) {} }; void g() { f(A()); h(A()); }',
    'struct A { operator int(); friend void f(int) {} }; void g() { f(A()); }',
    'struct A; struct V { V(const A&); }; struct A { friend void f(V) {} }; void g() { f(A()); }',
    'struct A { friend void f(const void*) {} friend void h(...) {} }; void g(A a) { f(&a); h(&a); }',
    'struct A { enum { one }; friend void f(int) {} }; void g() { f(A::one); }',
    'struct A { friend void f() {} }; void g() { void f(); f(); }',
    'struct T { friend int f(T); }; template <int N> struct A { friend int f(T) { return N; } }; int g(A<1>) { return f(T()); }',
    'struct T {}; struct A { friend void f(T) {} }; struct B : T { friend void f(T); }; void g() { f(B()); }',
  ];

  test('agrees with the compiler on whether a call finds the friend', async () => {
    const errors = await errorLinesOf([...unreachable, ...reachable]);
    expect(errors.map((lines) => lines.length > 0)).toEqual([
      ...unreachable.map(() => true),
      ...reachable.map(() => false),
    ]);
  });
  test.each(unreachable)('reports %s', (code) => expectFindings(rule, `${code} // expect: ${rule}`));
  test.each(reachable)('is silent for %s', (code) => expectFindings(rule, code));
  test('is silent for an unseen parameter type', () => expectFindings(rule, 'struct A { friend void f(Handle) {} };'));
});

describe('sealed-by-friend', () => {
  test('a plain lock, a CRTP lock and a private destructor', () =>
    expectFindings(
      'sealed-by-friend',
      `
      class Lock { friend class A; Lock() {} Lock(const Lock&) {} };
      class A : public virtual Lock {}; // expect: sealed-by-friend
      template <class T> class Seal { friend T; Seal() = default; };
      class B : virtual Seal<B> {}; // expect: sealed-by-friend
      template <class T> class C : virtual Seal<C<T>> {}; // expect: sealed-by-friend
      class End { ~End() {} friend struct D; };
      struct D : private virtual End {}; // expect: sealed-by-friend
    `,
    ));

  test('silent when something can still derive', () =>
    expectFindings(
      'sealed-by-friend',
      `
      class Plain { friend class A; Plain() {} };
      class A : Plain {};
      class Open { friend class B; Open() {} protected: Open(int) {} };
      class B : virtual Open {};
      class Family { friend class C; friend class D; Family() {} };
      class C : public virtual Family {};
      class D : public C {};
      template <class T> class Seal { friend T; Seal() {} };
      class E : virtual Seal<A> {};
    `,
    ));
});
