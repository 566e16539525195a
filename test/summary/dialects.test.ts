import { describe, expect, test } from 'vitest';
import { projectOf } from '../support/project';
import { declarations, members, read, statements } from './read';

test.each([
  ['void _stdcall open(int);', 'fn open(int): void'],
  ['Handle _cdecl open(); int (_fastcall *p)();', 'fn open(): Handle; var p: ptr(fn(): int)'],
  ['class Core_API SKU {}; class DllExport POS {};', 'class SKU {}; class POS {}'],
  ['struct A <% int n<:2:>; %>; V<::B> v;', 'struct A {var n: array(int, 2)}; var v: V<::B>'],
  ['%:define DECLARE(n) int m_ %:%: n;\nDECLARE(x)', 'macro DECLARE(x) expanded; ^var m_x: int'],
  ['__global__ void __launch_bounds__(256) add(float* __restrict__ a);', 'fn add(a: ptr(float)): void'],
  ['struct V { __host__ __device__ V(int); };', 'struct V {fn V(int)}'],
  [
    'const char text[] PROGMEM = "a"; ISR(TIMER_vect) { tick(); }',
    'var text: array(char const) = "a"; fn ISR(TIMER_vect) {tick();}',
  ],
])('%s', async (code, expected) => expect(await declarations(code)).toBe(expected));

test('an unknown word before a function is not its name', async () => {
  expect(await read('void far_call open(int);')).toMatchObject({
    printed: 'fn open(int): void',
    damaged: ['far_call'],
  });
});

test.each([
  ['add<<<(n + 1) / 2, 256>>>(a);', 'add(a);'],
  ['add<T><<<grid, 1, size<T>>>>(a);', 'add<T>(a);'],
  ['__shared__ float tile[8];', 'var tile: array(float, 8);'],
  ['run([=] __device__ (int i) { use(i); });', 'run([](i: int) {use(i);});'],
])('CUDA: %s', async (code, expected) => expect(await statements(code)).toBe(expected));

test('the operands of a launch and of a pragma are strays', async () => {
  const code = 'void f() {\n#pragma omp parallel num_threads(a.n)\nk<<<b.m, 1>>>();\n#pragma pack(push)\n}';
  expect((await read(code)).strays).toEqual(['a', 'n', 'b', 'm']);
});

describe('an #if inside an initialiser', () => {
  const either = (a, b) => `\n#ifdef X\n${a}\n#else\n${b}\n#endif\n`;

  test.each([
    [`int n = ${either('a + 1', 'b')};`, 'var n: int = opaque((a + 1), b)'],
    [`int n{${either('a', 'b')}};`, 'var n: int {opaque(a, b)}'],
    [`A() : n(${either('a', 'b')}) {}`, 'fn A() :n(opaque(a, b)) {}'],
    [`A() : ${either('n{a}', 'n{b}')}, m(1) {}`, 'fn A() :n{a} :n{b} :m(1) {}'],
    [`A() ${either(': n(a)', ': n(b), m(c)')} {}`, 'fn A() :n(a) :n(b) :m(c) {}'],
  ])('%j', async (code, expected) => expect(await members(code)).toBe(expected));

  test.each([`using T = ${either('A', 'B')};`, `void f(${either('A', 'B')});`, `int x; enum E {${either('a', 'b')}};`])(
    'is not seen in %j',
    async (code) => expect((await read(code)).printed).not.toContain('opaque'),
  );
});

test.each([
  ['// caf\u00e9\\\nint x;\nint y;', 'var x: int; var y: int', ['int', 'x;']],
  ['// C:\\ \nint x;', 'var x: int', ['int', 'x;']],
  ['// \u00e9\\\n// more\nint y;', 'var y: int', []],
  ['// joined\\\nint x;\nint y;', 'var y: int', []],
])('a line that may belong to the comment above is read, and in doubt: %j', async (code, printed, damaged) => {
  expect(await read(code)).toMatchObject({ printed, damaged });
});

test.each([
  ['int a;\n<<<<<<< HEAD\r\nint b;\n=======\nint c;\n>>>>>>> topic\n', [{ start: 7, end: 56 }]],
  ['/*\n>>>>>>> topic\n*/', [{ start: 3, end: 16 }]],
  ['auto s = R"(\n<<<<<<< HEAD\n)"; // <<<<<<< here', []],
])('the conflict markers of %j', async (code, expected) =>
  expect((await read(code)).summary.conflicts).toEqual(expected),
);

test('a header of nothing but includes is not C', async () => {
  const model = await projectOf(new Map(Object.entries({ '/all.h': '#include "c.h"', '/c.h': 'int f(void);' })));
  expect(model.files().map(({ isCpp }) => isCpp)).toEqual([true, false]);
});

test.each([
  ['#ifdef DOXYGEN\nnamespace doc {\n#endif\nint x;\n#ifdef DOXYGEN\n}\n#endif', 'var x: int'],
  ['#ifndef Q_CLANG_QDOC\nint\n#else\nNumber\n#endif\nx;', 'var x: int'],
  ['#if defined(Q_QDOC) || defined(_WIN32)\nint x;\n#endif', 'var x: int'],
])('what only documentation sees is left out: %j', async (code, expected) => {
  expect(await declarations(code)).toBe(expected);
});

test('a long table of numbers is cut short, and keeps its names', async () => {
  const numbers = '0x1f, -2,\n'.repeat(500);
  const { summary, printed, damaged } = await read(`int t[] = {${numbers} A::k, ${numbers} 7};`);
  expect(summary.declarations[0].value.args.items.length).toBeLessThan(200);
  expect(printed).toMatch(/A::k.*7\}$/);
  expect(damaged).toEqual([]);
});
