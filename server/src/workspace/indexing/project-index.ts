import type { Config } from '../../config/config';
import type { ConfigError } from '../../config/parse';
import type { Model } from '../../semantics';
import { skim } from '../../syntax/skimming';
import { FileSet } from '../discovery/file-set';
import type { Skipped } from '../discovery/listing';
import type { Content, Thrift } from '../files/disk';
import { isDialect } from '../files/paths';
import { Source } from '../files/source';
import { MacroState } from '../summaries/macro-state';
import type { Summarizer } from '../summaries/summarizer';
import type { JobResult } from '../summaries/summary-job';
import { Backlog } from './backlog';
import { Batches } from './batches';
import { DIALECT_REASON, skippedOf, type Entry } from './entry';
import { inOrderOfNeed, neededPaths } from './priority';
import { ShownProject } from './shown-project';
import { Trees } from './trees';

export interface Progress {
  done: number;
  total: number;
}

export interface IndexOptions {
  thrift?: Thrift;
  onProgress?(progress: Progress): void;
  onSettled?(): void;
  log?(message: string): void;
}

/** Keeps a project's summaries in step with its files. Change `files`, then await `settled`. */
export class ProjectIndex {
  readonly files: FileSet;
  readonly macros = new MacroState();
  private readonly entries = new Map<string, Entry>();
  private readonly backlog = new Backlog(this.macros);
  private readonly trees = new Trees((path) => this.files.isOpen(path) && !this.disposed);
  private readonly shown = new ShownProject();
  /** Summarised, but not yet in the project. */
  private unshown: Batches<Entry> | undefined;
  /** What the step under way does first. */
  private needed: ReadonlySet<string> = new Set();
  private uncachedCharacters = 0;
  private running: Promise<void> | undefined;
  private disposed = false;

  constructor(
    readonly summarizer: Summarizer,
    private readonly options: IndexOptions = {},
    /** What a command's flags make of a file's config. */
    private readonly adjust = (config: Config) => config,
  ) {
    this.files = new FileSet((path, content) => this.replace(path, content), options.log, options.thrift);
  }

  get isSettled(): boolean {
    return this.disposed || (!this.running && !this.hasWork());
  }

  async settled(): Promise<void> {
    while (!this.isSettled) await (this.running ??= this.run());
  }

  /** Summarises an open file ahead of all other work. */
  async bufferIndexed(path: string): Promise<void> {
    for (let entry = this.entries.get(path); entry && !entry.result; entry = this.entries.get(path)) {
      await this.summarizeBuffer(entry);
    }
    const entry = this.entries.get(path);
    if (entry) this.unshown?.release(entry);
  }

  /** Whether an open file and all that it includes are summarised. If so, the model shows them from now on. */
  showNeeded(path: string): boolean {
    const entries = [...this.needed].flatMap((it) => this.entries.get(it) ?? []);
    if (!this.needed.has(path) || entries.some((entry) => this.backlog.has(entry))) return false;
    for (const entry of entries) this.unshown?.release(entry);
    return true;
  }

  model(): Model {
    return this.shown.project.model();
  }

