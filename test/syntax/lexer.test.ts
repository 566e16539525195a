import { expect, test } from 'vitest';
import { tokensOf, wordsOf } from '../../server/src/syntax/lexer';

test.each([
  ['a<=>b->*c>>=d...', ['a', '<=>', 'b', '->*', 'c', '>>=', 'd', '...']],
  ["1'000'000ull 0x1p-3 .5e+2f 10_km", ["1'000'000ull", '0x1p-3', '.5e+2f', '10_km']],
  ['u8"a\\"b"_s L\'\\\'\' x', ['u8"a\\"b"_s', "L'\\''", 'x']],
  ['R"x(a)"\n// b)x" c', ['R"x(a)"\n// b)x"', 'c']],
  ['// a \\\r\n b\rc /* d */ e', ['// a \\\r\n b', 'c', '/* d */', 'e']],
  ['"unclosed\nx /* unclosed', ['"unclosed', 'x', '/* unclosed']],
  ['gr\\\nöße\u00a0$x a\\u00e9', ['größe', '$x', 'aé']],
  ["#include <a/*'b>\nx", ['#', 'include', "<a/*'b>", 'x']],
])('%j', (text, expected) => expect(tokensOf(text).map((token) => token.text)).toEqual(expected));

test('a directive runs to the end of its logical line', () => {
  const tokens = tokensOf('a # b\n /**/ # define c \\\n d /* \n */ e\nf');
  expect(tokens.filter((token) => token.inDirective && token.kind !== 'comment').map((token) => token.text)).toEqual([
    '#',
    'define',
    'c',
    'd',
    'e',
  ]);
});

test('words are distinct, and none comes from a comment or a literal', () => {
  expect(wordsOf('#define A b\nint b = "c" + b; // d')).toEqual(['define', 'A', 'b', 'int']);
});
