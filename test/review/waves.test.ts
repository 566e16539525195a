import { expect, test } from 'vitest';
import { fixedInBatch } from '../support/batches';

const rules = ['friend-unused', 'unused-private', 'prefer-non-member'];
const many = (count: number, make: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at)).join('');
const oneByOne = { onApply: () => undefined };

const box = (at: number) => `class Box${at} {
 public:
  int size() const { return size_; }
  int twice${at}() const { return 2 * size(); }
  int next${at}() const { return 1 + size(); }

 private:
  friend class Log;
  int size_ = 0;
};
`;

test('many fixes take few readings of their file, and come out as they would one by one', async () => {
  const calls = many(12, (at) => `  sum += Box${at}().twice${at}() + Box${at}().next${at}();\n`);
  const code = `class Log {};\n${many(12, box)}int main() {\n  int sum = 0;\n${calls}  return sum;\n}\n`;
  const [together, alone] = [await fixedInBatch(rules, code), await fixedInBatch(rules, code, oneByOne)];
  expect(together.text).not.toMatch(/friend|\.twice|\.next/);
  expect(together.text).toBe(alone.text);
  expect(together.readings).toBeLessThan(alone.readings / 4);
});

test('members go from one class in waves, and their label with the last', async () => {
  const code = `class Box {\n public:\n  Box() {}\n\n private:\n${many(40, (at) => `  void spare${at}() {}\n`)}};\n`;
  const { text, readings } = await fixedInBatch(rules, code);
  expect(text).toBe('class Box {\n public:\n  Box() {}\n};\n');
  expect(readings).toBeLessThan(25);
});

test('a fix that the check refuses is left out of its wave, with its reason', async () => {
  const risky = `template <class T> int probe(T t) { return twice5(t); }\n`;
  const { text, refusals } = await fixedInBatch(['prefer-non-member'], `class Log {};\n${risky}${many(12, box)}`);
  expect(text.match(/^ {2}int (twice|next)\d+/gm)).toEqual(['  int twice5']);
  expect(refusals).toEqual([expect.stringMatching(/change which `twice5`/)]);
});
