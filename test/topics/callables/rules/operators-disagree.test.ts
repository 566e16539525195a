import { expect, test } from 'vitest';
import { open } from '../../../support/fixture';

async function messageOn(members: string) {
  const { findings } = await open(`struct P { ${members} };`);
  return findings('operators-disagree')[0].message;
}

test('does not say that the keys of a copy are equal', async () => {
  expect(await messageOn('int x, y; bool operator==(const P& o) const { return x == o.x && y != o.y; }')).toBe(
    'The `operator==` of `P` is not reflexive: `a == b` is false even though `b` is a copy of `a`.',
  );
});

test('names only the last of many conditions', async () => {
  const same = [...'abcdefg'].map((name) => `${name} == o.${name}`).join(' && ');
  const message = await messageOn(`
    int a, b, c, d, e, f, g, h;
    bool operator==(const P& o) const { return ${same} && h == o.h; }
    bool operator!=(const P& o) const { return !(${same}); }`);
  expect(message).toContain('when, among other things, `a.f` equals `b.f`, `a.g` equals `b.g` and `a.h`');
});
