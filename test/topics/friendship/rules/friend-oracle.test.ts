import { beforeAll, describe, expect, test } from 'vitest';
import { planOf } from '../../../../server/src/editing/action';
import { applyEdits } from '../../../../server/src/text/edit';
import { casesIn, errorLinesOf } from '../../../support/batch';
import { openFiles } from '../../../support/fixture';

// Each case is about its first friend declaration, and the compiler confirms the file that it is sorted into.

const firstFriend = /(template <[^>]*> )?friend [^;]*;/;
const withoutFriend = (code: string) => code.replace(firstFriend, '');

/** The code after the first fix of each finding, in turn; a fix that refuses gives nothing. */
async function review(code: string, ...rules: string[]) {
  const findings = (await openFiles({ 'main.cpp': code })).findings(...rules);
  const outcomes = findings.map(({ fixes }) => planOf(fixes[0]));
  return { findings, fixed: outcomes.flatMap(({ edits }) => (edits ? applyEdits(code, edits) : [])) };
}

async function failing(cases: { title: string; code: string }[]) {
  const errors = await errorLinesOf(cases.map(({ code }) => code));
  return cases.filter((_, at) => errors[at].length > 0).map(({ title }) => title);
}

const titlesOf = (cases) => cases.map(({ title }) => title);

describe.each(['friend-needed.txt', 'friend-needed-unseen.txt'])('a friend in %s', (file) => {
  const cases = casesIn(file);

  test('the compiler needs each', async () => {
    expect(await failing(cases)).toEqual([]);
    expect(await failing(cases.map(({ title, code }) => ({ title, code: withoutFriend(code) })))).toEqual(
      titlesOf(cases),
    );
  }, 120_000);

  test.each(cases)('$title', async ({ code }) => {
    const { findings } = await review(code, 'friend-unused', 'friend-redundant', 'friend-mismatch');
    const { index, 0: declaration } = firstFriend.exec(code);
    const isAboutIt = ({ place }) => index <= place.start && place.start < index + declaration.length;
    expect(findings.filter(isAboutIt).map(({ message }) => message)).toEqual([]);
    expect((await openFiles({ 'main.cpp': code })).findings('access-denied')).toEqual([]);
  });
});

describe.each([
  { file: 'friend-unneeded.txt', rules: ['friend-unused', 'friend-redundant'], compiles: true },
  { file: 'friend-mismatched.txt', rules: ['friend-mismatch'], compiles: false },
])('$file', ({ file, rules, compiles }) => {
  const cases = casesIn(file);
  let reviews;
  beforeAll(async () => {
    reviews = await Promise.all(cases.map(({ code }) => review(code, ...rules)));
  });

  test('the compiler agrees before the fix, and accepts the code after it', async () => {
    expect(await failing(cases)).toEqual(compiles ? [] : titlesOf(cases));
    const fixed = cases.flatMap(({ title }, at) =>
      reviews[at].fixed.map((code) => ({ title: `${title}: ${code}`, code })),
    );
    expect(await failing(fixed)).toEqual([]);
  }, 120_000);

  test.each(cases.map((each, at) => ({ ...each, at })))('$title', ({ at }) => {
    expect(reviews[at].findings).toHaveLength(1);
    expect(reviews[at].fixed).toHaveLength(1);
  });
});
