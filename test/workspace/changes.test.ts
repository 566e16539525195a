import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/edit';
import type { Progress } from '../../server/src/workspace/workspace';
import { Sandbox, UNUSED_IF_OPEN, unusedFriend } from '../support/sandbox';
import { foundIn, openWorkspace, ownFiles } from '../support/workspace';

const SAFE = 'class Safe {\n  friend struct Teller;\n  virtual void turn();\n};\n';
const teller = (body: string) => `#include "safe.h"\nstruct Teller { void work(Safe& safe) { ${body} } };\n`;
const [IDLE, BUSY] = [teller(''), teller('safe.turn();')];
const UNUSED = ['safe.h:2 friend-unused'];

describe('buffers', () => {
  test('win over the disk until they are closed, in the findings of other files too', async () => {
    const box = new Sandbox({ 'safe.h': SAFE, 'teller.cpp': IDLE });
    const workspace = openWorkspace(box);
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
    workspace.setBuffer(box.path('teller.cpp'), BUSY);
    expect(workspace.findings(box.path('safe.h'))).toBeUndefined();
    workspace.filesChanged([box.path('teller.cpp')]);
    expect(await foundIn(workspace, box)).toEqual([]);
    workspace.closeBuffer(box.path('teller.cpp'));
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
  });

  test('opened through a link do not double the file', async () => {
    const box = new Sandbox({ 'safe.h': SAFE, 'teller.cpp': BUSY });
    symlinkSync('teller.cpp', box.path('link.cpp'));
    const workspace = openWorkspace(box);
    workspace.setBuffer(box.path('link.cpp'), IDLE);
    expect(await ownFiles(workspace, box)).toEqual(['link.cpp', 'safe.h']);
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
  });

  test("from outside the folders get their own project, and leave the folders' alone", async () => {
    const box = new Sandbox({ 'safe.h': SAFE, 'teller.cpp': IDLE, '../other/safe.h': SAFE, '../other/t.cpp': BUSY });
    const workspace = openWorkspace(box);
    workspace.setBuffer(box.path('../other/safe.h'), SAFE);
    expect(await ownFiles(workspace, box)).toContain('../other/t.cpp');
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
    workspace.closeBuffer(box.path('../other/safe.h'));
    expect(await ownFiles(workspace, box)).toEqual(['safe.h', 'teller.cpp']);
  });

  test('win in every project that reads their file', async () => {
    const box = new Sandbox({ '.git/HEAD': '', 'safe.h': SAFE, 'app/teller.cpp': IDLE });
    const workspace = openWorkspace(box, ['app']);
    workspace.setBuffer(box.path('app/teller.cpp'), BUSY);
    workspace.setBuffer(box.path('safe.h'), SAFE);
    expect(await foundIn(workspace, box)).toEqual([]);
    workspace.closeBuffer(box.path('app/teller.cpp'));
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
    workspace.setBuffer(box.path('app/teller.cpp'), BUSY);
    expect(await foundIn(workspace, box)).toEqual([]);
  });

  test('are served before the rest is indexed, and what they include comes next', async () => {
    const others = Array.from({ length: 200 }, (_, at) => [`other${at}.h`, unusedFriend(`Other${at}`).repeat(2)]);
    const box = new Sandbox({ 'safe.h': SAFE, ...Object.fromEntries(others) });
    const steps: (Progress & { hasInclude: boolean })[] = [];
    const workspace = openWorkspace(box, ['.'], {
      onProgress: (step) => steps.push({ ...step, hasInclude: workspace.locate(box.path('safe.h')) !== undefined }),
    });
    workspace.setBuffer(box.path('teller.cpp'), IDLE);
    await workspace.bufferIndexed(box.path('teller.cpp'));
    expect(workspace.locate(box.path('teller.cpp'))?.file.text).toBe(IDLE);
    expect(workspace.findings(box.path('teller.cpp'))).toBeUndefined();
    await workspace.settled();
    expect([steps[0], steps.at(-1)]).toMatchObject([
      { done: 1, hasInclude: true },
      { done: 201, total: 201 },
    ]);
  });
});

