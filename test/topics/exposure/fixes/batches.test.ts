import { expect, test } from 'vitest';
import { fixedInBatch } from '../../../support/batches';

test('a section that changes as a whole keeps its order and its lines', async () => {
  const members = '  void open() override {}\n  void step() override {}\n\n  void close() override {}\n};\n';
  const base = 'struct Base { virtual void open() {} virtual void step() {} virtual void close() {} };\n';
  const { text } = await fixedInBatch(['narrowed-override'], `${base}class Null : public Base {\n${members}`);
  expect(text.replace(/^ *public:\n/m, '')).toBe(`${base}class Null : public Base {\n${members}`);
  expect(text).toMatch(/\{\n *public:\n/);
});

test('so do the last members of a class', async () => {
  const { text } = await fixedInBatch(
    ['wider-than-used'],
    'struct A {\n  void run() { first(); second(); }\n\n  void first() {}\n\n  void second() {}\n};\nint main() { A().run(); }\n',
  );
  expect(text.match(/private|void \w+/g)).toEqual(['void run', 'private', 'void first', 'void second']);
});

test('a batch puts no labels into an #if', async () => {
  const code = `class Parser {
 public:
  int parse() { return skip(); }
#ifdef WIDE
  int skip() { return 1; }
#else
  int skip() { return 3; }
#endif
  int end() { return 0; }
};
int main() { return Parser().parse() + Parser().end(); }
`;
  const { text, refusals } = await fixedInBatch(['wider-than-used'], code);
  expect(text).toBe(code);
  expect(refusals.join()).toContain('inside an `#if`');
});

const guarded = (fields: string, uses: string) =>
  `struct Part { void turn() { n++; } int n; };\nclass Box {\n  int id_;\n\n public:\n${fields}\n  int id() { return id_; }\n};\n${uses}\n`;

test.each([
  [
    'data that its users change in place',
    guarded('  Part part;', 'void f(Box& b) { b.part.turn(); }'),
    /hides nothing/,
  ],
  ['data with many uses', guarded('  int size;', `int f(Box& b) { return ${'b.size + '.repeat(30)}0; }`), /30 uses/],
  ['a name of one letter', guarded('  int d;', 'int f(Box& b) { return b.d; }'), /no name/],
  [
    'data among data that must stay',
    guarded('  Box();\n  int size;\n  Part part;', 'int f(Box& b) { b.part.turn(); return b.size; }'),
    /stands above `part`/,
  ],
  ['data above a constant', guarded('  Box();\n  int size;\n  const int most;', ''), /stands above `most`/],
])('a batch does not encapsulate %s', async (_what, code, reason) => {
  const { text, refusals } = await fixedInBatch(['exposed-data'], code);
  expect(text).toBe(code);
  expect(refusals.join('\n')).toMatch(reason);
});

test('a batch keeps the size of a published class', async () => {
  const code = 'class LIB_API Footer {\n  void* d;\n\n public:\n  Footer() : d(0) {}\n};\n';
  const { text, refusals } = await fixedInBatch(['unused-private'], code);
  expect(text).toBe(code);
  expect(refusals.join()).toContain('depend on its size');
});
