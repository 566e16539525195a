import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { tracing } from '../../index/trace';
import { workerOptions } from '../../workspace/runtime/engine';
import { reasonOf } from '../../workspace/files/reading';
import { replicaOf } from '../../workspace/replica';
import { complain, showProgress } from '../output';
import type { Run } from '../run';
import { Claims } from './claims';
import type { Assignment, Checked, Report, Target } from './protocol';

/** Starting and warming up a thread costs about as much CPU as checking this much. */
const CHARACTERS_PER_THREAD = 3_000_000;
/** Each has a model of its own, of some hundred megabytes. */
const MOST_THREADS = 4;

/** A thread that dies reports nothing. */
function start(script: string, assignment: Assignment): Promise<Report> {
  const worker = new Worker(script, { ...workerOptions, workerData: assignment });
  return new Promise<Report>((resolve) => {
    let cause: unknown;
    const giveUp = (code: number) => {
      complain(
        `a worker died, so the main thread takes over: ${reasonOf(cause ?? `it exited with code ${code}`)}`,
        cause,
      );
      resolve([]);
    };
    worker.on('error', (error) => (cause = error)).once('exit', giveUp);
    worker.once('message', (message: Report) => {
      worker.off('exit', giveUp);
      resolve(message);
    });
  });
}

/** The results of all targets, in order. `checkHere` does the main thread's share, and whatever the others leave. */
export async function checkOnThreads(
  { index, installation }: Pick<Run, 'index' | 'installation'>,
  targets: Target[],
  checkHere: (target: Target) => Checked,
): Promise<Checked[]> {
  const characters = targets.reduce((sum, { path }) => sum + index.lengthOf(path), 0);
  const threads = Math.min(Math.floor(characters / CHARACTERS_PER_THREAD), availableParallelism(), MOST_THREADS);
  const claims = Claims.over(targets.length);
  const others = [];
  if (installation.checkWorker !== undefined && threads > 1) {
    const shared = { replica: replicaOf(index), targets, claims: claims.memory, traces: tracing.on };
    for (let thread = 1; thread < threads; thread++) {
      others.push(
        start(installation.checkWorker, { ...shared, first: Math.floor((thread * targets.length) / threads) }),
      );
    }
  }

  const results = new Map<number, Checked>();
  for (const position of claims.from(0)) {
    showProgress('Checking', claims.count, targets.length);
    const target = targets[position];
    if (target) results.set(position, checkHere(target));
  }
  for (const report of await Promise.all(others)) for (const [position, found] of report) results.set(position, found);
  return targets.map((target, position) => results.get(position) ?? checkHere(target));
}
