import { availableParallelism } from 'node:os';
import { loadParser, type CppParser, type RetainedTree } from '../../syntax/parser';
import type { Cache } from './cache';
import type { Installation } from '../runtime/installation';
import type { MacroState } from './macro-state';
import { pace } from '../runtime/pace';
import { reasonOf } from '../files/reading';
import { FileChanged, type Source } from '../files/source';
import { SharedMemory } from './shared-memory';
import { faultOn, loadSummary, runJob, storeSummary, type JobResult } from './summary-job';
import { WorkerPool } from './worker-pool';

/** Starting and warming up a worker costs about as much CPU as summarising half of this. */
const CHARACTERS_PER_WORKER = 1_500_000;
/** More would only wait for the main thread, which has to take in all that they make. */
const MOST_WORKERS = 7;
/** The main thread's parser cannot be restarted, so it gets no file that could exhaust it. */
const MOST_CHARACTERS_ON_MAIN_THREAD = 500_000;
/** While an editor waits for answers, the main thread takes only files that hold it up for some ten milliseconds. */
const MOST_CHARACTERS_BETWEEN_REQUESTS = 18_000;

/** Enough to keep a worker busy while the main thread is, but too few to leave it much to do alone at the end. */
const jobsAheadFor = (jobs: number) => Math.max(8, Math.min(64, Math.floor(jobs / 100)));

export interface Job {
  text: string;
  /** Undefined for a text that is not worth caching. */
  cacheKey: string | undefined;
}

/** Its text is read only if it has to be summarised. */
export interface SourceJob extends Pick<Job, 'cacheKey'> {
  source: Source;
}

export interface SummarizerOptions {
  installation: Installation;
  cache: Cache | undefined;
  interactive: boolean;
  log?: (message: string) => void;
}

/** Gets summaries from wherever is fastest: the cache, workers or the main thread. */
export class Summarizer {
  readonly cache: Cache | undefined;
  private readonly pool: WorkerPool | undefined;
  /** A command's summaries are read by all the threads that check. */
  private readonly shared: SharedMemory | undefined;
  private loading: Promise<void> | undefined;
  private parser: CppParser | undefined;
  private parserFault: unknown;

  constructor(private readonly options: SummarizerOptions) {
    const { installation, cache, log } = options;
    this.cache = cache;
    this.shared = options.interactive ? undefined : new SharedMemory();
    const { worker, wasm } = installation;
    const setup = { wasm, cache: cache?.location, yieldsToRequests: options.interactive };
    this.pool = worker === undefined ? undefined : new WorkerPool(worker, setup, log);
  }

  /** Starts as many workers as are worth it for this much text, and says how many that is. */
  prepareFor(characters: number): number {
    const spareCores = Math.max(1, availableParallelism() - (this.sparesMainThread(characters) ? 0 : 1));
    const fewest = this.options.interactive && characters > 5 * MOST_CHARACTERS_BETWEEN_REQUESTS ? 1 : 0;
    const worthwhile = Math.max(fewest, Math.floor(characters / CHARACTERS_PER_WORKER));
    const workers = Math.min(worthwhile, spareCores, MOST_WORKERS);
    this.pool?.grow(workers);
    return this.pool?.usable ? workers : 0;
  }

  prepareMainThread(): Promise<void> {
    return (this.loading ??= loadParser(this.options.installation.wasm).then(
      (parser) => void (this.parser = parser),
      (error: unknown) => this.giveUpMainThread(error),
    ));
  }

  cached({ cacheKey }: Pick<Job, 'cacheKey'>, macros: MacroState): JobResult | undefined {
    return this.cache && cacheKey ? loadSummary(this.cache, cacheKey, macros.lookup) : undefined;
  }

