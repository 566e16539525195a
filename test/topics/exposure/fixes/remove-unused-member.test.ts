import { expect, test } from 'vitest';
import { applyAction, expectFix, expectRefusal } from '../../../support/fixes';

const title = 'Remove unused member';

test('removes a function with its definition, comments and emptied section', async () => {
  const after = await expectFix(
    title,
    `
    //- a.h
    class A {
     public:
      int run();

     private:
      // Never called.
      void helper();
    };
    //- main.cpp
    #include <cstdio>
    #include "a.h"

    // Does nothing.
    void A::helper() {}

    int A::run() { return 1; }
    int main() { std::printf("%d\\n", A().run()); }
    `,
  );
  expect(after['a.h']).toBe('class A {\n public:\n  int run();\n};\n');
  expect(after['main.cpp']).toContain('#include "a.h"\n\nint A::run()');
});

test('removes a field from every initialiser list', async () => {
  const after = await expectFix(
    title,
    `
    #include <cstdio>
    class A {
     public:
      A() : idle_(0) {}
      A(int a) : a_(a), idle_(a), b_(2) {}
      A(char)
          : a_(3),
            idle_{1} {}
      A(long)
          : a_(4),  // four
            idle_(1) {}
      int sum() const { return a_ + b_; }

     private:
      int a_ = 0, idle_, b_ = 1;
    };
    int main() { std::printf("%d %d %d %d\\n", A().sum(), A(1).sum(), A('c').sum(), A(1L).sum()); }
    `,
  );
  for (const text of ['A() {}', ': a_(a), b_(2) {}', ': a_(3) {}', ': a_(4)  // four\n', 'int a_ = 0, b_ = 1;'])
    expect(after['main.cpp']).toContain(text);
});

test('removes the definition of a static field, and the first of several declarators', async () => {
  const fixed = async (code: string) => (await applyAction(title, code)).after['main.cpp'];
  expect(await fixed('class A {\n  static int n;\n};\nint A::n = 0;\n')).toBe('class A {\n};\n');
  expect(await fixed('class A { int* idle, n; public: int f() { return n; } };')).toContain('{ int n; public');
});

test('refuses to turn a class into an aggregate, or to edit a conditional list', async () => {
  await expectRefusal(title, 'class A { int idle; public: int n; };', /aggregate/);
  const conditional =
    'class A { int n, idle; public: int f() { return n; } A() : n(0)\n#if X\n, idle(0)\n#endif\n{} };';
  await expectRefusal(title, conditional, /#if/);
});
