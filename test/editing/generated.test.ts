import { expect, test } from 'vitest';
import { outcomesOf } from '../corpus/generated/batches';
import { home, prelude } from '../corpus/generated/programs';
import { tryPrograms } from '../corpus/generated/trials';

test('no action changes what a generated program prints', async () => {
  const { applications } = await tryPrograms([1, 2, 3, 4, 5, 6]);
  expect(applications.filter(({ fault }) => fault)).toEqual([]);
  expect(applications.length).toBeGreaterThan(80);
}, 180_000);

test('a batch tells which of its programs do not compile or link', async () => {
  const printing = (value: string) => `${prelude}namespace ${home} { int f(); void run() { printf("%d", ${value}); } }`;
  expect(await outcomesOf(['1', 'missing', 'f()', '2'].map(printing))).toEqual([
    '1',
    expect.stringMatching(/^error in line 3: .*missing/),
    expect.stringMatching(/^error: [^]*undefined/),
    '2',
  ]);
});