  /** Summarises on the main thread, at once. */
  now({ text, cacheKey }: Job, macros: MacroState, tree?: RetainedTree): JobResult {
    if (!this.parser) return faultOn(text, this.parserFault);
    try {
      const result = runJob(this.parser, text, macros.lookup, tree);
      if (this.cache && cacheKey) storeSummary(this.cache, cacheKey, result, macros.lookup);
      return result;
    } catch (error) {
      this.giveUpMainThread(error);
      return faultOn(text, error);
    }
  }

  /** Summarises one text on the main thread if it can, or else on a worker. */
  async one(job: Job, macros: MacroState, tree?: RetainedTree): Promise<JobResult> {
    if (job.text.length <= MOST_CHARACTERS_ON_MAIN_THREAD) {
      await this.prepareMainThread();
      const result = this.parser ? this.now(job, macros, tree) : undefined;
      if (result && this.parser) return result;
    }
    return this.onWorker(job, macros);
  }

  /** Summarises many texts, roughly in order. A job is dropped if, at its turn, it is not `wanted` or its file has changed. */
  async all<T extends SourceJob>(
    jobs: readonly T[],
    macros: MacroState,
    wanted: (job: T) => boolean,
    onResult: (job: T, result: JobResult, wasCached: boolean) => void,
  ): Promise<void> {
    const deliver = (job: T, result: JobResult, wasCached: boolean) =>
      onResult(
        job,
        result.summary && this.shared ? { ...result, summary: this.shared.copyOf(result.summary) } : result,
        wasCached,
      );
    const queue: T[] = [];
    for (const job of jobs) {
      await pace();
      if (!wanted(job)) continue;
      const cached = this.cached(job, macros);
      if (cached) deliver(job, cached, true);
      else queue.push(job);
    }
    this.cache?.dropPreloaded();
    if (queue.length === 0) return;
    queue.reverse();

    const { interactive } = this.options;
    const mostOnMain = interactive ? MOST_CHARACTERS_BETWEEN_REQUESTS : MOST_CHARACTERS_ON_MAIN_THREAD;
    const needsWorker = this.pool?.usable === true && queue.some(({ source }) => source.length > mostOnMain);
    const characters = queue.reduce((sum, { source }) => sum + source.length, 0);
    const workers = Math.max(this.prepareFor(characters), +needsWorker);

    const lane = async (next: () => T | undefined, run: (job: Job) => Promise<JobResult>) => {
      for (let job = next(); job; job = next()) {
        const text = wanted(job) ? textOf(job.source) : undefined;
        if (text !== undefined) deliver(job, await run({ text, cacheKey: job.cacheKey }), false);
        await pace();
      }
    };
    // The main thread starts from the far end, where the small files are, so that it is never away for long.
    const smallest = () => ((queue[0]?.source.length ?? 0) <= mostOnMain ? queue.shift() : undefined);
    const first = () => queue.pop();
    await Promise.all([
      ...Array.from({ length: workers * jobsAheadFor(queue.length) }, () =>
        lane(first, (job) => this.onWorker(job, macros)),
      ),
      workers > 0 && this.sparesMainThread(characters)
        ? undefined
        : lane(workers > 0 ? smallest : first, (job) => this.one(job, macros)),
    ]);
    await this.cache?.trim();
  }

  async dispose(): Promise<void> {
    await this.pool?.dispose();
  }

  /** An editor's requests would be slow for as long as the work lasts. */
  private sparesMainThread(characters: number): boolean {
    return this.options.interactive && characters >= 2 * CHARACTERS_PER_WORKER;
  }

  private async onWorker(job: Job, macros: MacroState): Promise<JobResult> {
    const result = await this.pool?.run(job.text, job.cacheKey, macros);
    if (result) return result;
    await this.prepareMainThread();
    return this.now(job, macros);
  }

  private giveUpMainThread(error: unknown): void {
    this.options.log?.(`the main thread's parser failed, so workers take over: ${reasonOf(error)}`);
    this.parser = undefined;
    this.parserFault = error;
  }
}

function textOf(source: Source): string | undefined {
  try {
    return source.read();
  } catch (error) {
    if (error instanceof FileChanged) return undefined;
    throw error;
  }
}
