import { tracing } from '../index/trace';
import { CONFIG_FILE_NAME, type Config } from '../config/config';
import type { ConfigError } from '../config/parse';
import type { Action, Outcome } from '../editing/action';
import { findingsOf, type Finding, type RuleError } from '../review/findings';
import { attemptOn, editsOf, fixAll } from '../review/fix-all';
import type { Encoding } from '../syntax/encoding';
import type { Edit } from '../text/edit';
import type { Rule } from '../topics/rule';
import { Cache } from './summaries/cache';
import { guardOf, withDraft } from './draft';
import { currentInstallation } from './runtime/installation';
import type { Skipped } from './discovery/listing';
import { childOf, isWithin } from './files/paths';
import { lessBaseline } from './indexing/accepted';
import { ProjectIndex, type Progress } from './indexing/project-index';
import type { FixAllOptions, Folder, Located, WorkspaceOptions } from './options';
import type { Mark } from './origins/origins';
import { reasonOf } from './files/reading';
import { scopeOf } from './discovery/scope';
import { Summarizer } from './summaries/summarizer';

export type { Folder, Located, Progress, Skipped, WorkspaceOptions };

/** The first findings go first. */
const RECORDING_DELAY_MILLISECONDS = 200;

/**
 * The folders and unsaved buffers of an editor. All folders share one index. A file from elsewhere gets an index of
 * its own project for as long as it is open, so that looking into a library does not change the folders' findings.
 * Changes return at once and are worked off in the background. Paths are those of `normalizePath`.
 */
export class Workspace {
  private readonly summarizer: Summarizer;
  private readonly shared: ProjectIndex;
  private readonly outside = new Map<string, ProjectIndex>();
  private readonly buffers = new Map<string, { text: string; index: ProjectIndex }>();
  private folders: readonly Folder[] = [];
  private outsideSettings: Config = {};

  constructor(private readonly options: WorkspaceOptions = {}) {
    tracing.on = true;
    const installation = options.installation ?? currentInstallation();
    const cache = options.cache === false ? undefined : Cache.open(installation);
    this.summarizer = new Summarizer({ installation, cache, interactive: true, log: options.log });
    this.shared = this.newIndex();
  }

  /** Sets all folders and settings. Call it again when either changes. */
  setFolders(folders: readonly Folder[], outsideSettings: Config = {}): void {
    this.folders = folders;
    this.outsideSettings = outsideSettings;
    const buffers = [...this.buffers];
    for (const [path] of buffers) this.closeBuffer(path);
    const scopes = folders.map(({ path, settings }) => ({ root: path, recursive: true, named: [], settings }));
    this.shared.files.setScopes(scopes);
    for (const [path, { text }] of buffers) this.setBuffer(path, text);
    this.wake();
  }

  /** Opens or changes a buffer, which wins over the disk. The path need not exist. */
  setBuffer(path: string, text: string): void {
    const index = this.buffers.get(path)?.index ?? this.indexForOpening(path);
    this.buffers.set(path, { text, index });
    for (const each of this.indexes()) each.files.setBuffer(path, text, each === index);
    this.wake();
  }

  closeBuffer(path: string): void {
    const index = this.buffers.get(path)?.index;
    this.buffers.delete(path);
    for (const each of this.indexes()) each.files.closeBuffer(path);
    for (const [key, other] of this.outside) {
      if (other !== index || [...this.buffers.values()].some((buffer) => buffer.index === index)) continue;
      this.outside.delete(key);
      other.dispose();
    }
    this.wake();
  }

  /** Files or folders that were created, changed or deleted. Those of no interest cost next to nothing. */
  filesChanged(paths: readonly string[]): void {
    for (const index of this.indexes()) index.files.filesChanged(paths);
    this.wake();
  }

  /** Looks at the disk again, for changes that nobody reported. */
  async refresh(): Promise<void> {
    for (const index of this.indexes()) index.files.refresh();
    await this.settled();
  }

  /** Every change so far is in the index. */
  get isSettled(): boolean {
    return this.indexes().every((index) => index.isSettled);
  }

  async settled(): Promise<void> {
    while (!this.isSettled) await Promise.all(this.indexes().map((index) => index.settled()));
  }

  /** Resolves as soon as `locate` shows the buffer's latest text, though other files may still be missing. */
  async bufferIndexed(path: string): Promise<void> {
    await this.indexOf(path).bufferIndexed(path);
  }

  /** Undefined for a skipped or unknown file. Unless `isSettled`, the model may lack files. */
  locate(path: string): Located | undefined {
    const model = this.indexOf(path).model();
    const file = model.file(path);
    return file && { model, file };
  }

  /** Undefined while the file's index is incomplete, since no finding may rest on a part. */
  findings(path: string): Finding[] | undefined {
    return this.indexOf(path).isSettled ? this.findingsBy(path) : undefined;
  }

  /** For rules that no unread file can prove wrong. Undefined until the open file and its includes are summarised. */
  findingsSoFar(path: string, rules: readonly Rule[]): Finding[] | undefined {
    const index = this.indexOf(path);
    return index.isSettled || index.showNeeded(path) ? this.findingsBy(path, rules) : undefined;
  }

