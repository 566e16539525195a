import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Workspace } from '../../server/src/workspace/workspace';
import { Sandbox } from '../support/sandbox';
import { unsealed } from '../support/unsealed';
import { openWorkspace } from '../support/workspace';

/** Versions of each file, chosen so that a change to one alters the findings of another. */
const versions: Record<string, string[]> = {
  'safe.h': [
    '#include "macros.h"\nclass Safe {\n  friend struct Teller;\n  OPEN int gold;\n public:\n  int id();\n};\n',
    '#include <Extra>\nclass Safe {\n  friend struct Teller;\n  friend struct Extra;\n  int gold;\n};\n',
    '#include "out/made.h"\nclass Safe {\n  friend struct Teller; // NOLINT(friend-unused)\n  OPEN int gold;\n};\n',
  ],
  'macros.h': ['#define OPEN public:\n#define TAKE(s) 0\n', '#define OPEN\n#define TAKE(s) s.gold\n', '\0binary'],
  'src/teller.cpp': [
    '#include "safe.h"\nstruct Teller { int take(Safe& s) { return TAKE(s); } };\n',
    '#include "safe.h"\nstruct Teller { int take(Safe& s) { return s.gold; } };\n',
    '#include "safe.h"\nstruct Teller { bool less(Safe& s) { return false; } };\n',
  ],
  'src/Extra': ['struct Extra {};\nclass Own { friend class Own; };\n', '#define OPEN public:\n'],
  'out/made.h': ['#define OPEN public:\n', 'struct Teller {};\n'],
  '.gitignore': ['out/\n', 'src/\n', 'out/\nmacros.h\n'],
  '.confidant.json': [
    '{"preset":"strict"}',
    '{"macros":{"OPEN":"public:"}}',
    '{"vendored":["src"],"exclude":["m*.h"]}',
  ],
};

const step = fc.record({
  kind: fc.constantFrom('save', 'save', 'delete', 'open', 'open', 'type', 'type', 'close'),
  name: fc.constantFrom(...Object.keys(versions)),
  pick: fc.nat(200),
  typed: fc.constantFrom('', '{', '}', ';', ' ', '/*', '"', 'private:', '\n#define gold id\n', '\n#if 0\n'),
  pause: fc.constantFrom('none', 'turn', 'settle', 'settle'),
});

async function stateOf(workspace: Workspace) {
  await workspace.settled();
  const findings = workspace.ownPaths().map((path) => ({
    summary: unsealed(workspace.locate(path)?.file.sealed),
    findings: workspace
      .findings(path)
      ?.map(({ fixes, ...rest }) => ({ ...rest, fixes: fixes?.map((fix) => fix.title) })),
  }));
  return { paths: workspace.ownPaths(), findings, skipped: workspace.skipped() };
}

test('after any sequence of edits, the findings are those of a fresh start', async () => {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 16 }), async (steps) => {
    const box = new Sandbox(Object.fromEntries(Object.entries(versions).map(([name, [text = '']]) => [name, text])));
    const edited = openWorkspace(box);
    const buffers = new Map<string, string>();
    for (const { kind, name, pick, typed, pause } of steps) {
      const [path, texts = []] = [box.path(name), versions[name]];
      const version = texts[pick % texts.length] ?? '';
      if (kind === 'save' || kind === 'delete' || name.startsWith('.')) {
        if (kind === 'delete') rmSync(path, { force: true });
        else box.write({ [name]: version });
        edited.filesChanged([path]);
      } else if (kind === 'close') {
        buffers.delete(path);
        edited.closeBuffer(path);
      } else {
        const old = buffers.get(path) ?? version;
        const at = pick % (old.length + 1);
        const text = kind === 'open' ? version : old.slice(0, at) + typed + old.slice(at + (pick % 3));
        buffers.set(path, text);
        edited.setBuffer(path, text);
      }
      if (pause !== 'none') await (pause === 'turn' ? setImmediate() : stateOf(edited));
    }

    const fresh = openWorkspace(box);
    for (const [path, text] of buffers) fresh.setBuffer(path, text);
    const expected = await stateOf(fresh);
    expect(await stateOf(edited)).toEqual(expected);
    outcomes.add(expected.findings.flatMap(({ findings = [] }) => findings.map(({ rule }) => rule)).join());
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) });
  expect(outcomes.size).toBeGreaterThan(4);
});
