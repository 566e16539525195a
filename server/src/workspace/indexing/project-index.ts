import type { Config } from '../../config/config';
import type { ConfigError } from '../../config/parse';
import { Project, type Model } from '../../semantics';
import { RetainedTree } from '../../syntax/parser';
import { wordsOf } from '../../syntax/lexer';
import { limits } from '../../syntax/limits';
import { scanMacros } from '../../syntax/macros';
import { Batches } from './batches';
import { FileSet, type Content } from '../discovery/file-set';
import type { Skipped } from '../discovery/listing';
import { MacroState, mentionsAny } from '../summaries/macro-state';
import { pace } from '../runtime/pace';
import { hasSourceExtension, isDialect, nameOf } from '../files/paths';
import { inOrderOfNeed } from './priority';
import type { Job, Summarizer } from '../summaries/summarizer';
import type { JobResult } from '../summaries/summary-job';

export const DIALECT_REASON = 'not plain C++, so only the names in it are read';

export interface Progress {
  done: number;
  total: number;
}

export interface IndexEvents {
  onProgress?(progress: Progress): void;
  onSettled?(): void;
  log?(message: string): void;
}

/** One version of a file. A new text makes a new entry, so late results for the old one can be told apart. */
export interface Entry extends Job {
  path: string;
  result?: JobResult;
  /** The version of the macros that `result` is known to fit. */
  macroVersion?: number;
  /** Set while it is summarised out of turn. */
  urgent?: Promise<void>;
}

/** Keeps a project's summaries in step with its files. Change `files`, then await `settled`. */
export class ProjectIndex {
  readonly files: FileSet;
  readonly macros = new MacroState();
  private readonly entries = new Map<string, Entry>();
  private readonly unscanned = new Set<Entry>();
  private readonly stale = new Set<Entry>();
  private readonly trees = new Map<string, RetainedTree>();
  /** The texts behind the project's summaries, which lag behind `entries`. */
  private readonly shownTexts = new Map<string, string>();
  private readonly project = new Project((path) => this.text(path));
  /** Summarised, but not yet in the project. */
  private unshown: Batches<Entry> | undefined;
  private includePaths = '';
  private sweptMacroVersion = 0;
  private uncachedCharacters = 0;
  private running: Promise<void> | undefined;
  private disposed = false;

  constructor(
    readonly summarizer: Summarizer,
    private readonly events: IndexEvents = {},
  ) {
    this.files = new FileSet((path, content) => this.replace(path, content), events.log);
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

  model(): Model {
    return this.project.model();
  }

  /** See `Project.relieve`. */
  relieve(): boolean {
    return this.project.relieve();
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** The text that the model shows. */
  text(path: string): string {
    const text = this.shownTexts.get(path);
    if (text === undefined) throw new Error(`${path} is not in the index`);
    return text;
  }

  allEntries(): Iterable<Readonly<Entry>> {
    return this.entries.values();
  }

  configOf(path: string): Config {
    return this.files.layout?.configs.configOf(path) ?? {};
  }

  configErrors(): ConfigError[] {
    const { layout } = this.files;
    return layout ? [...layout.configs.errors, ...layout.build.errors] : [];
  }

  ownPaths(): string[] {
    const model = this.model();
    return [...this.entries.keys()].filter((path) => model.file(path)?.isCpp && this.files.isOwn(path)).sort();
  }

  skipped(): Skipped[] {
    const skipped = [...(this.files.layout?.listing.skipped ?? [])];
    for (const { path, result } of this.entries.values()) {
      const { reason, fault, words } = result?.failure ?? {};
      // A program that happens to be named like a header, such as `vector`, is no news.
      if (
        reason === undefined ||
        reason === DIALECT_REASON ||
        (words?.length === 0 && !hasSourceExtension(nameOf(path)))
      )
        continue;
      skipped.push(fault ? { path, reason, fault } : { path, reason });
    }
    return skipped.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Shows the model a text and its summary, or the file's own again if there are none. */
  show(path: string, trial?: { text: string; result: JobResult }): void {
    const { text, result } = trial ?? this.entries.get(path) ?? {};
    if (text !== undefined && result?.summary) {
      this.shownTexts.set(path, text);
      this.project.setFile(path, result.summary);
      return;
    }
    this.shownTexts.delete(path);
    if (result?.failure) this.project.setSkipped(path, result.failure.words);
    else this.project.removeFile(path);
  }

  dispose(): void {
    this.disposed = true;
    this.releaseTrees();
  }

  private hasWork(): boolean {
    const { files, stale, macros } = this;
    return !files.isCurrent || stale.size > 0 || macros.version !== this.sweptMacroVersion;
  }

  private async run(): Promise<void> {
    try {
      do await this.step();
      while (this.hasWork() && !this.disposed);
    } finally {
      this.running = undefined;
    }
    if (!this.disposed) this.events.onSettled?.();
  }

  private async step(): Promise<void> {
    const { build } = await this.files.update();
    this.releaseTrees();
    this.uncachedCharacters = 0;
    this.macros.configure(build);
    if (this.includePaths !== build.includePaths.join('\0')) this.project.setIncludePaths(build.includePaths);
    this.includePaths = build.includePaths.join('\0');

    // A summary depends on the macros of all files, so those come first.
    for (const entry of this.unscanned) {
      this.scan(entry);
      await pace();
    }
    await this.sweep();

    const due = [...this.stale];
    const isOpen = (entry: Entry) => this.files.isOpen(entry.path);
    const closed = inOrderOfNeed(due, this.files).filter((entry) => !isOpen(entry));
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
        (entry) => this.stale.has(entry) && !this.disposed,
        (entry, result) => {
          if (this.accept(entry, result, version)) unshown.add(entry);
          this.events.onProgress?.({ done: ++done, total: closed.length });
        },
      ),
    ]).finally(() => unshown.flush());
  }