describe('changes on the disk', () => {
  test('creating, renaming, ignoring and deleting all count', async () => {
    const box = new Sandbox({ 'safe.h': SAFE });
    const workspace = openWorkspace(box);
    const after = (...names: string[]) => {
      workspace.filesChanged(names.map((name) => box.path(name)));
      return foundIn(workspace, box);
    };
    expect(await after()).toEqual([]);
    box.write({ 'a/b/teller.cpp': IDLE });
    expect(await after('a')).toEqual(UNUSED);
    renameSync(box.path('a'), box.path('c'));
    expect(await after('a', 'c')).toEqual(UNUSED);
    expect(await ownFiles(workspace, box)).toEqual(['c/b/teller.cpp', 'safe.h']);
    box.write({ 'c/.gitignore': 'b' });
    expect(await after('c/.gitignore')).toEqual([]);
    rmSync(box.path('c/.gitignore'));
    expect(await after('c/.gitignore')).toEqual(UNUSED);
    rmSync(box.path('c'), { recursive: true });
    expect(await after('c')).toEqual([]);
  });

  test('`refresh` finds those that nobody reported', async () => {
    const box = new Sandbox({ 'safe.h': SAFE, 'teller.cpp': BUSY });
    const workspace = openWorkspace(box);
    await workspace.settled();
    box.write({ 'teller.cpp': IDLE });
    await workspace.refresh();
    expect(await foundIn(workspace, box)).toEqual(UNUSED);
  });

  test('a file may vanish between being listed and being read', async () => {
    const box = new Sandbox({ 'a.h': unusedFriend(), 'gone.h': unusedFriend('Gone'), 'compile_commands.json': '?' });
    // The broken database is logged just after the listing.
    const workspace = openWorkspace(box, ['.'], { log: () => rmSync(box.path('gone.h')) });
    expect(await foundIn(workspace, box)).toEqual(['a.h:3 friend-unused']);
    expect(workspace.skipped()).toEqual([]);
  });

  test('a branch switch changes thousands of files while they are being read', async () => {
    const names = Array.from({ length: 2000 }, (_, at) => `d${at % 20}/f${at}.hpp`);
    const box = new Sandbox(Object.fromEntries(names.map((name, at) => [name, `struct Old${at};`])));
    const workspace = openWorkspace(box);
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(workspace.isSettled).toBe(false);
    for (const [at, name] of names.entries()) {
      if (at % 2 === 0) rmSync(box.path(name));
      else box.write({ [name]: at % 100 === 1 ? unusedFriend(`New${at}`) : `struct New${at};` });
    }
    workspace.filesChanged(names.map((name) => box.path(name)));
    expect(await foundIn(workspace, box)).toHaveLength(20);
    expect([workspace.ownPaths().length, workspace.skipped()]).toEqual([1000, []]);
  });

  test('only the files that consulted a changed macro are summarised again', async () => {
    const box = new Sandbox({ 'a.h': UNUSED_IF_OPEN, 'b.h': 'class B {};', 'm.h': '' });
    const workspace = openWorkspace(box);
    await workspace.settled();
    const summaries = () => ['a.h', 'b.h'].map((name) => workspace.locate(box.path(name))?.file.summary);
    const before = summaries();
    workspace.setBuffer(box.path('m.h'), '#define OPEN public:\n');
    expect(await foundIn(workspace, box)).toEqual(['a.h:3 friend-unused']);
    expect(summaries().map((summary, at) => summary === before[at])).toEqual([false, true]);
  });
});

test('folders share one project, and each keeps its own config', async () => {
  const box = new Sandbox({
    'lib/safe.h': SAFE,
    'app/teller.cpp': IDLE + unusedFriend('App'),
    'app/.confidant.json': '{ "rules": { "friend-unused": "off" } }',
  });
  const workspace = openWorkspace(box, ['lib', 'app']);
  expect(await foundIn(workspace, box)).toEqual(['lib/safe.h:2 friend-unused']);
  workspace.setFolders([{ path: box.path('lib') }]);
  expect(await foundIn(workspace, box)).toEqual([]);
});

test('fix-all gives edits against the buffer, and changes nothing itself', async () => {
  const box = new Sandbox();
  const workspace = openWorkspace(box);
  const text = unusedFriend('A') + unusedFriend('B');
  workspace.setBuffer(box.path('a.h'), text);
  const edits = await workspace.fixAll(box.path('a.h'));
  expect(edits).toHaveLength(2);
  expect(applyEdits(text, edits)).toBe(text.replace(/ {2}friend.*\n/g, ''));
  expect(await foundIn(workspace, box)).toEqual(['a.h:3 friend-unused', 'a.h:8 friend-unused']);
});
