import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputOf } from '../../../support/compiler';
import { openFiles } from '../../../support/fixture';
import { comparatorBody, recordType } from './generator';

const seed = Number(process.env.CONFIDANT_SEED ?? 20261220);
const count = Number(process.env.CONFIDANT_RUNS ?? 400);

/** Tries the four laws on all triples of 96 records. */
const bruteForce = `
using Compare = bool (*)(const P&, const P&);
bool isStrictWeak(Compare less) {
  const int n = 4 * 4 * 2 * 3;
  auto at = [](int i) { return P{i % 4, i / 4 % 4, i / 16 % 2 == 1, Kind(i / 32)}; };
  // Bit j of above[i] is i < j, and of below[i] is j < i.
  unsigned __int128 above[n] = {}, below[n] = {}, one = 1;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      if (less(at(i), at(j))) above[i] |= one << j, below[j] |= one << i;
  for (int i = 0; i < n; i++) {
    if (above[i] & below[i]) return false;
    for (int j = 0; j < n; j++) {
      bool isLess = above[i] >> j & 1, isTied = !isLess && !(below[i] >> j & 1);
      if (isLess && (above[j] & ~above[i])) return false;
      if (isTied && (above[i] | below[i]) != (above[j] | below[j])) return false;
    }
  }
  return true;
}`;

const claims = {
  'a < a': 'f(a, a)',
  'both a < b and b < a': 'f(a, b) && f(b, a)',
  'a < b and b < c but not a < c': 'f(a, b) && f(b, c) && !f(a, c)',
  'a ties with b and b with c, yet a < c': '!f(a, b) && !f(b, a) && !f(b, c) && !f(c, b) && f(a, c)',
};

/** C++ that builds the objects of a message and tests what it says of them. */
function replay(message: string, index: number) {
  const claim = Object.keys(claims).find((each) => message.endsWith(`, ${each}.`));
  const assignments = [...message.matchAll(/\b([abc]) = \{(.*?)\}/g)].flatMap(([, object, fields]) =>
    fields.split(', ').map((field) => {
      const [name, value] = field.split(': ');
      return name === 'half()' ? `${object}.y = 2 * ${value};` : `${object}.${name} = ${value};`;
    }),
  );
  return `[] { Compare f = f${index}; P a{}, b{}, c{}; ${assignments.join(' ')} return ${claims[claim]}; }()`;
}

test('the checker agrees with the compiler on random comparators', async () => {
  const bodies = [...new Set(fc.sample(comparatorBody, { seed, numRuns: count }))];
  const functions = bodies.map((body, index) => `bool f${index}(const P& a, const P& b) { ${body} }`).join('\n');
  const uses = bodies.map((_, index) => `void use${index}(P* p) { std::sort(p, p + 9, f${index}); }`).join('\n');
  const { findings } = await openFiles({ 'main.cpp': `#include "p.h"\n${functions}\n${uses}`, 'p.h': recordType });
  const messages = new Map(findings('comparator-not-strict').map(({ line, message }) => [line - 2, message]));

  const checks = bodies.map((_, index) => {
    const message = messages.get(index);
    return `std::printf("%d %d\\n", isStrictWeak(f${index}), ${message ? replay(message, index) : 0});`;
  });
  const program = `#include <cstdio>\n#include <tuple>\n${recordType}${functions}${bruteForce}\nint main() {\n${checks.join('\n')}\n}`;
  const results = (await outputOf({ 'main.cpp': program }))
    .trim()
    .split('\n')
    .map((line, index) => ({
      body: bodies[index],
      message: messages.get(index),
      isSound: line[0] === '1',
      replays: line[2] === '1',
    }));

  const [sound, broken] = [results.filter(({ isSound }) => isSound), results.filter(({ isSound }) => !isSound)];
  const missed = broken.filter(({ message }) => !message);
  console.info(`seed ${seed}: ${sound.length} sound, ${broken.length} broken, ${broken.length - missed.length} caught`);
  expect(Math.min(sound.length, broken.length), 'too few of one kind to judge').toBeGreaterThan(bodies.length / 5);
  expect(sound.filter(({ message }) => message)).toEqual([]);
  expect(broken.filter(({ message, replays }) => message && !replays)).toEqual([]);
  expect(missed.length / broken.length, missed.map(({ body }) => body).join('\n')).toBeLessThanOrEqual(0.05);
});
