import { MultiMap } from './multimap';
import type { SourceFile } from './source-file';

/** Which files mention an identifier. Built on first use, then kept current by the difference that an edit makes. */
export class WordIndex {
  private pathsByWord?: MultiMap<string, string>;

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  replace(path: string, before: readonly string[], after: readonly string[]): void {
    if (!this.pathsByWord) return;
    const gone = new Set(before);
    for (const word of after) if (!gone.delete(word)) this.pathsByWord.add(word, path);
    for (const word of gone) this.pathsByWord.remove(word, path);
  }

  pathsMentioning(word: string): readonly string[] {
    if (!this.pathsByWord) {
      this.pathsByWord = new MultiMap();
      for (const { path, summary } of this.files.values()) this.replace(path, [], summary.words);
    }
    return this.pathsByWord.get(word);
  }
}
