import { pace } from '../runtime/pace';
import { mentionsAny, type MacroState } from '../summaries/macro-state';
import type { JobResult } from '../summaries/summary-job';
import type { Entry } from './entry';

/** The entries that need a summary: the new ones, and those that consulted a macro which has changed since. */
export class Backlog {
  private readonly unscanned = new Set<Entry>();
  private readonly stale = new Set<Entry>();
  private sweptMacroVersion = 0;

  constructor(private readonly macros: MacroState) {}

  get isEmpty(): boolean {
    return this.stale.size === 0 && this.macros.version === this.sweptMacroVersion;
  }

  has(entry: Entry): boolean {
    return this.stale.has(entry);
  }

  add(entry: Entry): void {
    this.unscanned.add(entry);
    this.stale.add(entry);
  }

  delete(entry: Entry): void {
    this.unscanned.delete(entry);
    this.stale.delete(entry);
  }

  /** Which of all entries to summarise. A summary depends on the macros of all files, so those are read first. */
  async due(all: Iterable<Entry>): Promise<Entry[]> {
    for (const entry of this.unscanned) {
      this.scan(entry);
      await pace();
    }
    await this.sweep(all);
    return [...this.stale];
  }

  /** Takes in the macros that a new entry defines. */
  scan(entry: Entry): void {
    if (!this.unscanned.delete(entry)) return;
    this.macros.set(entry.path, entry.source.macros);
  }

  /** `macroVersion` is that at the start of the job. */
  complete(entry: Entry, result: JobResult, macroVersion: number): void {
    Object.assign(entry, { result, macroVersion });
    const missedSweep = macroVersion < this.sweptMacroVersion;
    if (missedSweep && mentionsAny(result.consulted, this.macros.changedSince(macroVersion))) this.stale.add(entry);
    else this.stale.delete(entry);
  }

  private async sweep(all: Iterable<Entry>): Promise<void> {
    const { version } = this.macros;
    const changed = this.macros.changedSince(this.sweptMacroVersion);
    this.sweptMacroVersion = version;
    if (changed.size === 0) return;
    for (const entry of all) {
      const { result, macroVersion = 0 } = entry;
      if (result && macroVersion < version && mentionsAny(result.consulted, changed)) this.stale.add(entry);
      await pace();
    }
  }
}
