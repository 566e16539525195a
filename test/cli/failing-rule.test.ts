import { existsSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { check } from '../../server/src/cli/check';
import type { CheckResults } from '../../server/src/formats/results';
import type * as Registry from '../../server/src/topics';
import type { Rule } from '../../server/src/topics/rule';
import { Sandbox, unusedFriend } from '../support/sandbox';

// No real rule throws on purpose, so this one is made to, after it has reported.
vi.mock('../../server/src/topics', async (original) => {
  const registry = await original<typeof Registry>();
  const sabotage = (rule: Rule): Rule => ({
    ...rule,
    *check(context) {
      yield* rule.check(context);
      if (context.file.path.endsWith('/bad.h')) throw new Error('boom');
    },
  });
  return { ...registry, rules: registry.rules.map((rule) => (rule.id === 'friend-unused' ? sabotage(rule) : rule)) };
});

afterEach(() => vi.restoreAllMocks());

test('a rule that throws costs only its own findings on that file, and the run exits with 2', async () => {
  const box = new Sandbox({
    'bad.h': `${unusedFriend('Bad')}class Own { friend class Own; }; // confidant-ignore friend-unused\n`,
    'good.h': unusedFriend(),
  });
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  const code = await check([box.root], { format: 'json', cache: false, writeBaseline: box.path('base.json') }, '1');

  const { findings, incomplete } = JSON.parse(String(stdout?.mock.calls[0]?.[0])) as CheckResults;
  expect(findings.map(({ path, rule }) => `${path.split('/').at(-1)} ${rule}`)).toEqual([
    'bad.h friend-redundant',
    'good.h friend-unused',
  ]);
  expect(stderr?.mock.calls.join('')).toMatch(/the rule friend-unused failed on .*bad\.h: boom\n.*may be missing/);
  expect({ code, incomplete }).toEqual({ code: 2, incomplete: true });
  expect(existsSync(box.path('base.json'))).toBe(false);
});
