import { describe, expect, test } from 'vitest';
import { declarations, members, read, statements } from './read';

describe('#if', () => {
  test('branches that can follow each other are all kept', async () => {
    expect(await members('#ifdef X\nfriend B;\n#elif Y\nfriend C;\n#else\nMY_MACRO(a)\n#endif')).toBe(
      'friend B; friend C; macro MY_MACRO(a)',
    );
    expect(await members('A() : a(1)\n#if X\n, b(2)\n#else\n, c(3)\n#endif\n{}')).toBe('fn A() :a(1) :b(2) :c(3) {}');
    expect(await statements('#if X\na();\n#else\nb();\n#endif')).toBe('a(); b();');
  });

  test('otherwise one is kept, and the others are damaged', async () => {
    expect(await read('class A\n#ifdef X\n: public B\n#else\n: public C\n#endif\n{};')).toMatchObject({
      printed: 'class A : public C {}',
      damaged: [': public B'],
      strays: ['B'],
    });
    expect(await read('void f() {\n#ifndef X\nif (a) {\n#else\nif (b) {\n#endif\n}}\nint z;')).toMatchObject({
      printed: 'fn f(): void {if (a) {}}; var z: int',
      damaged: ['if (b) {'],
    });
  });

  test('a brace that a dropped branch opens is not closed by a kept one', async () => {
    expect(
      await read('void f() {\n#ifdef W\nif (a) {\n#else\nb();\n#endif\nc();\n#ifdef W\n}\n#endif\nd();\n}'),
    ).toMatchObject({
      printed: 'fn f(): void {b(); c(); d();}',
      damaged: ['if (a) {', '}'],
    });
  });

  test('#if 0 leaves only strays', async () => {
    expect(await read("#if 0\njunk { it's\n#else\nint x;\n#endif")).toMatchObject({
      printed: 'var x: int',
      damaged: [],
      strays: ['junk', 'it'],
    });
  });

  test('a lone branch may open a brace', async () => {
    expect(await declarations('#ifdef X\nnamespace n {\n#endif\nint x;\n#ifdef X\n}\n#endif')).toBe(
      'namespace n {var x: int}',
    );
  });

  test('an include guard is not a branch', async () => {
    const text = '#ifndef G\n#define G\n#  ifdef   X\nint a;\n#else\nint b;\n#endif\n#endif';
    const { branches } = (await read(text)).summary;
    expect(branches.map((each) => [each.condition, each.group, text.slice(each.start, each.end)])).toEqual([
      ['ifdef X', 20, '\nint a;\n'],
      ['else', 20, '\nint b;\n'],
    ]);
  });

  test('an #include may hide members or statements', async () => {
    const { damaged } = await read('int x;\n#include "a"\nclass A {\n#include "b"\n};\nvoid f() {\n#include "c"\n}');
    expect(damaged).toEqual(['#include "b"', '#include "c"']);
  });
});

describe('half-typed statements', () => {
  test.each([
    ['T o;\n  o.', 'var o: T; o.;', ['o.']],
    ['o.\n  return 1;', 'o.; return 1;', ['o.']],
    ['p->\n  T y = 1;', 'p->; var y: T = 1;', ['p->']],
    ['if (o.) a();', 'if (o.) a();', ['o.']],
    ['g(o.\n  h();', 'opaque(); h();', ['g(o.']],
    ['g(a, 1 +, b);', 'g(a, opaque(), b);', ['1 +']],
    ['x = 1\n  y = 2;', '(x = 1); (y = 2);', ['1']],
    ['if (x) {\n    a();\n  b();', 'if (x) {a();} b();', ['{\n    a();']],
  ])('%j', async (code, body, damaged) => {
    expect(await read(`void f() {\n  ${code}\n}\nint z;`)).toMatchObject({
      printed: `fn f(): void {${body}}; var z: int`,
      damaged,
    });
  });
});

describe('half-typed declarations', () => {
  test.each([
    [
      'namespace n {\nvoid f() {\n  g();\n\nvoid h() {\n}\n}',
      'namespace n {fn f(): void {g();}; fn h(): void {}}',
      ['{\n  g();'],
    ],
    ['struct A {\n  void f() {\n    }\n  }\n  int y;\n};', 'struct A {fn f(): void {}; var y: int}', ['}']],
    ['struct A {\n}\nstruct B {};', 'struct A {}; struct B {}', ['}']],
    ['struct A {\n  void g(int\nprivate:\n  int y;\n};', 'struct A {- var y: int}', ['void g(int']],
    ['struct A {\n  void g(int,\n  friend class B;\n};', 'struct A {friend class B}', ['void g(int,\n  friend']],
    ['void f(int a, @, int b);', 'fn f(a: int, opaque, b: int): void', ['@']],
  ])('%j', async (code, printed, damaged) => {
    expect(await read(`${code}\nint z;`)).toMatchObject({ printed: `${printed}; var z: int`, damaged });
  });
});
