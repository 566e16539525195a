import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { loadParser } from '../../syntax/parser';
import type { MacroDefinition, MacroLookup } from '../../syntax/source';
import { Cache } from './cache';
import { runJob, storeSummary } from './summary-job';
import type { WorkerReply, WorkerRequest, WorkerSetup } from './worker-pool';

/** Any nicer, and a large file could seem to hang while a build runs. */
const NICENESS = 5;

const setup = workerData as WorkerSetup;
const cache = setup.cache && new Cache(setup.cache);
const macros = new Map<string, readonly MacroDefinition[]>();
const none: readonly MacroDefinition[] = [];
const lookup: MacroLookup = (name) => macros.get(name) ?? none;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);

// Only on Linux does this affect the one thread, and not the editor's whole server.
if (setup.yieldsToRequests && process.platform === 'linux') {
  try {
    setPriority(Math.max(getPriority(), NICENESS));
  } catch {
    // A sandbox may forbid it, which only makes requests a little slower.
  }
}

// Whatever is thrown here ends the thread, and the pool starts another.
void loadParser(setup.wasm).then((parser) => {
  reply('ready');
  parentPort?.on('message', ({ text, cacheKey, forgetMacros, changedMacros }: WorkerRequest) => {
    if (forgetMacros) macros.clear();
    for (const [name, definitions] of JSON.parse(changedMacros ?? '[]') as [string, MacroDefinition[]][]) {
      macros.set(name, definitions);
    }
    const result = runJob(parser, text, lookup);
    if (cache && cacheKey) storeSummary(cache, cacheKey, result, lookup);
    reply(result);
  });
});
