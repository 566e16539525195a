import { renameSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Checker } from '../../server/src/cli/checker';
import { Run } from '../../server/src/cli/run';
import type * as Findings from '../../server/src/review/findings';
import type * as Installations from '../../server/src/workspace/runtime/installation';
import { randomEdit, randomFrom } from '../support/random-edits';
import { dist, Sandbox } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

const checked = vi.hoisted((): string[] => []);

vi.mock('../../server/src/review/findings', async (original) => {
  const findings = await original<typeof Findings>();
  const findingsOf: typeof findings.findingsOf = (model, file, ...rest) => {
    checked.push(file.path);
    return findings.findingsOf(model, file, ...rest);
  };
  return { ...findings, findingsOf };
});

// Only a build has a cache.
vi.mock('../../server/src/workspace/runtime/installation', async (original) => {
  const installation = await original<typeof Installations>();
  return { ...installation, currentInstallation: () => installation.installationAt(dist) };
});

const project = {
  '.confidant.json': '{"preset": "strict"}',
  'safe.h': `#include "money.h"
namespace bank {
class Safe {
  friend class Teller;
  friend class Auditor;
 public:
  int total() const { return gold_.amount(); }
  bool isEmpty() const { return total() == 0; }
  void polish();
 private:
  void spare();
  Money gold_;
  int silver_ = 0;
};
}
`,
  'money.h': 'class Money {\n public:\n  int amount() const { return cents_; }\n private:\n  int cents_ = 0;\n};\n',
  'safe.cpp':
    '#include "safe.h"\nusing namespace bank;\nvoid Safe::spare() { silver_ = 1; }\nvoid Safe::polish() { total(); }\n',
  'teller.h':
    '#include "safe.h"\nnamespace bank {\nclass Teller {\n public:\n  int take(Safe& safe);\n private:\n  int taken_;\n};\n}\n',
  'teller.cpp':
    '#include "teller.h"\nusing namespace bank;\nint Teller::take(Safe& safe) {\n  taken_++;\n  return safe.silver_;\n}\n',
  'auditor.cpp':
    '#include "safe.h"\nnamespace bank {\nclass Auditor {\n  int look(Safe& safe) {\n    return safe.isEmpty();\n  }\n};\n}\n',
  'other.cpp': 'using namespace std;\nclass Other {\n  int idle_;\n public:\n  int one() { return 1; }\n};\n',
};

async function check(box: Sandbox, cache: boolean) {
  vi.stubEnv('CONFIDANT_CACHE_DIR', box.path('../cache'));
  checked.length = 0;
  const selection = { key: '', admits: () => true };
  return (await Run.over([box.root], { cache }, (run) => new Checker(run, selection).check(true))).findings;
}

test('after a change, only the files whose findings read it are checked again', async () => {
  const box = new Sandbox(project);
  await check(box, true);
  box.write({ 'other.cpp': `${project['other.cpp']}int two() { return 2; }\n` });
  await check(box, true);
  expect(checked.map((path) => basename(path))).toEqual(['other.cpp']);

  box.write({ 'teller.cpp': project['teller.cpp'].replace('safe.silver_', '0') });
  const findings = await check(box, true);
  expect(checked.map((path) => basename(path))).not.toContain('other.cpp');
  expect(findings.filter(({ rule }) => rule === 'friend-unused')).toHaveLength(2);
});

test('after any edits, renames and deletions, kept answers give the findings of a fresh start', async () => {
  const outcomes = new Set<string>();
  for (let seed = 1; seed <= Number(process.env.PROPERTY_RUNS ?? 6); seed++) {
    const random = randomFrom(seed * 7919);
    const box = new Sandbox(project);
    const editor = openWorkspace(box);
    const names = Object.keys(project).slice(1);
    for (let step = 0; step < 10; step++) {
      const fresh = await check(box, false);
      expect(await check(box, true), `seed ${seed}, step ${step}`).toEqual(fresh);
      expect(await foundIn(editor, box), `seed ${seed}, step ${step}`).toEqual(await foundIn(openWorkspace(box), box));
      outcomes.add(JSON.stringify(fresh.map(({ message }) => message)));

      const [at, kind] = [random(names.length), random(20)];
      const path = box.path(names[at]);
      if (kind === 0) rmSync(box.path(names.splice(at, 1)[0]));
      else if (kind === 1) renameSync(path, box.path((names[at] = `x${names[at]}`)));
      else box.write({ [names[at]]: randomEdit(box.read(names[at]), random) });
      editor.filesChanged([path, ...names.map((name) => box.path(name))]);
    }
  }
  expect(outcomes.size).toBeGreaterThan(10);
});
