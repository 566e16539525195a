import { beforeAll, describe, expect, test } from 'vitest';
import { casesIn, errorLinesOf } from '../../../support/batch';
import { compile } from '../../../support/compiler';
import { expectFindings, open, openFiles } from '../../../support/fixture';

const rule = 'access-denied';

// A line marked `// denied` must draw both the finding and an error from the compiler. No other line may draw either.
describe.each(['access-denied.txt', 'access-allowed.txt'])('%s', (name) => {
  const cases = casesIn(name).map((each, position) => ({ ...each, position }));
  let errorLines: number[][];
  beforeAll(async () => {
    errorLines = await errorLinesOf(cases.map(({ code }) => code));
  }, 120_000);

  test.each(cases)('$title', async ({ code, position }) => {
    const marks = code.split('\n').flatMap((text, at) => {
      const mark = /\/\/ denied(?:: (.*))?/.exec(text);
      return mark ? [{ line: at + 1, message: expect.stringContaining(mark[1] ?? '') }] : [];
    });
    expect(
      errorLines[position].sort((a, b) => a - b),
      'the compiler',
    ).toEqual(marks.map(({ line }) => line));
    const findings = (await openFiles({ 'main.cpp': code })).findings(rule);
    expect(findings.map(({ line, message }) => ({ line, message }))).toEqual(marks);
  });
});

test('it sits on the name, and links the member, the friend and the instantiation', async () => {
  const { findings, model } = await open(`
    //- box.h
    template <class T> struct Peer;
    class Box { friend struct Peer<int>; int value; };
    template <class T> struct Peer { int peek(Box& box) { return box.value; } };
    //- main.cpp
    #include "box.h"
    template <class T> class Cell { T item; public: template <class U> void take(Cell<U>& from) { item = from.item; } };
    void f(Cell<int> a, Cell<long> b) { a.take(b); }
    struct Heir : Peer<int> { int g(Box& box) { return box.value; } };
  `);
  const textAt = ({ path, start, end }) => model.file(path).text.slice(start, end);
  expect(findings(rule).map(({ at, related }) => [at, ...related.map(({ place }) => textAt(place))])).toEqual([
    ['item', 'item', 'take'],
    ['value', 'value', 'Peer'],
  ]);
});

test('`#define private public` silences the files that it reaches', async () => {
  const fixture = `
    //- a.h
    class A { private: int x; };
    //- peek.cpp
    #define private public
    #include "a.h"
    int f(A& a) { return a.x; }
    //- main.cpp
    #include "a.h"
    int g(A& a) { return a.x; } // expect: access-denied
  `;
  await expectFindings(rule, fixture);
  const { files } = await open(fixture);
  expect((await compile({ 'a.h': files['a.h'], 'peek.cpp': files['peek.cpp'] })).ok).toBe(true);
});

test('macros and bases from unseen headers may grant access', () =>
  expectFindings(
    rule,
    `
    #include <unseen/library.h>
    class A { int x; BEFRIEND_TEST(Suite, Case); };
    class B { TESTABLE_PRIVATE: int x; };
    class C { MY_FRIENDS int x; };
    class D { int x; friend unseen::Alias; };
    class E { protected: static int n; };
    int f(A a, B b, C c, D d) { return a.x + b.x + c.x + d.x; }
    struct Heir : unseen::Base { int f() { return E::n; } };
    TEST_F(Fixture, Case) { E::n = 1; }
  `,
  ));

test('`friend-mismatch` explains a near twin on its own', () =>
  expectFindings(
    [rule, 'friend-mismatch'],
    `
    class A { int x; friend int f(A&); }; // expect: friend-mismatch
    int f(const A& a) { return a.x; }
    namespace n { class B { int y; friend class Pal; }; } // expect: friend-mismatch
    class Pal { int g(n::B& b) { return b.y; } };
  `,
  ));

test('cyclic bases end the search', () =>
  expectFindings(rule, 'struct B; class A : B { int x; }; struct B : A {}; int f(A a) { return a.x; }'));
