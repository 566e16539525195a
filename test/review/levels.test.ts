import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/editing/action';
import { findingsOf } from '../../server/src/review/findings';
import { open } from '../support/fixture';

const refuse = () => {
  throw new Refusal('it cannot be done', { path: '', start: 0, end: 0 });
};
const problems = {
  plain: {},
  lower: { level: 'info' },
  offered: { level: 'hint', fixes: [{ edits: refuse }, { edits: () => [] }] },
  refused: { level: 'hint', fixes: [{ edits: refuse }] },
  optional: { level: 'strict' },
  retired: { level: 'retired' },
};

/** Runs a rule that finds one problem of each kind, and the lesser ones only if they are wanted. */
async function shown(config, comment = '') {
  const { model, file } = await open(
    Object.keys(problems)
      .map((name) => `int ${name}; ${comment}`)
      .join('\n'),
  );
  const rule = {
    id: 'friend-too-broad',
    severity: 'warning',
    check: ({ thorough }) =>
      Object.entries(problems)
        .filter(([name]) => thorough || !/optional|retired/.test(name))
        .map(([name, problem]) => {
          const start = file().text.indexOf(name);
          return { ...problem, message: name, place: { path: file().path, start, end: start + name.length } };
        }),
  };
  const findings = findingsOf(model, file(), config, ({ error }) => expect.fail(String(error)), [rule as never]);
  return findings.map(({ message, severity }) => `${message} ${severity}`).join(', ');
}

test('a first run shows each problem at its own level, and no hint that would be refused', async () => {
  expect(await shown({})).toBe('plain warning, lower info, offered hint');
});

test('the strict preset, or an option that the user set, adds the rest as hints', async () => {
  const all = 'plain warning, lower info, offered hint, refused hint, optional hint';
  expect(await shown({ preset: 'strict' })).toBe(all);
  expect(await shown({ rules: { 'friend-too-broad': { options: { minimumMembers: 2 } } } })).toBe(all);
});

test('a severity that the user set holds for all but the retired', async () => {
  expect(await shown({ rules: { 'friend-too-broad': 'error' } })).toBe(
    'plain error, lower error, offered error, refused error, optional error',
  );
});

test.each(['recommended', 'strict'])(
  'the suppression of a problem that is not shown is no finding in %s',
  async (preset) => {
    expect(await shown({ preset }, '// confidant-ignore friend-too-broad')).toBe('');
  },
);
