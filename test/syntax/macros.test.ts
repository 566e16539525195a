import { expect, test } from 'vitest';
import { MacroTable, scanMacros } from '../../server/src/syntax/macros';

test('definitions are read without comments and continuations', () => {
  const text = '/*\n#define NO\n*/\n#define A (x) // c\n# define B(x, rest ...) x /* d */ \\\r\n  + 1\n#define C()';
  expect(scanMacros(text).map(({ name, parameters, body }) => [name, parameters, body])).toEqual([
    ['A', undefined, '(x)'],
    ['B', ['x', 'rest...'], 'x + 1'],
    ['C', [], ''],
  ]);
});

test('the table reports only names whose meaning changed', () => {
  const table = new MacroTable();
  expect(table.set('a', scanMacros('#define A 1\n#define B 2'))).toEqual(['A', 'B']);
  expect(table.set('b', scanMacros('#define A 1'))).toEqual([]);
  expect(table.set('a', scanMacros('\n#define A 1\n#define B 3'))).toEqual(['B']);
  expect(table.remove('a')).toEqual(['B']);
  expect(table.lookup('A')).toHaveLength(1);
  expect(table.lookup('B')).toEqual([]);
});

test('answers do not depend on the order of files', () => {
  const bodies = (order: string[]) => {
    const table = new MacroTable();
    for (const body of order) table.set(body, scanMacros(`#define A ${body}`));
    return table.lookup('A').map(({ body }) => body);
  };
  expect(bodies(['2', '1'])).toEqual(bodies(['1', '2']));
});
