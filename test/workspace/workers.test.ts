import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import * as summarizing from '../../server/src/summary/summarize';
import { installationAt } from '../../server/src/workspace/runtime/installation';
import { dist, Sandbox, UNUSED_IF_OPEN, unusedFriend } from '../support/sandbox';
import { foundIn, openWorkspace } from '../support/workspace';

/** Too large for the main thread of an editor's workspace. */
const PADDING = `//${'-'.repeat(20_000)}\n`;
const padded = (name: string) => unusedFriend(name) + PADDING;
const FILES = { 'a.h': padded('A'), 'b.h': padded('Poison'), 'c.h': padded('C') };
const foundFor = (...names: string[]) => names.map((name) => `${name}:3 friend-unused`);

/** A workspace whose real workers run `sabotage` first. */
function sabotaged(box: Sandbox, sabotage: string) {
  box.write({ '../worker.cjs': `${sabotage};\nrequire(${JSON.stringify(join(dist, 'worker.js'))});` });
  const log: string[] = [];
  const installation = { ...installationAt(dist), worker: box.path('../worker.cjs') };
  return { log, workspace: openWorkspace(box, ['.'], { installation, log: (line) => log.push(line) }) };
}

const onPoison = (action: string) => `
  const port = require('node:worker_threads').parentPort, on = port.on.bind(port), fs = require('node:fs');
  port.on = (event, listener) => on(event, (job) => { if (job.text.includes('Poison')) { ${action} } listener(job); })`;

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('workers see the same macros as the main thread, also after a change', async () => {
  const box = new Sandbox({ 'a.h': UNUSED_IF_OPEN + PADDING, 'm.h': '#define OPEN public:\n' });
  const { workspace, log } = sabotaged(box, `require('node:fs').writeFileSync(__dirname + '/started', 'yes')`);
  expect(await foundIn(workspace, box)).toEqual(foundFor('a.h'));
  workspace.setBuffer(box.path('m.h'), '');
  expect(await foundIn(workspace, box)).toEqual([]);
  expect([box.read('../started'), log]).toEqual(['yes', []]);
});

test('a worker that dies is restarted, and its files are tried again', async () => {
  const box = new Sandbox(FILES);
  const once = `if (!fs.existsSync(__dirname + '/died')) { fs.writeFileSync(__dirname + '/died', ''); process.exit(9); }`;
  const { workspace, log } = sabotaged(box, onPoison(once));
  expect(await foundIn(workspace, box)).toEqual(foundFor('a.h', 'b.h', 'c.h'));
  expect(log).toEqual(['a worker died and is restarted: the worker exited with code 9']);
});

test('a worker that hangs is replaced', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const box = new Sandbox({ 'b.h': padded('Poison') });
  const once = `if (!fs.existsSync(__dirname + '/hung')) { fs.writeFileSync(__dirname + '/hung', ''); for (;;); }`;
  const { workspace, log } = sabotaged(box, onPoison(once));
  while (!existsSync(box.path('../hung'))) await sleep(20);
  // Lets the worker's first message through.
  await sleep(20);
  vi.advanceTimersByTime(60_000);
  expect(await foundIn(workspace, box)).toEqual(foundFor('b.h'));
  expect(log).toEqual(['a worker died and is restarted: no answer in 60 seconds']);
});

test('a file that aborts the parser every time is skipped', async () => {
  const box = new Sandbox(FILES);
  const { workspace } = sabotaged(box, onPoison(`throw new WebAssembly.RuntimeError('Aborted(OOM)');`));
  expect(await foundIn(workspace, box)).toEqual(foundFor('a.h', 'c.h'));
  expect(workspace.skipped()).toEqual([{ path: box.path('b.h'), reason: 'internal error: Aborted(OOM)', fault: true }]);
});

test('the main thread takes over if no worker can start', async () => {
  const box = new Sandbox(FILES);
  const { workspace, log } = sabotaged(box, `throw new Error('no threads here')`);
  expect(await foundIn(workspace, box)).toEqual(foundFor('a.h', 'b.h', 'c.h'));
  expect(log).toEqual(['a worker could not start: no threads here']);
});

test("workers take over if the main thread's parser aborts", async () => {
  const box = new Sandbox();
  const { workspace, log } = sabotaged(box, '');
  const summarize = vi.spyOn(summarizing, 'summarize').mockImplementation(() => {
    throw new WebAssembly.RuntimeError('unreachable');
  });
  for (const name of ['a.h', 'b.h']) workspace.setBuffer(box.path(name), unusedFriend(name.charAt(0)));
  expect(await foundIn(workspace, box)).toEqual(foundFor('a.h', 'b.h'));
  expect(summarize).toHaveBeenCalledOnce();
  expect(log).toEqual([expect.stringContaining('workers take over: unreachable')]);
});
