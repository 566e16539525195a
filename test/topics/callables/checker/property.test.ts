import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparatorNotStrict } from '../../../../server/src/topics/callables/rules/comparator-not-strict';
import { verdictAt } from '../../../../server/src/topics/callables/verdicts';
import { outputOf } from '../../../support/compiler';
import { openFiles } from '../../../support/fixture';
import { comparatorBody, recordType } from './generator';

const seed = Number(process.env.CONFIDANT_SEED ?? 20261220);
const count = Number(process.env.CONFIDANT_RUNS ?? 500);

const headers = ['algorithm', 'cmath', 'cstdio', 'optional', 'tuple', 'vector']
  .map((name) => `#include <${name}>\n`)
  .join('');

/** Tries the four laws on all triples of up to 96 records, which vary in the members that a body reads, under each setting. */
const bruteForce = `
using Compare = bool (*)(const P&, const P&);
std::vector<P> records(int varied) {
  static const Inner depths[] = {{0}, {1}, {2}};
  const std::vector<int> lists[] = {{}, {0}, {1}, {2}, {0, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 2}, {2, 0}, {0, 0, 1}, {0, 1, 0}};
  std::vector<P> all;
  for (int i = 0; i < 96; i++) {
    int n = i / 8;
    P p{i % 4, 0, i / 4 % 2 == 1};
    if (varied == 0) p.y = n % 4, p.kind = Kind(n / 4);
    if (varied == 1) p.inner = n % 4 == 3 ? nullptr : depths + n % 4;
    if (varied == 2) p.items = lists[n];
    if (varied == 3) p.real = n * 0.3;
    all.push_back(p);
  }
  return all;
}
bool holdsFor(Compare less, const std::vector<P>& all) {
  const int n = 96;
  // Bit j of above[i] is i < j, and of below[i] is j < i.
  unsigned __int128 above[n] = {}, below[n] = {}, one = 1;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      if (less(all[i], all[j])) above[i] |= one << j, below[j] |= one << i;
  for (int i = 0; i < n; i++) {
    if (above[i] & below[i]) return false;
    for (int j = 0; j < n; j++) {
      bool isLess = above[i] >> j & 1, isTied = !isLess && !(below[i] >> j & 1);
      if (isLess && (above[j] & ~above[i])) return false;
      if (isTied && (above[i] | below[i]) != (above[j] | below[j])) return false;
    }
  }
  return true;
}
bool isStrictWeak(Compare less, int varied) {
  for (column = 0; column < 3; column++) {
    down = column == 1, direction = down ? -1 : 1;
    if (!holdsFor(less, records(varied))) return false;
  }
  return true;
}
#define assert(law) failures += !(law)
`;

const variedBy = (body: string) => ['inner', 'items', 'real'].findIndex((member) => body.includes(member)) + 1;

/** The assertions that the code action writes, unless they leave something to the reader. */
function assertionsOf({ fixes }) {
  const [{ text }] = fixes.at(-1).edits();
  return text.includes('// Arrange') ? undefined : text.split('\n').slice(1, -2).join('\n');
}

test('the checker agrees with the compiler on random comparators', async () => {
  const bodies = [...new Set(fc.sample(comparatorBody, { seed, numRuns: count }))];
  const functions = bodies.map((body, index) => `bool f${index}(const P& a, const P& b) { ${body} }`).join('\n');
  const uses = bodies.map((_, index) => `void use${index}(P* p) { std::sort(p, p + 9, f${index}); }`).join('\n');
  const source = `#include "p.h"\n${functions}\n${uses}`;
  const { model, file } = await openFiles({ 'main.cpp': source, 'p.h': recordType });
  // Hundreds of comparators in one file are no real code, so they run without a rule's budget of time.
  const problems = [...comparatorNotStrict.check({ model, file: file(), option: () => 0, thorough: false })];
  const found = new Map(problems.map((problem) => [file().lines.positionAt(problem.place.start).line - 1, problem]));
  const assertions = bodies.map((_, index) => found.has(index) && assertionsOf(found.get(index)));

  const checks = bodies.map((body, index) => {
    const replay = `[] { int failures = 0;\n${assertions[index] || ''}\nreturn failures > 0; }()`;
    return `{ int sound = isStrictWeak(f${index}, ${variedBy(body)}); std::printf("%d %d\\n", sound, ${replay}); }`;
  });
  const program = `${headers}${recordType}${functions}${bruteForce}\nint main() {\n${checks.join('\n')}\n}`;
  const results = (await outputOf({ 'main.cpp': program }, 'c++17'))
    .trim()
    .split('\n')
    .map((line, index) => ({
      body: bodies[index],
      message: found.get(index)?.message,
      assertions: assertions[index],
      verdict: verdictAt(model, file(), source.indexOf(`f${index}(`)).kind,
      isSound: line[0] === '1',
      replays: line[2] === '1',
    }));

  const [sound, broken] = [results.filter(({ isSound }) => isSound), results.filter(({ isSound }) => !isSound)];
  const missed = broken.filter(({ message }) => !message);
  console.info(
    `seed ${seed}: ${sound.length} sound, ${broken.length} broken, ${broken.length - missed.length} caught, ${broken.filter(({ replays }) => replays).length} replayed, ${sound.filter(({ verdict }) => verdict === 'holds').length} shown to hold`,
  );
  expect(Math.min(sound.length, broken.length), 'too few of one kind to judge').toBeGreaterThan(bodies.length / 5);
  expect(sound.filter(({ message }) => message)).toEqual([]);
  expect(broken.filter(({ verdict }) => verdict === 'holds')).toEqual([]);
  expect(broken.filter(({ assertions, replays }) => assertions && !replays)).toEqual([]);
  expect(broken.filter(({ replays }) => replays).length).toBeGreaterThan(0.8 * broken.length);
  expect(sound.filter(({ verdict }) => verdict === 'holds').length).toBeGreaterThan(0.9 * sound.length);
  expect(missed.length / broken.length, missed.map(({ body }) => body).join('\n')).toBeLessThanOrEqual(0.05);
});
