import type { FileSummary } from '../summary/file-summary';
import type { MacroDefinition } from '../syntax/source';
import { DeclarationIndex } from './declaration-index';
import { IncludeGraph } from './include-graph';
import { Model } from './model';
import { MultiMap } from './multimap';
import { SourceFile } from './source-file';
import { WordIndex } from './word-index';

/** The indexes that a model reads. Their order depends on the history of edits, so readers sort what they take. */
export class Tables {
  readonly files = new Map<string, SourceFile>();
  /** The identifiers of each file that was not parsed, or nothing if it could not be read. */
  readonly skipped = new Map<string, ReadonlySet<string> | undefined>();
  readonly declarations = new DeclarationIndex();
  readonly includes = new IncludeGraph(this.files);
  readonly words = new WordIndex(this.files);
  readonly macros = new MultiMap<string, MacroDefinition>();
  readonly macroFiles = new WeakMap<MacroDefinition, SourceFile>();
  readonly fileIds = new Map<string, number>();
}

/**
 * The files of a workspace. It holds nothing that was derived from more than one of them: all of that lives in a
 * `Model`, which any change discards. So the answers after a series of edits are those of a fresh start.
 */
export class Project {
  private readonly tables = new Tables();
  private current?: Model;

  /** `readText` returns the text that a file's summary was made from. */
  constructor(private readonly readText: (path: string) => string) {}

  setFile(path: string, summary: FileSummary): void {
    const { files, fileIds, skipped, declarations, includes, words, macros, macroFiles } = this.tables;
    const previous = files.get(path);
    if (previous) this.forget(previous);
    else includes.addPath(path);
    const id = fileIds.get(path) ?? fileIds.size;
    fileIds.set(path, id);
    const file = new SourceFile(path, id, summary, this.readText);
    files.set(path, file);
    skipped.delete(path);
    declarations.add(file);
    words.replace(path, previous?.summary.words ?? [], summary.words);
    for (const macro of summary.macros) {
      macros.add(macro.name, macro);
      macroFiles.set(macro, file);
    }
    this.current = undefined;
  }

  removeFile(path: string): void {
    const { files, skipped, includes, words } = this.tables;
    const previous = files.get(path);
    if (previous) {
      this.forget(previous);
      includes.removePath(path);
      words.replace(path, previous.summary.words, []);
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

  setIncludePaths(directories: readonly string[]): void {
    this.tables.includes.setIncludePaths(directories);
    this.current = undefined;
  }

  /** Cheap, since a model works nothing out until asked. It is valid until the next change. */
  model(): Model {
    return (this.current ??= new Model(this.tables));
  }

  private forget(file: SourceFile): void {
    this.tables.declarations.remove(file);
    for (const macro of file.summary.macros) this.tables.macros.remove(macro.name, macro);
  }
}
