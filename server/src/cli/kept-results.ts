import type { Result } from '../formats/results';
import { haveSameIncludes, keysChangedBetween } from '../index/differences';
import { SealedReader } from '../index/sealed';
import { isCpp, type SourceFile } from '../index/source-file';
import { fileInput, type Input } from '../index/trace';
import type { Model } from '../semantics';
import type { ProjectIndex } from '../workspace/indexing/project-index';
import type { Cache } from '../workspace/summaries/cache';
import { digestOf } from '../workspace/summaries/digest';
import { storedSummary } from '../workspace/summaries/summary-job';
import type { Checked } from './sharing/protocol';

/** The cache key of a file's text, and a digest of its summary, which macros elsewhere can change. */
type Version = [text: string, summary: string];

interface Head {
  versions: Record<string, Version>;
  /** With the number of each one's inputs, which follow the head in this order. */
  checked: [path: string, results: Result[], inputs: number][];
}

/** What is different about a file. Nothing if that cannot be told, or could affect any answer. */
function changesIn(model: Model, file: SourceFile, before: SealedReader): Input[] | undefined {
  if (isCpp(file.path, before) !== file.isCpp) return undefined;
  const changes = [fileInput(file.path, 'content'), ...keysChangedBetween(before, file.sealed)];
  if (haveSameIncludes(before, file.sealed)) return changes;
  if (file.isHeader || model.includersOf(file).length > 0) return undefined;
  // A header's answers can rest on which files include it.
  return [...changes, ...[file, ...model.includedBy(file)].map(({ path }) => fileInput(path, 'includes'))];
}

/** Each file's results of the last run with the same files and settings, and what they were worked out from. */
export class KeptResults {
  private readonly versions: Record<string, Version> = {};

  /** `key` must cover all that the results depend on, but for the texts of the files. */
  constructor(
    private readonly cache: Cache,
    private readonly key: string,
    private readonly index: ProjectIndex,
  ) {
    for (const { path, cacheKey = '', result } of index.allEntries())
      if (result?.summary) this.versions[path] = [cacheKey, digestOf(result.summary)];
  }

  /** Those that read nothing which has changed. */
  load(): Map<string, Checked> {
    const valid = new Map<string, Checked>();
    const stored = this.cache.read(this.key);
    if (!stored) return valid;
    const headEnd = stored.indexOf('\n');
    const { versions, checked } = JSON.parse(stored.toString('utf8', 0, headEnd)) as Head;
    const changes = this.changesSince(versions);
    if (!changes) return valid;
    const all = new Int32Array(new Uint8Array(stored.subarray(headEnd + 1)).buffer);
    let at = 0;
    for (const [path, results, count] of checked) {
      const inputs = all.subarray(at, (at += count));
      if (!meet(inputs, changes)) valid.set(path, { results, inputs });
    }
    return valid;
  }

  store(checked: ReadonlyMap<string, Checked>): void {
    const kept = [...checked].flatMap(([path, { results, inputs }]) => (inputs ? { path, results, inputs } : []));
    const head: Head = {
      versions: this.versions,
      checked: kept.map(({ path, results, inputs }) => [path, results, inputs.length]),
    };
    const pieces = kept.map(({ inputs }) => new Uint8Array(inputs.buffer, inputs.byteOffset, inputs.byteLength));
    this.cache.write(this.key, Buffer.from(`${JSON.stringify(head)}\n`), Buffer.concat(pieces));
  }

  private changesSince(versions: Head['versions']): Int32Array | undefined {
    const model = this.index.model();
    const changes: Input[][] = [];
    for (const [path, [text, summary]] of Object.entries(this.versions)) {
      const [oldText = '', oldSummary] = versions[path] ?? [];
      if (text === oldText && summary === oldSummary) continue;
      const file = model.file(path);
      const before = storedSummary(this.cache, oldText);
      const own = file && before && digestOf(before) === oldSummary && changesIn(model, file, new SealedReader(before));
      if (!own) return undefined;
      changes.push(own);
    }
    return Int32Array.from(changes.flat()).sort();
  }
}

/** Whether two sorted lists share a number. */
function meet(a: Int32Array, b: Int32Array): boolean {
  for (let [left, right] = [0, 0]; left < a.length && right < b.length;) {
    const difference = (a[left] ?? 0) - (b[right] ?? 0);
    if (difference === 0) return true;
    if (difference < 0) left++;
    else right++;
  }
  return false;
}
