import { expect, test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const faults = ['friend-redundant', 'friend-mismatch', 'friend-undefined', 'friend-unused'];

test('itself, a nested class and a repeat are redundant', () =>
  expectFindings(
    faults,
    `
    struct User;
    class A {
      struct Inner { void f() {} };
      friend class A; // expect: friend-redundant
      friend struct Inner; // expect: friend-redundant
      friend void Inner::f(); // expect: friend-redundant
      friend class Later; // expect: friend-redundant
      class Later {};
      friend struct User;
      friend User; // expect: friend-redundant
      friend int get(A a);
      friend int get(const A); // expect: friend-redundant
      friend int get(A*);
      int n;
    };
    struct User { int f(A a) { return a.n; } };
    int get(A a) { return a.n; }
    int get(A* a) { return a->n; }
  `,
  ));

test('other specialisations and other #if branches are not', () =>
  expectFindings(
    faults,
    `
    template <class T> class Box {
      template <class U> friend class Box;
      friend class Box<int>;
      friend class Box<T>; // expect: friend-redundant
    #ifdef X
      friend struct User;
    #else
      friend struct User;
    #endif
      template <class U> int f(Box<U> other) { return other.n; }
      int n;
    };
    struct User { int f(Box<int> box) { return box.n; } };
  `,
  ));

test.each([
  [
    'has other parameters',
    'class A { int n;\nfriend int f(A&); // expect: friend-mismatch\n}; int f(const A& a) { return a.n; }',
  ],
  [
    'is in another namespace',
    'namespace x { class A { int n;\nfriend int f(A&); // expect: friend-mismatch\n}; } int f(x::A& a) { return a.n; }',
  ],
  [
    'is in another namespace',
    'class A { int n;\nfriend class B; // expect: friend-mismatch\n}; namespace x { class B { int f(A a) { return a.n; } }; }',
  ],
  [
    'is in an unnamed namespace',
    '//- a.h\nclass A { int n;\nfriend class B; // expect: friend-mismatch\n};\n//- a.cpp\n#include "a.h"\nnamespace { class B { int f(A a) { return a.n; } }; }',
  ],
  [
    'has another template head',
    'template <class T> class A { T n;\nfriend T f(A<T>&); // expect: friend-mismatch\n}; template <class T> T f(A<T>& a) { return a.n; }',
  ],
  [
    'has other qualifiers',
    'class A; struct B { int f(A&) const; }; class A { int n;\nfriend int B::f(A&); // expect: friend-mismatch\n}; int B::f(A& a) const { return a.n; }',
  ],
])('a twin that %s is a mismatch', async (difference, program) => {
  const [finding] = await expectFindings(faults, program);
  expect(finding.message).toContain(difference);
});

test('a twin that needs nothing, or is a friend itself, is no mismatch', () =>
  expectFindings(
    faults,
    `
    template <class T> class Box;
    template <class T> T open(Box<T>&);
    template <class T> class Box {
      friend T open<>(Box&);
      template <class U> friend U peek(Box<U>&);
      friend int count(Box<T>&);
      T n;
    };
    template <class T> T open(Box<T>& box) { return box.n; }
    template <class V> V peek(Box<V>& box) { return box.n; }
    int count(Box<int>& box) { return box.n; }
    class A {
      friend int f(A&); // expect: friend-undefined
      friend int f(A*);
      friend int g(A&); // expect: friend-undefined
      int n;
    };
    int f(A* a) { return a->n; }
    int g(const A&) { return 0; }
  `,
  ));

test('a friend is undefined only if nothing unseen could define it', () =>
  expectFindings(
    faults,
    `
    //- own.h
    #include <vector>
    #define MAKE class Made {};
    template <class T> class A {
      friend class Gone; // expect: friend-undefined
      friend T;
      friend typename T::Peer;
      friend class boost::serialization::access;
      friend struct std::hash<A>;
      friend class Made;
    #ifdef TESTING
      friend class Probe;
    #endif
    };
    //- sourceless.h
    class D { void f(); void g(); void h(); friend class DPrivate; };
    //- declared.h
    class E { friend void print(E); };
    void print(E);
    //- library.h
    #include <library/widget.h>
    class C { friend class Widget; };
  `,
  ));
