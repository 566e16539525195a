import { releaseAnalyses } from './bodies/analysis';
import { keysChangedBetween } from '../index/differences';
import { recordChanges } from '../index/trace';
import { IncludeGraph } from '../index/include-graph';
import { KeyIndex } from '../index/key-index';
import { SealedReader, type Sealed, type Tally } from '../index/sealed';
import type { MacroDefinition } from '../syntax/source';
import type { FormatSettings } from '../text/format-settings';
import { era } from './cache';
import { Model } from './model';
import { SourceFile } from '../index/source-file';

/** With all that a model works out about them, declarations take some twenty times their packed size. */
const mostUnpackedBytes = 8_000_000;

/** Answers that no longer hold keep old versions of a file in memory, until a model starts from nothing. */
const mostEditsCarried = 50;

/** The macros that come from outside the sources: a build's `-D`, and the config's, which outrank the sources'. */
export interface BuildMacros {
  defines: readonly MacroDefinition[];
  overrides: readonly MacroDefinition[];
}

/** The indexes that a model reads. Their order depends on the history of edits, so readers sort what they take. */
export class Tables {
  readonly files = new Map<string, SourceFile>();
  /** The identifiers of each file that was not parsed, or nothing if it could not be read. */
  readonly skipped = new Map<string, ReadonlySet<string> | undefined>();
  readonly keys = new KeyIndex();
  readonly includes = new IncludeGraph(this.files);
  readonly fileIds = new Map<string, number>();
  build: BuildMacros = { defines: [], overrides: [] };
  formatOf: (path: string) => FormatSettings = () => ({});
  /** Whether code outside the workspace includes a header. Nothing if the config does not say. */
  publishes: (path: string) => boolean | undefined = () => undefined;
}

/**
 * The files of a workspace. It holds nothing that was derived from more than one of them: all of that lives in a
 * `Model`. A change makes a new one, which keeps at most the answers that did not read what changed. So the answers
 * after a series of edits are those of a fresh start.
 */
export class Project {
  private readonly tables = new Tables();
  private readonly unpacked: Tally = { bytes: 0 };
  private current?: Model;
  private carried = 0;

  /** `readText` returns the text that a file's summary was made from. */
  constructor(
    private readonly readText: (path: string) => string,
    formatOf?: Tables['formatOf'],
    publishes?: Tables['publishes'],
  ) {
    if (formatOf) this.tables.formatOf = formatOf;
    if (publishes) this.tables.publishes = publishes;
  }

  setFile(path: string, summary: Sealed): void {
    const { files, fileIds, skipped, keys, includes } = this.tables;
    const previous = files.get(path);
    if (previous) keys.remove(previous);
    const id = fileIds.get(path) ?? fileIds.size;
    fileIds.set(path, id);
    const file = new SourceFile(path, id, new SealedReader(summary, this.unpacked), this.readText);
    files.set(path, file);
    skipped.delete(path);
    keys.add(file);
    const seesOthers = includes.set(file, previous);
    if (previous?.isCpp === file.isCpp && !seesOthers) this.carryOver(previous, file);
    else this.current = undefined;
  }

  removeFile(path: string): void {
    const { files, skipped, includes, keys } = this.tables;
    const previous = files.get(path);
    if (previous) {
      keys.remove(previous);
      includes.remove(previous);
      files.delete(path);
    }
    skipped.delete(path);
    this.current = undefined;
  }

  /** Records a file that was not parsed, with its identifiers if it could be read. */
  setSkipped(path: string, words: readonly string[] | undefined): void {
    this.removeFile(path);
    this.tables.skipped.set(path, words && new Set(words));
  }

  setIncludePaths(directories: readonly string[], forced?: Readonly<Record<string, readonly string[]>>): void {
    this.tables.includes.setIncludePaths(directories, forced);
    this.current = undefined;
  }

  setMacros(build: BuildMacros): void {
    this.tables.build = build;
    this.current = undefined;
  }

  /** Gives the next model the answers of this one, of which those go that rest on what has changed. */
  private carryOver(before: SourceFile, after: SourceFile): void {
    const { current } = this;
    this.current = undefined;
    if (!current?.isTraced || current.era !== era.current || ++this.carried > mostEditsCarried) return;
    before.identity.expire();
    recordChanges(keysChangedBetween(before.sealed, after.sealed));
    this.current = new Model(this.tables, current.caches);
  }

  /** Cheap, since a model works nothing out until asked. It is valid until the next change. */
  model(): Model {
    if (this.current?.era === era.current) return this.current;
    this.carried = 0;
    return (this.current = new Model(this.tables));
  }

  /**
   * Bounds the memory of a pass over many files, which calls this between them. It says whether anything was dropped.
   * Findings and entities from before must not be used after that.
   */
  relieve(): boolean {
    if (this.unpacked.bytes < mostUnpackedBytes) return releaseAnalyses(this.model());
    for (const file of this.tables.files.values()) file.close();
    this.unpacked.bytes = 0;
    this.current = undefined;
    return true;
  }
}