  private replace(path: string, content: Content | undefined): void {
    const old = this.entries.get(path);
    if (old) {
      this.stale.delete(old);
      this.unscanned.delete(old);
    }
    if (typeof content === 'string') return this.addText(path, content);
    this.macros.set(path, []);
    if (content) {
      const failure = { reason: content.problem, words: content.words };
      this.entries.set(path, { path, text: '', cacheKey: undefined, result: { failure, consulted: '' } });
    } else {
      this.entries.delete(path);
    }
    this.show(path);
  }

  private addText(path: string, text: string): void {
    const { cache } = this.summarizer;
    const isOpen = this.files.isOpen(path);
    // A buffer starts out as the file on the disk. What is typed after that is not worth keeping.
    const isEdited = isOpen && this.entries.has(path);
    const entry: Entry = { path, text, cacheKey: isEdited ? undefined : cache?.keyOf('summary', text) };
    this.entries.set(path, entry);
    if (isDialect(path)) {
      entry.result = { failure: { reason: DIALECT_REASON, words: wordsOf(text) }, consulted: '' };
      return this.show(path);
    }
    this.unscanned.add(entry);
    this.stale.add(entry);
    if (isOpen || (entry.cacheKey && cache?.has(entry.cacheKey))) return;
    // The parser and the workers start up while the rest is read.
    void this.summarizer.prepareMainThread();
    this.uncachedCharacters += text.length;
    this.summarizer.prepareFor(this.uncachedCharacters);
  }

  private scan(entry: Entry): void {
    if (!this.unscanned.delete(entry)) return;
    this.macros.set(entry.path, entry.text.length > limits.fileSize ? [] : scanMacros(entry.text));
  }

  /** Marks the files as stale that consulted a macro which has changed since. */
  private async sweep(): Promise<void> {
    const { version } = this.macros;
    const changed = this.macros.changedSince(this.sweptMacroVersion);
    this.sweptMacroVersion = version;
    if (changed.size === 0) return;
    for (const entry of this.entries.values()) {
      const { result, macroVersion = 0 } = entry;
      if (result && macroVersion < version && mentionsAny(result.consulted, changed)) this.stale.add(entry);
      await pace();
    }
  }

  private summarizeBuffer(entry: Entry): Promise<void> {
    const work = async () => {
      if (!this.stale.has(entry)) return;
      this.scan(entry);
      const { version } = this.macros;
      const { summarizer, macros } = this;
      const result = summarizer.cached(entry, macros) ?? (await summarizer.one(entry, macros, this.treeOf(entry)));
      if (this.accept(entry, result, version)) this.show(entry.path);
    };
    return (entry.urgent ??= work().finally(() => (entry.urgent = undefined)));
  }

  /** `macroVersion` is that at the start of the job. False if the file has changed since. */
  private accept(entry: Entry, result: JobResult, macroVersion: number): boolean {
    if (this.entries.get(entry.path) !== entry) return false;
    Object.assign(entry, { result, macroVersion });
    const missedSweep = macroVersion < this.sweptMacroVersion;
    if (missedSweep && mentionsAny(result.consulted, this.macros.changedSince(macroVersion))) this.stale.add(entry);
    else this.stale.delete(entry);
    return true;
  }

  private treeOf({ path }: Entry): RetainedTree | undefined {
    if (this.disposed || !this.files.isOpen(path)) return undefined;
    const tree = this.trees.get(path) ?? new RetainedTree();
    this.trees.set(path, tree);
    return tree;
  }

  private releaseTrees(): void {
    for (const [path, tree] of this.trees) {
      if (this.files.isOpen(path) && !this.disposed) continue;
      this.trees.delete(path);
      tree.dispose();
    }
  }
}