  /** For a pass over many files, before each. If it returns true, earlier findings must not be used any more. */
  relieve(path: string): boolean {
    return this.indexOf(path).relieve();
  }

  /** The C++ files that get findings, sorted: not those that are vendored or were only reached through an include. */
  ownPaths(): string[] {
    return [...new Set(this.indexes().flatMap((index) => index.ownPaths()))].sort();
  }

  /** How the file is encoded on the disk. */
  encodingOf(path: string): Encoding | undefined {
    return this.indexOf(path).files.encodingOf(path);
  }

  skipped(): Skipped[] {
    return this.indexes().flatMap((index) => index.skipped());
  }

  /** The files and folders that were taken for other people's code. */
  setApart(): (Mark & { files: number })[] {
    return this.indexes().flatMap((index) => index.files.setApart());
  }

  /** The config file that decides a file's rules, or else where one belongs. Undefined outside any project. */
  configPathFor(path: string): string | undefined {
    const { layout } = this.indexOf(path).files;
    const scope = layout?.scopes.find(({ root, recursive }) => recursive && isWithin(root, path));
    return layout?.configs.fileFor(path) ?? (scope && childOf(scope.root, CONFIG_FILE_NAME));
  }

  /** A broken config or baseline is treated as empty until it is mended. */
  configErrors(): ConfigError[] {
    return this.indexes().flatMap((index) => [
      ...index.configErrors(),
      ...(index.files.layout?.baselines.errors ?? []),
    ]);
  }

  /** Loads the parser that `attempt` checks edits with. */
  prepareForAttempts(): Promise<void> {
    return this.summarizer.prepareMainThread();
  }

  /** Makes the edits of an action that was offered in `path`. Refuses also if they would touch vendored code. */
  attempt(path: string, action: Action): Outcome {
    return attemptOn(guardOf(this.indexOf(path)), action);
  }

  /** The edits of the fixes for some files' findings, by default the safe ones, against the texts when it resolves. */
  async fixAll(paths: string | readonly string[], { onResult, ...options }: FixAllOptions = {}): Promise<Edit[]> {
    await this.prepareForAttempts();
    await this.settled();
    const { onRuleError } = this;
    return this.indexes().flatMap((index) => {
      const own = [paths].flat().filter((path) => this.indexOf(path) === index && index.files.isOwn(path));
      if (own.length === 0) return [];
      return withDraft(index, { onRuleError }, (draft) => {
        const findings = (path: string) => lessBaseline(index, path, draft.findings(path));
        const result = fixAll({ ...draft, findings }, own, { unsafe: false, onRuleError, ...options });
        onResult?.(result);
        return result.changes.flatMap(editsOf);
      });
    });
  }

  async dispose(): Promise<void> {
    for (const index of this.indexes()) index.dispose();
    await this.summarizer.dispose();
  }

  private readonly onRuleError = (failure: RuleError) => this.options.onRuleError?.(failure);

  private findingsBy(path: string, rules?: readonly Rule[]): Finding[] {
    const index = this.indexOf(path);
    const located = index.files.isOwn(path) ? this.locate(path) : undefined;
    if (!located) return [];
    return lessBaseline(
      index,
      path,
      findingsOf(located.model, located.file, index.configOf(path), this.onRuleError, rules),
    );
  }

  private wake(): void {
    // Not at once, so that a burst of changes is one piece of work.
    queueMicrotask(() => {
      this.settled().catch((error: unknown) => this.options.log?.(`indexing failed: ${reasonOf(error)}`));
    });
  }

  private indexes(): ProjectIndex[] {
    return [this.shared, ...this.outside.values()];
  }

  private indexOf(path: string): ProjectIndex {
    return this.buffers.get(path)?.index ?? this.indexes().find((index) => index.has(path)) ?? this.shared;
  }

  private indexForOpening(path: string): ProjectIndex {
    if (this.folders.some((folder) => isWithin(folder.path, path))) return this.shared;
    const { root, recursive } = scopeOf(path);
    const key = recursive ? root : path;
    let index = this.outside.get(key);
    if (!index) {
      index = this.newIndex();
      index.files.setScopes([{ root, recursive, named: recursive ? [] : [path], settings: this.outsideSettings }]);
      for (const [open, { text }] of this.buffers) index.files.setBuffer(open, text, false);
      this.outside.set(key, index);
    }
    return index;
  }

  private newIndex(): ProjectIndex {
    let isRecorded = false;
    const index = new ProjectIndex(this.summarizer, {
      thrift: { records: this.summarizer.cache, dropsTexts: true, onChanged: () => this.wake() },
      onProgress: this.options.onProgress,
      onSettled: () => {
        this.options.onSettled?.();
        // Only once: what changes later is little to read at the next start, and would be much to record each time.
        if (!isRecorded) setTimeout(() => void index.files.disk.record(), RECORDING_DELAY_MILLISECONDS).unref();
        isRecorded = true;
        // After a start from the cache, the first keystroke should not have to wait for the parser.
        if (this.buffers.size > 0) setTimeout(() => void this.summarizer.prepareMainThread(), 100).unref();
      },
      log: this.options.log,
    });
    return index;
  }
}