  /** See `Project.relieve`. */
  relieve(): boolean {
    return this.shown.project.relieve();
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** The text that the model shows. */
  text(path: string): string {
    return this.shown.text(path);
  }

  lengthOf(path: string): number {
    return this.entries.get(path)?.source.length ?? 0;
  }

  allEntries(): Iterable<Readonly<Entry>> {
    return this.entries.values();
  }

  configOf(path: string): Config {
    return this.adjust(this.files.layout?.configs.configOf(path) ?? {});
  }

  configErrors(): ConfigError[] {
    const { layout } = this.files;
    return layout ? [...layout.configs.errors, ...layout.build.errors] : [];
  }

  ownPaths(): string[] {
    const model = this.model();
    return [...this.entries.keys()].filter((path) => model.file(path)?.isCpp && this.files.isOwn(path)).sort();
  }

  /** Why no fix may change a file, as a clause. */
  whyUnchangeable(path: string): string | undefined {
    const mark = this.files.markOf(path);
    if (mark) return `it is set apart: ${mark.reason}`;
    if (!this.files.isOwn(path)) return 'it is vendored, ignored or outside the project';
    return this.model().file(path)?.summary.conflicts.length ? 'it has merge conflict markers' : undefined;
  }

  skipped(): Skipped[] {
    const unread = [...this.entries.values()].flatMap((entry) => skippedOf(entry) ?? []);
    const skipped = [...(this.files.layout?.listing.skipped ?? []), ...unread];
    return skipped.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Shows the model a text and its summary, or the file's own again if there are none. */
  show(path: string, trial?: { text: string; result: JobResult }): void {
    this.shown.show(path, trial ? { ...trial, source: Source.of(path, trial.text) } : this.entries.get(path));
  }

  dispose(): void {
    this.disposed = true;
    this.trees.releaseUnwanted();
  }

  private hasWork(): boolean {
    return !this.files.isCurrent || !this.backlog.isEmpty;
  }

  private async run(): Promise<void> {
    try {
      do await this.step();
      while (this.hasWork() && !this.disposed);
    } finally {
      this.running = undefined;
    }
    if (!this.disposed) this.options.onSettled?.();
  }

  private async step(): Promise<void> {
    this.needed = new Set();
    const layout = await this.files.update();
    this.trees.releaseUnwanted();
    this.uncachedCharacters = 0;
    this.macros.configure(layout.build);
    this.shown.configure(layout);

    const due = await this.backlog.due(this.entries.values());
    const isOpen = (entry: Entry) => this.files.isOpen(entry.path);
    this.needed = neededPaths(due, this.files);
    const closed = inOrderOfNeed(due, this.needed).filter((entry) => !isOpen(entry));
    const { version } = this.macros;
    const unshown = (this.unshown = new Batches<Entry>((entry) => {
      if (this.entries.get(entry.path) === entry) this.show(entry.path);
    }));
    let done = 0;
    const summarizeOpenFiles = async () => {
      for (const entry of due.filter(isOpen)) await this.summarizeBuffer(entry);
    };
    await Promise.all([
      summarizeOpenFiles(),
      this.summarizer.all(
        closed,
        this.macros,
        (entry) => this.backlog.has(entry) && !this.disposed,
        (entry, result, wasCached) => {
          if (!wasCached) this.files.disk.noteMiss(entry.path);
          if (this.accept(entry, result, version)) unshown.add(entry);
          this.options.onProgress?.({ done: ++done, total: closed.length });
        },
      ),
    ]).finally(() => unshown.flush());
  }

  private replace(path: string, content: Content | undefined): void {
    const old = this.entries.get(path);
    if (old) this.backlog.delete(old);
    if (content instanceof Source) return this.addSource(path, content);
    this.macros.set(path, []);
    if (content) {
      const failure = { reason: content.problem, words: content.words };
      this.entries.set(path, {
        path,
        source: Source.of(path, ''),
        cacheKey: undefined,
        result: { failure, consulted: '' },
      });
    } else {
      this.entries.delete(path);
    }
    this.show(path);
  }

  private addSource(path: string, source: Source): void {
    const { cache } = this.summarizer;
    const isOpen = this.files.isOpen(path);
    // A buffer starts out as the file on the disk. What is typed after that is not worth keeping.
    const isEdited = isOpen && this.entries.has(path);
    const entry: Entry = { path, source, cacheKey: isEdited ? undefined : cache?.summaryKeyOf(source.digest) };
    this.entries.set(path, entry);
    if (isDialect(path)) {
      entry.result = { failure: { reason: DIALECT_REASON, words: skim(source.text) }, consulted: '' };
      return this.show(path);
    }
    this.backlog.add(entry);
    if (isOpen || (entry.cacheKey && cache?.has(entry.cacheKey))) return;
    // The parser and the workers start up while the rest is read.
    void this.summarizer.prepareMainThread();
    this.uncachedCharacters += source.length;
    this.summarizer.prepareFor(this.uncachedCharacters);
  }

  private summarizeBuffer(entry: Entry): Promise<void> {
    const work = async () => {
      if (!this.backlog.has(entry)) return;
      this.backlog.scan(entry);
      const { version } = this.macros;
      const { summarizer, macros } = this;
      const result =
        summarizer.cached(entry, macros) ??
        (await summarizer.one(
          { text: entry.source.text, cacheKey: entry.cacheKey },
          macros,
          this.trees.of(entry.path),
        ));
      if (this.accept(entry, result, version)) this.show(entry.path);
    };
    return (entry.urgent ??= work().finally(() => (entry.urgent = undefined)));
  }

  /** `macroVersion` is that at the start of the job. False if the file has changed since. */
  private accept(entry: Entry, result: JobResult, macroVersion: number): boolean {
    if (this.entries.get(entry.path) !== entry) return false;
    this.backlog.complete(entry, result, macroVersion);
    return true;
  }
}
