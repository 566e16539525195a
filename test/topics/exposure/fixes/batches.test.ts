import { expect, test } from 'vitest';
import { fixedInBatch } from '../../../support/batches';

test('a section that changes as a whole keeps its order and its lines', async () => {
  const members = '  void open() override {}\n  void step() override {}\n\n  void close() override {}\n};\n';
  const base = 'struct Base { virtual void open() {} virtual void step() {} virtual void close() {} };\n';
  const { text } = await fixedInBatch(['narrowed-override'], `${base}class Null : public Base {\n${members}`);
  expect(text.replace(/^ *public:\n/m, '')).toBe(`${base}class Null : public Base {\n${members}`);
  expect(text).toMatch(/\{\n *public:\n/);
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
