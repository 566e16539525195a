import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { locatorOver } from '../../server/src/cli/output';
import { Claims } from '../../server/src/cli/sharing/claims';
import { checkTarget } from '../../server/src/cli/sharing/results';
import { checkOnThreads } from '../../server/src/cli/sharing/share';
import { installationAt } from '../../server/src/workspace/runtime/installation';
import { ProjectIndex } from '../../server/src/workspace/indexing/project-index';
import { Summarizer } from '../../server/src/workspace/summaries/summarizer';
import { dist, Sandbox, unusedFriend } from '../support/sandbox';

vi.mock('node:os', async (original) => ({ ...(await original()), availableParallelism: () => 2 }));
afterEach(() => vi.restoreAllMocks());

/** Together, enough for a second thread. */
const PADDING = `//${'-'.repeat(1_600_000)}\n`;
const NAMES = ['a.h', 'b.h', 'c.h', 'd.h'];
const FILES = Object.fromEntries(NAMES.map((name) => [name, unusedFriend(name[0].toUpperCase()) + PADDING]));

/** The main thread takes the first file and then waits, so that the worker gets its chance at all the others. */
async function checkWithWorker(box: Sandbox, { prologue = '', onIndexed = () => undefined } = {}) {
  const real = JSON.stringify(join(dist, 'check-worker.js'));
  const signal = `require('node:fs').writeFileSync(__dirname + '/ended', '')`;
  box.write({ '../check-worker.cjs': `try { ${prologue}; require(${real}); } finally { ${signal} }` });
  const installation = { ...installationAt(dist), checkWorker: box.path('../check-worker.cjs') };
  const summarizer = new Summarizer({ installation, cache: undefined, interactive: false });
  onTestFinished(() => summarizer.dispose());
  const index = new ProjectIndex(summarizer);
  index.files.setScopes([{ root: box.root, recursive: true, named: [] }]);
  await index.settled();
  onIndexed();

  const locator = locatorOver(() => index.model());
  const targetOf = (path: string) => ({ path, config: {}, listsFixes: true });
  const alone = (path: string) => checkTarget(targetOf(path), index, locator, expect.unreachable).results;
  const here: string[] = [];
  const targets = index.ownPaths().map(targetOf);
  const checked = await checkOnThreads({ index, installation }, targets, ({ path }) => {
    while (!existsSync(box.path('../ended'))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    here.push(basename(path));
    return { results: alone(path) };
  });
  const results = checked.flatMap((each) => each.results);
  expect(results.filter(({ rule }) => rule === 'friend-unused')).toHaveLength(NAMES.length);
  expect(results).toEqual(index.ownPaths().flatMap(alone));
  return here.sort();
}

test('a worker finds what the main thread would', async () => {
  expect(await checkWithWorker(new Sandbox(FILES))).toEqual(['a.h']);
});

test('the main thread does the files that a dead worker had taken', async () => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const prologue = `require('node:worker_threads').parentPort.postMessage = () => { throw new Error('boom'); }`;
  expect(await checkWithWorker(new Sandbox(FILES), { prologue })).toEqual(NAMES);
  expect(stderr.mock.calls.join('')).toContain('a worker died, so the main thread takes over: boom');
});

test('a worker stops at a file that has changed since it was summarised', async () => {
  const box = new Sandbox(FILES);
  const here = await checkWithWorker(box, { onIndexed: () => box.write({ 'd.h': '\n\nclass Other {};\n' }) });
  expect(here).toEqual(['a.h', 'b.h', 'd.h']);
});

test('each item is claimed once, however the threads take turns', () => {
  const property = fc.property(fc.nat(40), fc.infiniteStream(fc.nat(2)), (count, turns) => {
    const { memory } = Claims.over(count);
    const threads = [0, 1, 2].map((at) => new Claims(memory).from(Math.floor((at * count) / 3)));
    const claimed = [];
    while (threads.length > 0) {
      const turn = turns.next().value % threads.length;
      const { done, value } = threads[turn].next();
      if (done) threads.splice(turn, 1);
      else claimed.push(value);
    }
    expect(claimed.sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
    expect(new Claims(memory).count).toBe(count);
  });
  fc.assert(property, { seed: 1 });
});
