import { Worker } from 'node:worker_threads';
import { limits } from '../../syntax/limits';
import type { CacheLocation } from './cache';
import { workerOptions } from '../runtime/engine';
import type { Installation } from '../runtime/installation';
import type { MacroState } from './macro-state';
import { reasonOf } from '../files/reading';
import { faultOn, type JobResult } from './summary-job';

/** The parser stops itself at its limit. This catches a hang anywhere else. */
const HANG_MILLISECONDS = 6 * limits.parseMilliseconds;
/** A parser's heap never shrinks, so an idle worker is ended. */
const IDLE_MILLISECONDS = 30_000;

export interface WorkerSetup {
  wasm: Installation['wasm'];
  cache: CacheLocation | undefined;
  yieldsToRequests: boolean;
}

export interface WorkerRequest {
  text: string;
  cacheKey: string | undefined;
  forgetMacros: boolean;
  /** JSON: pairs of a name and its definitions. */
  changedMacros: string | undefined;
}

export type WorkerReply = 'ready' | JobResult;

interface Task {
  text: string;
  cacheKey: string | undefined;
  macros: MacroState;
  retried: boolean;
  resolve(result: JobResult | undefined): void;
}

interface Thread {
  worker: Worker;
  /** In the order sent, which is the order answered. */
  tasks: Task[];
  ready: boolean;
  knows?: { macros: MacroState; version: number };
  timer?: NodeJS.Timeout;
}

/** Summarises on worker threads, and replaces those that die. */
export class WorkerPool {
  /** False once a worker has failed to start, or the pool is disposed of. */
  usable = true;
  private readonly threads = new Set<Thread>();

  constructor(
    private readonly script: string,
    private readonly setup: WorkerSetup,
    private readonly log?: (message: string) => void,
  ) {}

  /** Starts workers until there are `size`. */
  grow(size: number): void {
    while (this.usable && this.threads.size < size) this.start();
  }

  /** Resolves to undefined if no worker can take the text. */
  run(text: string, cacheKey: string | undefined, macros: MacroState): Promise<JobResult | undefined> {
    return new Promise((resolve) => this.send({ text, cacheKey, macros, retried: false, resolve }));
  }

  async dispose(): Promise<void> {
    this.usable = false;
    const threads = [...this.threads];
    for (const task of threads.flatMap((thread) => thread.tasks)) task.resolve(undefined);
    await Promise.all(threads.map((thread) => this.end(thread)));
  }

  private send(task: Task): void {
    this.grow(1);
    const loadOf = (thread: Thread) => thread.tasks.reduce((sum, { text }) => sum + text.length, 0);
    const [thread] = [...this.threads].sort((a, b) => loadOf(a) - loadOf(b));
    if (!thread) return task.resolve(undefined);

    const { text, cacheKey, macros } = task;
    const known = thread.knows?.macros === macros ? thread.knows.version : undefined;
    const changed = [...macros.changedSince(known ?? 0)].map((name) => [name, macros.lookup(name)]);
    const changedMacros = changed.length > 0 ? JSON.stringify(changed) : undefined;
    thread.knows = { macros, version: macros.version };
    thread.worker.postMessage({ text, cacheKey, forgetMacros: known === undefined, changedMacros } as WorkerRequest);
    if (thread.tasks.push(task) === 1) this.watch(thread);
  }

  private start(): void {
    // In an editor, memory counts for more than the last of the speed.
    const frugal = this.setup.yieldsToRequests && { resourceLimits: { maxYoungGenerationSizeMb: 24 } };
    const worker = new Worker(this.script, { ...workerOptions, ...frugal, workerData: this.setup });
    const thread: Thread = { worker, tasks: [], ready: false };
    this.threads.add(thread);
    worker.on('message', (reply: WorkerReply) => this.receive(thread, reply));
    // An error can overtake the messages that were sent before it. The exit cannot.
    let cause: unknown;
    worker.on('error', (error) => (cause = error));
    worker.on('exit', (code) => this.replace(thread, cause ?? `the worker exited with code ${code}`));
    this.watch(thread);
  }

  private receive(thread: Thread, reply: WorkerReply): void {
    if (!this.threads.has(thread)) return;
    if (reply === 'ready') thread.ready = true;
    else thread.tasks.shift()?.resolve(reply);
    this.watch(thread);
  }

  /** Only a busy worker keeps the process alive. */
  private watch(thread: Thread): void {
    clearTimeout(thread.timer);
    thread.worker.unref();
    thread.timer =
      thread.tasks.length > 0
        ? setTimeout(() => this.replace(thread, `no answer in ${HANG_MILLISECONDS / 1000} seconds`), HANG_MILLISECONDS)
        : setTimeout(() => void this.end(thread), IDLE_MILLISECONDS).unref();
  }

  /** The first task is the suspect. It gets one more try, since an earlier file may have used up the memory. */
  private replace(thread: Thread, cause: unknown): void {
    if (!this.threads.has(thread)) return;
    void this.end(thread);
    if (thread.ready) {
      this.log?.(`a worker died and is restarted: ${reasonOf(cause)}`);
      if (this.usable) this.start();
      const suspect = thread.tasks.shift();
      if (suspect?.retried) suspect.resolve(faultOn(suspect.text, cause));
      else if (suspect) this.send({ ...suspect, retried: true });
    } else {
      this.log?.(`a worker could not start: ${reasonOf(cause)}`);
      this.usable = false;
    }
    for (const task of thread.tasks) this.send(task);
  }

  private async end(thread: Thread): Promise<void> {
    this.threads.delete(thread);
    clearTimeout(thread.timer);
    await thread.worker.terminate();
  }
}
