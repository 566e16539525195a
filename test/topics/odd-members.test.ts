import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/editing/action';
import { entitiesIn } from '../../server/src/semantics';
import { refactorings } from '../../server/src/topics/refactorings';
import { openFiles } from '../support/fixture';
import { withoutPrefilters } from '../support/prefilters';

const members = [
  ...['public:', 'protected:', 'private:', ';', 'unsigned : 7;', 'int : 0, bit_ : 1, : 2;', 'Base : 1;'],
  ...['union { int i_; float f_; };', 'struct { int x; } unnamed_;', 'struct { };', 'union { struct { int : 3; }; };'],
  ...[
    'enum { one, two };',
    'enum { };',
    'enum : char { c } kind_;',
    'typedef struct { int y; } Plain;',
    'class Ahead;',
  ],
  ...['static_assert(sizeof(int) > 1, "");', 'using Base::Base;', 'using Base::size;', 'using enum Colour;'],
  ...['int count_ = 0;', 'int& count() { return count_; }', 'int* data() { return &count_; }', 'int $, größe_;'],
  ...['int twice() const { return size() * 2; }', 'static void make(int, ...);', 'void (*callback_)(int), (*)();'],
  ...['operator bool() const;', 'template <class> operator int Base::*();', 'bool operator()(int, int) { return 1; }'],
  ...['bool operator<(const Odd&) const { return true; }', 'Odd operator+(Odd) const { return {}; }', '~Odd() = 0;'],
  ...['Odd(Odd&&) = delete;', 'Odd() try : Base{} {} catch (...) {}', 'template <int...> struct Pack;'],
  ...['friend class Base;', 'friend Base;', 'friend int;', 'friend void peek(Odd&);', 'friend struct { };'],
  ...['friend bool operator==(Odd, Odd) { return true; }', 'template <class> friend class Other;'],
  ...['UNKNOWN_MACRO()', 'UNKNOWN_MACRO(, )', 'FIELD()', 'FIELD(made_)', 'auto [a, b] = 1;', 'int[3];', 'virtual;'],
];

const program = fc
  .record({
    head: fc.constantFrom('class Odd', 'struct Odd', 'union Odd', 'template <class> class Odd', 'class'),
    base: fc.constantFrom('', ': Base', ': public Base', ': private std::vector<int>', ': Unseen'),
    body: fc.array(fc.constantFrom(...members), { minLength: 3, maxLength: 14 }),
  })
  .map(
    ({ head, base, body }) => `#define FIELD(name) int name;
struct Base { virtual int size() const; };
${head} ${base} {\n${body.join('\n')}\n};
void peek(Odd& odd) { odd.count() = odd.twice(); }
`,
  );

const flags = 'class Flags { public: int& count() { return count_; } private: unsigned : 7; int count_ = 0; };';

test('every rule and refactoring copes with unnamed and odd members, and no prefilter costs a finding', async () => {
  let reported = 0;
  const findingsIn = async (text: string) => (await openFiles({ 'odd.h': text })).findings();
  const brief = ({ rule, place, message }) => ({ rule, place, message });
  const copes = fc.asyncProperty(program, async (text) => {
    const { model, file, findings } = await openFiles({ 'odd.h': text });
    const found = findings();
    reported += found.length;
    const offered = entitiesIn(model, file('odd.h')).flatMap(({ place }) =>
      refactorings.flatMap((each) => each.at(model, file('odd.h'), place.start)),
    );
    for (const action of [...found.flatMap(({ fixes = [] }) => fixes), ...offered]) {
      try {
        action.edits();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    expect((await withoutPrefilters(() => findingsIn(text))).map(brief)).toEqual(found.map(brief));
  });
  await fc.assert(copes, { numRuns: 200, seed: 1, examples: [[flags]] });
  expect(reported).toBeGreaterThan(50);
});
