import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';
import { parseFixture } from '../../../support/fixture';

const unused = 'Remove unused friend';

test.each([
  ['its line', 'class A {\n  int a;\n  friend class B;  // why\n  int b;\n};', 'class A {\n  int a;\n  int b;\n};'],
  [
    'its comment and a blank line',
    'class A {\n  int a;\n\n  // For tests.\n  friend class B;\n\n  int b;\n};',
    'class A {\n  int a;\n\n  int b;\n};',
  ],
  [
    'no comment that covers the next friend',
    'class A {\n  // Peers.\n  friend class B;\n  friend class C;\n};',
    'class A {\n  // Peers.\n  friend class C;\n};',
  ],
  [
    'a section that it leaves empty',
    'class A {\n public:\n  int a;\n\n private:\n  friend class B;\n};',
    'class A {\n public:\n  int a;\n};',
  ],
  [
    'the blank line after a label',
    'class A {\n private:\n  friend class B;\n\n  int a;\n};',
    'class A {\n private:\n  int a;\n};',
  ],
  ['only itself on a shared line', 'class A { friend class B; int a; };', 'class A { int a; };'],
  ['a CRLF line', 'class A {\r\n\tfriend class B;\r\n\tint a;\r\n};', 'class A {\r\n\tint a;\r\n};'],
  ['one name of a list', 'class C; class A { friend C, B; };', 'class C; class A { friend C; };'],
])('takes %s', async (_what, before, after) => {
  const prefix = '//- main.cpp\nclass B {};\n';
  expect((await applyAction(unused, prefix + before)).after).toEqual(parseFixture(prefix + after).files);
});

test('leaves a plain declaration where the friend was the only one', async () => {
  const after = await expectFix(
    unused,
    `
    //- a.h
    namespace app {
    class A {
     public:
      enum Unit { metres };
      int size() const { return size_; }

     private:
      friend int twice(const A& a, Unit unit);
      int size_ = 4;
    };
    }
    //- a.cpp
    #include "a.h"
    namespace app { int twice(const A& a, A::Unit) { return 2 * a.size(); } }
    //- main.cpp
    #include <cstdio>
    #include "a.h"
    int main() { std::printf("%d", twice(app::A(), app::A::metres)); }
  `,
  );
  expect(after['a.h']).toContain('  int size_ = 4;\n};\n\nint twice(const A& a, A::Unit unit);\n}');
});

test('declares the function first when the class calls it', () =>
  expectFix(
    unused,
    `
    #include <cstdio>
    class A {
      friend int one(const A&);
     public:
      int get() const { return one(*this); }
    };
    int one(const A&) { return 1; }
    int main() { std::printf("%d", A().get()); }
  `,
  ));

test('does not announce the class twice', async () => {
  const { after } = await applyAction(
    unused,
    'class A;\nclass A {\n  friend int one(A);\n  int get() { return one(*this); }\n};\nint one(A) { return 1; }',
  );
  expect(after['main.cpp']).toMatch(/^class A;\nint one\(A\);\n\nclass A \{/);
});

test('adds no declaration when the definition follows, and removes a repeat', async () => {
  const main = 'int main() { std::printf("%d", one(A())); }';
  const after = await expectFix(
    unused,
    `#include <cstdio>\nclass A { friend int one(A); };\nint one(A) { return 1; }\n${main}`,
  );
  expect(after['main.cpp']).toContain('class A { };\nint one(A) {');
  await expectFix(
    'Remove redundant friend',
    `#include <cstdio>\nclass A { friend int one(A); int n = 1; friend int one(A a); };\nint one(A a) { return a.n; }\n${main}`,
  );
});

test('removes an undefined friend', () =>
  expectFix(
    'Remove undefined friend',
    '#include <cstdio>\nclass A { friend class Gone; };\nint main() { std::printf("%zu", sizeof(A)); }',
  ));

test('refuses when the only declaration cannot leave its template', () =>
  expectRefusal(
    unused,
    `
    //- a.h
    template <class T> class A { template <class U> friend int one(A<U>); };
    //- a.cpp
    #include "a.h"
    template <class U> int one(A<U>) { return 1; }
  `,
    /only declaration of `one`/,
  ));

test.each([
  ['f', 'class A { int n = 7; friend int f(A&); };\nint f(const A& a, int = 0) noexcept { return a.n; }', 'f(A(), 1)'],
  [
    'f',
    'template <class T> class A { T n = 7; friend T f(A<T>); };\ntemplate <class T> T f(A<T> a) { return a.n; }',
    'f<int>(A<int>())',
  ],
  [
    'B::f',
    'class A; struct B { int f(A&&) const; };\nclass A { int n = 7; friend int B::f(A&&); };\nint B::f(A&& a) const { return a.n; }',
    'B().f(A())',
  ],
  ['io::f', 'class A { int n = 7; friend int f(A); };\nnamespace io { int f(A a) { return a.n; } }', 'io::f(A())'],
  [
    'B',
    'namespace x {\nclass A { int n = 7; friend struct B; };\n}\nstruct B { int f() { return x::A().n; } };',
    'B().f()',
  ],
])('befriends %s', (twin, program, call) =>
  expectFix(`Befriend \`${twin}\``, `#include <cstdio>\n${program}\nint main() { std::printf("%d", ${call}); }`, {
    brokenBefore: true,
    output: '7',
  }),
);
