import { expect, test } from 'vitest';
import { fixedInBatch } from '../../../support/batches';

const rules = ['prefer-non-member'];
const box = (members: string, after = '') =>
  `class Box {\n  int n_;\n public:\n  int n() const { return n_; }\n\n${members}\n};\n${after}`;

test('functions keep their order and their heading, and a callee waits for its caller', async () => {
  const { text } = await fixedInBatch(
    rules,
    box(`  // Derived values
  int twice() const { return 2 * n(); }
  int fourfold() const { return 2 * twice(); }
  int next() const { return n() + 1; }
  int previous() const { return n() - 1; }`),
  );
  expect(text.startsWith('class Box {')).toBe(true);
  expect(text.slice(text.indexOf('};')).match(/Derived|(?<=int )\w+/g)).toEqual([
    'Derived',
    'twice',
    'fourfold',
    'next',
    'previous',
  ]);
});

test.each([
  [
    'a fluent chain',
    box(
      '  Box& add(int) { n_++; return *this; }\n  int half() const { return n() / 2; }',
      'int g(Box b) { return b.add(1).half(); }',
    ),
    /inside out/,
  ],
  [
    'one of a family',
    box('  bool isOdd() const { return n() % 2; }\n  bool isNil() const { return !n(); }', 'auto p = &Box::isNil;'),
    /belongs with `isNil`/,
  ],
  [
    'the kin of a function that has many calls',
    box(
      '  int intValue() const { return n(); }\n  bool boolValue() const { return n(); }',
      `int g(Box b) { return ${'b.intValue() + '.repeat(30)}0; }`,
    ),
    /`boolValue` belongs with `intValue`/,
  ],
  [
    'a fluent function of a base that knows its subclass',
    `template <class Self> class Base {
  bool on_;
 public:
  Self* turn(bool on) { on_ = on; return static_cast<Self*>(this); }
  Self* enable() { return turn(true); }
};
`,
    /inside out/,
  ],
])('a batch leaves %s alone', async (_what, code, reason) => {
  const { text, refusals } = await fixedInBatch(rules, code);
  expect(text).toBe(code);
  expect(refusals.join('\n')).toMatch(reason);
});
