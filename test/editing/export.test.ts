import { expect, test } from 'vitest';
import { applyAction, expectRefusal } from '../support/fixes';

const move = 'Move to namespace as non-member';
const visible = '__attribute__((visibility("default")))';
const after = async (title: string, fixture: string) => (await applyAction(title, fixture)).after['main.cpp'];
const kiln = (macros: string, mark: string) =>
  `${macros}\nstruct ${mark} Kiln { int $0heat(); };\nint Kiln::heat() { return 1; }`;

test.each([
  ['a macro of any name', `#define POTTERY ${visible}`, 'POTTERY', 'POTTERY '],
  ['one that the build defines', '', 'POTTERY_LIB', 'POTTERY_LIB '],
  ['one that is empty here', '#define POTTERY_LIB', 'POTTERY_LIB', 'POTTERY_LIB '],
  ['one that stands for an unseen one', '#define POTTERY Q_DECL_EXPORT', 'POTTERY', 'POTTERY '],
  ['one with arguments', '', 'SHARED(pottery)', 'SHARED(pottery) '],
  ['an attribute', '', `alignas(8) ${visible}`, `${visible} `],
  ['no macro that only sounds like it', '#define PACKED_API __attribute__((packed))', 'PACKED_API', ''],
  ['no other attribute', '', '[[nodiscard]]', ''],
])('a function that leaves its class takes along %s', async (_what, macros, mark, kept) => {
  expect(await after(move, kiln(macros, mark))).toContain(`\n${kept}int heat(Kiln& kiln);`);
});

test('a macro that also does what suits only a class is refused', async () => {
  await expectRefusal(move, kiln(`#define BOTH ${visible} alignas(8)`, 'BOTH'), /cannot stand before a function/);
});

test('an inline function needs the mark only for its static variables', async () => {
  const inline = (body: string) => `struct LIB_A Kiln { int $0heat() { ${body} } };`;
  expect(await after(move, inline('return 1;'))).toContain('\nint heat(');
  expect(await after(move, inline('static int n; return ++n;'))).toContain('\nLIB_A int heat(');
});

test('an exported operator stays a symbol of its library', async () => {
  const { after } = await applyAction(
    'Convert to hidden friend',
    `
    //- a.h
    struct LIB_A A { int n; bool $0operator<(const A& other) const; };
    //- a.cpp
    #include "a.h"
    bool A::operator<(const A& other) const { return n < other.n; }
  `,
  );
  expect(after['a.h']).toContain('friend LIB_A bool operator<(const A& lhs, const A& rhs);');
  expect(after['a.cpp']).toContain('{ return lhs.n < rhs.n; }');
});

test('a namespace marks what its class exported', async () => {
  const text = await after(
    'Convert class to namespace',
    `
    struct LIB_A $0Tally {
      struct Entry { int sum(); };
      static inline int total = 0;
      static int& slot() { static int n; return n; }
      static int zero() { return 0; }
    };
  `,
  );
  expect(text.match(/LIB_A.*?(Entry|total|slot|zero)/g)).toEqual([
    'LIB_A Entry',
    'LIB_A inline int total',
    'LIB_A int& slot',
  ]);
});
