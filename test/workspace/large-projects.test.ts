import { rmSync, statSync, utimesSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { Checker } from '../../server/src/cli/checker';
import { Run } from '../../server/src/cli/run';
import { Selection } from '../../server/src/cli/selection';
import { FILES_OF_A_LARGE_PROJECT } from '../../server/src/workspace/files/disk';
import { Sandbox, UNUSED_IF_OPEN, unusedFriend } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

const reads = vi.hoisted(() => []);
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, readFileSync: (path, ...rest) => (reads.push(String(path)), fs.readFileSync(path, ...rest)) };
});
vi.mock('../../server/src/workspace/runtime/installation', async (original) => {
  const real = await original();
  return { ...real, currentInstallation: () => ({ ...real.currentInstallation(), build: 'test' }) };
});
afterEach(() => vi.unstubAllEnvs());

async function largeProject() {
  const filler = Array.from({ length: FILES_OF_A_LARGE_PROJECT }, (_, at) => [
    `part${at % 3}/f${at}.h`,
    `int f${at}();`,
  ]);
  const box = new Sandbox({
    ...Object.fromEntries(filler),
    'a.h': unusedFriend(),
    'bank/bank.h': UNUSED_IF_OPEN,
    'open.h': '#define OPEN public:\n',
    'gen.h': `// @generated\n${unusedFriend('Gen')}`,
  });
  vi.stubEnv('CONFIDANT_CACHE_DIR', box.cache);
  // Files that were written a moment ago are not recorded.
  await pause(2600);
  return box;
}

function check(box, { cache = true, meanwhile = () => undefined } = {}) {
  reads.length = 0;
  return Run.over([box.root], { cache, recalls: true }, async (run) => {
    meanwhile();
    const { findings } = await new Checker(run, new Selection({})).check();
    return findings.map(({ path, line }) => `${path.replace(/.*\/project\//, '')}:${line}`);
  });
}
const sourcesRead = (box) =>
  reads.filter((path) => path.startsWith(box.root)).map((path) => path.slice(box.root.length + 1));

test('a warm run reads only what changed or is needed, and finds what a fresh one does', async () => {
  const box = await largeProject();
  expect(await check(box)).toEqual(['a.h:3', 'bank/bank.h:3']);
  expect(await check(box)).toEqual(['a.h:3', 'bank/bank.h:3']);
  expect(sourcesRead(box)).toEqual([]);

  const { atime, mtime } = statSync(box.path('open.h'));
  box.write({ 'open.h': '#define OPEN private:' });
  utimesSync(box.path('open.h'), atime, mtime);
  expect(await check(box)).toEqual(['a.h:3']);
  expect(sourcesRead(box).filter((name) => name.startsWith('part'))).toEqual([]);

  rmSync(box.path('a.h'));
  box.write({ 'part0/f0.h': unusedFriend('New') });
  expect(await check(box)).toEqual(['part0/f0.h:3']);
  expect(await check(box, { cache: false })).toEqual(['part0/f0.h:3']);
});

test('a run starts again if a file changes before its text is needed', async () => {
  const box = await largeProject();
  await check(box);
  box.write({ 'part0/f0.h': '' });
  expect(await check(box, { meanwhile: () => box.write({ 'a.h': `\n\n${unusedFriend()}` }) })).toContain('a.h:5');
});

test('an editor keeps no texts, and catches up with a change that nobody reported', async () => {
  const box = await largeProject();
  const workspace = openWorkspace(box);
  await workspace.settled();
  box.write({ 'a.h': `\n${unusedFriend()}` });
  expect(() => workspace.locate(box.path('a.h')).file.text).toThrow('has changed since it was read');
  expect(await foundIn(workspace, box)).toEqual(['a.h:4 friend-unused', 'bank/bank.h:3 friend-unused']);

  workspace.setBuffer(box.path('open.h'), box.read('open.h'));
  box.write({ 'open.h': '' });
  expect(workspace.locate(box.path('open.h')).file.text).toBe('#define OPEN public:\n');
});
