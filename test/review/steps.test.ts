import { afterEach, beforeEach, expect, test } from 'vitest';
import { budget, BudgetExceeded } from '../../server/src/editing/budget';
import { findingsOf } from '../../server/src/review/findings';
import { fixAll } from '../../server/src/review/fix-all';
import { cached, classesIn, Project } from '../../server/src/semantics';
import { rules } from '../../server/src/topics';
import { open } from '../support/fixture';

const code = 'class Log {};\nclass Safe { friend class Log; int gold_; public: int gold() const { return gold_; } };\n';
const friendUnused = rules.find(({ id }) => id === 'friend-unused');
const ruleOf = (id, check) => ({ ...friendUnused, id, check });
const spin = () => {
  for (;;);
};

const usual = budget.milliseconds;
beforeEach(() => void (budget.milliseconds = 2000));
afterEach(() => void (budget.milliseconds = usual));

test('a rule that never yields fails like one that throws, and leaves no half-made answer', async () => {
  const { model, file } = await open(code);
  let spins = 0;
  const nameOf = cached(
    (cls) => (spins++ === 0 ? spin() : cls.name),
    () => 'half made',
  );
  const ask = ({ model, file }) => classesIn(model, file).map((cls) => ({ place: cls.place, message: nameOf(cls) }));
  const chosen = [friendUnused, ruleOf('endless', ask), ruleOf('later', ask)];
  for (let run = 0; run < 2; run++) {
    const failures = [];
    const findings = findingsOf(model, file(), {}, (failure) => failures.push(failure), chosen);
    expect(failures).toEqual([{ rule: 'endless', path: file().path, error: expect.any(BudgetExceeded) }]);
    expect(findings.filter(({ rule }) => rule === 'later').map(({ message }) => message)).toEqual(['Log', 'Safe']);
    const unused = findings.find(({ rule }) => rule === 'friend-unused');
    expect(classesIn(model, file())).toHaveLength(2);
    expect(unused.fixes[0].edits()).not.toEqual([]);
  }
});

test('slow rules do not use up each other’s time', async () => {
  const { model, file } = await open(code);
  const slow = ({ model, file }) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    return [{ place: classesIn(model, file)[0].place, message: 'done' }];
  };
  const chosen = ['a', 'b', 'c', 'd', 'e'].map((id) => ruleOf(id, slow));
  expect(findingsOf(model, file(), {}, expect.unreachable, chosen)).toHaveLength(5);
});

test('a fix that never yields is reported once, and the others are applied', () => {
  const endless = { title: 'Spin', safe: true, edits: spin };
  const place = { path: '/a.h', start: 0, end: 1 };
  let text = 'x';
  const mend = { title: 'Mend', safe: true, edits: () => [{ ...place, text: 'y' }] };
  const draft = {
    text: () => text,
    model: () => new Project(() => '').model(),
    summarize: () => undefined,
    objection: () => undefined,
    replace: (texts) => (text = texts.get('/a.h')),
    findings: () => [
      { rule: 'endless', place, fixes: [endless] },
      ...(text === 'x' ? [{ rule: 'sound', place, fixes: [mend] }] : []),
    ],
  };
  const failures = [];
  expect(fixAll(draft, ['/a.h'], { unsafe: false, onRuleError: (failure) => failures.push(failure) }).applied).toBe(1);
  expect(failures).toEqual([{ rule: 'endless', path: '/a.h', error: expect.any(BudgetExceeded) }]);
});
