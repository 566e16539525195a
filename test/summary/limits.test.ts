import { expect, test, vi } from 'vitest';
import { unpackBody } from '../../server/src/summary/bodies';
import { summarize } from '../../server/src/summary/summarize';
import { limits } from '../../server/src/syntax/limits';
import { testParser } from '../support/parser';
import { read } from './read';

function depthOf(value): number {
  if (typeof value !== 'object') return 0;
  if ('packed' in value) return depthOf(unpackBody(value));
  return (
    Object.values(value).reduce<number>((most, child) => Math.max(most, depthOf(child)), 0) +
    Number('kind' in value || 'text' in value)
  );
}

const many = 50_000;

test.each([
  ['parentheses', `int x = ${'('.repeat(many)}1${')'.repeat(many)};`],
  ['unclosed braces', '{'.repeat(many)],
  ['template arguments', `${'A<'.repeat(many)}int${'>'.repeat(many)} x;`],
  ['#if groups', '#if A\n'.repeat(many)],
])('nested %s pass the nesting limit', async (_, text) => {
  await expect(read(text)).rejects.toThrow(/nesting limit of 256/);
});

test.each(
  [500, many].flatMap((count) =>
    [
      ['sums', `int x = 1${' + a'.repeat(count)};`],
      ['assignments', `void f() { a${' = a'.repeat(count)}; }`],
      ['calls', `void f() { a${'.b()'.repeat(count)}; }`],
      ['negations', `int x = ${'!'.repeat(count)}a;`],
      ['comparisons', `int x = a${' < a'.repeat(count)};`],
      ['conditionals', `int x = ${'a ? b : '.repeat(count)}c;`],
      ['else-ifs', `void f() { ${'if (a) b(); else '.repeat(count)}; }`],
      ['pointers', `int ${'*'.repeat(count)}p;`],
      ['qualifiers', `int x = a${'::a'.repeat(count)};`],
      ['words', `${'a '.repeat(count)};`],
    ].map(([name, text]) => [count, name, text] as const),
  ),
)('%i chained %s are damaged, and the rest is read', async (_count, _name, text) => {
  const { summary, printed } = await read(`${text}\nint z;`);
  expect(summary.damaged).not.toEqual([]);
  expect(printed).toMatch(/var z: int$/);
  expect(depthOf(summary.declarations)).toBeLessThan(1.5 * limits.depth);
});

test('the deepest nesting allowed is read', async () => {
  const depth = limits.nesting - 1;
  const { damaged } = await read(
    `int x = ${'('.repeat(depth)}1${')'.repeat(depth)}; void f() ${'{'.repeat(depth)}${'}'.repeat(depth)}`,
  );
  expect(damaged).toEqual([]);
});

test('a long table is read', async () => {
  expect((await read(`int t[] = {${'1, '.repeat(many)}};`)).damaged).toEqual([]);
});

test('a huge file passes the size limit', async () => {
  const parser = await testParser();
  expect(() => summarize(parser, ' '.repeat(limits.fileSize + 1), () => [])).toThrow(/file size limit/);
});

test('a slow parse passes the time limit, but not one that only waits for the processor', async () => {
  const parser = await testParser();
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const parse = () => summarize(parser, 'int x;'.repeat(2000), () => []);
  expect(parse).not.toThrow();
  const usage = vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: now * 1000, system: 0 }));
  expect(parse).toThrow(/parse time limit/);
  usage.mockRestore();
  clock.mockRestore();
  expect((await read('int x;')).printed).toBe('var x: int');
});
