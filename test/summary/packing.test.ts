import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packBody, unpackBody } from '../../server/src/summary/bodies';
import { isPacked } from '../../server/src/summary/packing/search';
import { Reader, Writer } from '../../server/src/summary/packing/stream';
import { read } from './read';

const offset = fc.nat(8_000_000);
const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ minLength: 60, maxLength: 5000 }));
const item = fc.oneof(
  fc.tuple(fc.constant('text'), text),
  fc.tuple(fc.constant('offset'), offset),
  fc.tuple(fc.constant('count'), fc.nat(2 ** 30)),
);

test('what is written is read back', () => {
  const property = fc.property(fc.array(item), offset, (items, origin) => {
    const writer = new Writer();
    writer.restart(origin);
    for (const [type, value] of items) writer[type](value);
    const reader = new Reader(writer.toText(), origin);
    expect(items.map(([type]) => [type, reader[type]()])).toEqual(items);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('two names with one hash stay apart', () => {
  const names = ['Ab', 'BA', 'Ab', '__proto__', '12'];
  const writer = new Writer();
  for (const name of names) writer.text(name);
  const reader = new Reader(writer.toText(), 0);
  expect(names.map(() => reader.text())).toEqual(names);
});

const bodyOf = async (code: string) => (await read(code)).summary.declarations[0].body;

test('a packed body holds wherever it moves', async () => {
  const code = 'void f() { for (auto& x : xs) g(x, [&] { return x.y<int>(); }); }';
  const [here, there] = [await bodyOf(code), await bodyOf(' '.repeat(1000) + code)];
  expect(there.packed).toBe(here.packed);
  expect(packBody(unpackBody(there), there)).toEqual(there);
  expect(unpackBody(there).block.start).toBe(1000 + code.indexOf('{'));
});

test('names can be searched for without unpacking', async () => {
  const body = await bodyOf('int f() { /* secret */ return größe + value; }');
  expect(['value', 'größe', 'secret', 'val'].map((word) => isPacked(body.packed, word))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
