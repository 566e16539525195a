import { expect, test } from 'vitest';
import { Refusal, type Action } from '../../server/src/editing/action';
import { fixAll, type Draft } from '../../server/src/review/fix-all';
import { Project } from '../../server/src/semantics';
import type { Edit } from '../../server/src/text/edit';

/** A draft in which each `word` in the file `a` is a finding, with the fixes that `fixesAt` gives. */
function fixed(text: string, word: RegExp, fixesAt: (place: Edit) => Action['edits'][], options = {}, traits = {}) {
  const texts = new Map(Object.entries({ a: text, b: '', locked: '' }));
  const errors: unknown[] = [];
  const draft: Draft = {
    text: (path) => texts.get(path) ?? '',
    model: () => new Project(() => '').model(),
    summarize: () => undefined,
    objection: (path) => (path === 'locked' ? 'it is locked' : undefined),
    replace: (changed) => changed.forEach((value, path) => texts.set(path, value)),
    findings: (path) =>
      [...draft.text(path).matchAll(word)].map(({ 0: found, index }) => {
        const place = { path, start: index, end: index + found.length, text: found };
        const fixes = fixesAt(place).map((edits) => ({ title: 'fix', safe: true, edits, ...traits }));
        return { rule: 'rule', severity: 'hint', message: found, place, fixes };
      }),
  };
  const result = fixAll(draft, ['a'], { unsafe: false, onRuleError: ({ error }) => errors.push(error), ...options });
  const refusals = [...result.refusals.values()].map(({ message }) => message);
  return { ...Object.fromEntries(texts), applied: result.applied, refusals, errors };
}

const note = (path: string): Edit => ({ path, start: 0, end: 0, text: '!' });

test('a fix may reveal further findings', () => {
  const result = fixed('x((()))y()', /\(\)/g, (place) => [() => [{ ...place, text: '' }, note('b')]]);
  expect(result).toMatchObject({ a: 'xy', b: '!!!!', applied: 4 });
});

test('no part of a fix is applied if one of its files must not change', () => {
  const result = fixed('x', /x/g, (place) => [() => [{ ...place, text: '' }, note('b'), note('locked')]]);
  expect(result).toMatchObject({ a: 'x', b: '', applied: 0, refusals: ['it is locked'] });
});

test('after a refusal the next fix is tried, and a fix that throws costs only itself', () => {
  const result = fixed('xyz', /[a-z]/g, (place) => [
    () => {
      throw place.text === 'x' ? new Error('boom') : new Refusal(`not ${place.text}`, place);
    },
    ...(place.text === 'y' ? [() => [{ ...place, text: 'Y' }]] : []),
  ]);
  expect(result).toMatchObject({ a: 'xYz', refusals: ['not z'], errors: expect.arrayContaining([new Error('boom')]) });
});

const flip = (place: Edit) => [() => [{ ...place, text: place.text === 'x' ? 'y' : 'x' }]];

test('fixes that undo each other are given up', () => {
  expect(() => fixed('xy', /[xy]/g, flip)).toThrow('did not settle');
});

test('what a fix has written is not fixed, unless it only moved a finding', () => {
  expect(fixed('x', /[xy]/g, flip)).toMatchObject({ a: 'y', refusals: ['another fix has just written this code'] });
  const swallow = (place: Edit) => [
    () => [place.text === 'p' ? { ...place, end: 2, text: '(q)' } : { ...place, text: 'Q' }],
  ];
  expect(fixed('pq', /[pq]/g, swallow)).toMatchObject({ a: '(Q)', refusals: [] });
});

test('the caller may veto a finding or an edit, and hears of each fix in order', () => {
  const upper = (place: Edit) => [() => [{ ...place, text: place.text.toUpperCase() }]];
  const heard: string[] = [];
  const result = fixed('wxyz', /[a-z]/g, upper, {
    veto: ({ message }) => (message === 'x' ? 'not that' : undefined),
    allows: ([edit]) => edit.text !== 'Y',
    onApply: (_finding, _fix, [change]) => heard.push(change.after),
  });
  expect(result).toMatchObject({ a: 'WxyZ', refusals: ['not that'] });
  expect(heard).toEqual(['Wxyz', 'WxyZ']);
  expect(fixed('w', /w/g, upper, { unsafe: true }, { manual: true })).toMatchObject({ a: 'w', refusals: [] });
});
