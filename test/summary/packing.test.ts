import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../server/src/summary/packing';

const word = fc.oneof(fc.constantFrom('name', 'shared', 'call'), fc.string({ unit: 'binary' }));
const key = fc.constantFrom('name', 'args', 'operatorAt', 'shared', 'notInTheVocabulary');
const offset = fc.nat(8_000_000);

const { node } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, word, offset, fc.constant(true), fc.array(tie('value')), tie('node')),
  node: fc
    .tuple(fc.dictionary(key, tie('value'), { noNullPrototype: true }), word, offset, offset, fc.nat(2))
    .map(([fields, kind, start, length, form]) => ({
      ...fields,
      ...(form > 0 && { start, end: start + length }),
      ...(form > 1 && { kind }),
    })),
}));

test('a packed tree unpacks to the same', () => {
  const property = fc.property(node, offset, (tree, origin) => {
    expect(unpack(pack(tree, origin), origin)).toEqual(tree);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('names can be searched for without unpacking, even one that is also a key', () => {
  expect(pack({ text: 'value' }, 0)).toContain('value');
  expect(pack({ value: true }, 0)).not.toContain('value');
});
