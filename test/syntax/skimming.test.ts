import { expect, test } from 'vitest';
import { mayDefineIn, skim } from '../../server/src/syntax/skimming';

test.each([
  ['void Pane::draw() {\n  [view draw];\n}', true],
  ['namespace ui {\n  template <> struct Pane<int> {};\n}', true],
  ['#if A\nvoid f() {\n#else\nvoid f(int) {\n#endif\n}\nvoid Pane::draw() {}', true],
  ['void show(Pane* pane) {\n  Pane::draw();\n}', false],
  ['void other();', false],
])('whether %j may define Pane', (text, expected) => expect(mayDefineIn(new Set(skim(text)), 'Pane')).toBe(expected));

test('plain words, and an unreadable file, may define anything that they may hold', () => {
  expect([mayDefineIn(new Set(['Pane']), 'Pane'), mayDefineIn(undefined, 'Pane')]).toEqual([true, true]);
});
