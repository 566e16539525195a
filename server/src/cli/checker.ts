import type { CheckResults, Result } from '../formats/results';
import type { Finding, RuleError } from '../review/findings';
import { fixAll, type Change } from '../review/fix-all';
import { encode } from '../syntax/encoding';
import { withDraft } from '../workspace/draft';
import { reasonOf } from '../workspace/files/reading';
import { FileChanged } from '../workspace/files/source';
import type { Rewrite } from '../workspace/files/writing';
import { KeptResults } from './kept-results';
import { complain, shownPath, showProgress } from './output';
import type { Run } from './run';
import type { Selection } from './selection';
import type { Checked } from './sharing/protocol';
import { checkTarget, withFixesThatGoThrough } from './sharing/results';
import { checkOnThreads } from './sharing/share';

interface Accepted {
  areNew(findings: readonly Result[]): boolean[];
}

/** What is not the user's concern in this run, by the field that counts it. It is neither reported nor fixed. */
export type Hidden = Partial<Record<'preexisting' | 'baselined', Accepted>>;

/** One fix that was applied. */
export interface Step {
  finding: Result;
  title: string;
  changes: Change[];
}

/** Runs the rules, and the fixes, over the files of a run. */
export class Checker {
  private readonly failures = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly selection: Selection,
    private readonly hidden: Hidden = {},
  ) {}

  /** Finding out which fixes go through takes time, so they are listed only on request. */
  async check(listsFixes = false): Promise<CheckResults> {
    const { cache } = this.run.index.summarizer;
    const key = cache?.keyOf('results', this.inputs(true), String(listsFixes));
    const stored = key && cache?.read(key);
    if (stored) return this.narrowed(JSON.parse(stored.toString()) as CheckResults);

    await this.run.indexed();
    const paths = this.run.paths();
    const results = this.resultsOf(await this.findingsIn(paths, listsFixes), paths);
    // A file that ran out of time on a busy machine deserves another try.
    const isRepeatable = !results.incomplete && !results.skipped.some(({ reason }) => reason.includes('time limit'));
    if (key && isRepeatable) {
      cache?.write(key, Buffer.from(JSON.stringify(results)));
      await cache?.trim();
    }
    return this.narrowed(results);
  }

  /** Works out the fixes and what is left after them, but writes nothing. */
  async fix(
    unsafe: boolean,
    veto?: (finding: Result) => string | undefined,
  ): Promise<{ results: CheckResults; rewrites: Rewrite[]; steps: Step[] }> {
    const { index, locator } = this.run;
    await this.run.indexed();
    await index.summarizer.prepareMainThread();
    const paths = this.run.paths();
    const positions = new Map(paths.map((path, position) => [path, position]));

    return withDraft(index, { onRuleError: this.onRuleError }, (draft) => {
      const findings = (path: string) => {
        showProgress('Fixing', positions.get(path) ?? 0, paths.length);
        index.relieve();
        return this.withFixesOfShownOnly(draft.findings(path));
      };
      const steps: Step[] = [];
      const outcome = fixAll({ ...draft, findings }, paths, {
        unsafe,
        onRuleError: this.onRuleError,
        ...(veto && {
          veto: (finding) => veto(locator.resultOf(finding)),
          onApply: (finding, { title }, changes) => steps.push({ finding: locator.resultOf(finding), title, changes }),
        }),
      });
      const located = outcome.remaining.map((finding) => locator.resultOf(finding, outcome.refusals.get(finding)));
      const remaining = this.withPermittedFixes(withFixesThatGoThrough(located, outcome.remaining, index));
      const results = { ...this.narrowed(this.resultsOf(remaining, paths)), fixed: outcome.applied };
      return { results, rewrites: this.rewritesOf(outcome.changes), steps };
    });
  }

  /** What changes, one after the other, do to the disk. */
  rewritesOf(changes: readonly Change[]): Rewrite[] {
    const merged = new Map<string, Change>();
    for (const change of changes)
      merged.set(change.path, { ...(merged.get(change.path) ?? change), after: change.after });
    return [...merged.values()].map(({ path, before, after }) => {
      const encoding = this.run.index.files.encodingOf(path) ?? 'utf-8';
      return { path, before: encode(before, encoding), after: encode(after, encoding) };
    });
  }

  private readonly onRuleError = ({ rule, path, error }: RuleError) => {
    if (error instanceof FileChanged) return;
    const message = `the rule ${rule} failed on ${shownPath(path)}: ${reasonOf(error)}`;
    if (!this.failures.has(message)) complain(message, error);
    this.failures.add(message);
  };

  private async findingsIn(paths: readonly string[], listsFixes: boolean): Promise<Result[]> {
    const { index, locator } = this.run;
    const { cache } = index.summarizer;
    const kept = cache && new KeptResults(cache, cache.keyOf('kept', this.inputs(false), String(listsFixes)), index);
    const checked = kept?.load() ?? new Map<string, Checked>();
    const targets = paths
      .filter((path) => !checked.has(path))
      .map((path) => ({ path, config: index.configOf(path), listsFixes }));
    const fresh = await checkOnThreads(this.run, targets, (target) =>
      checkTarget(target, index, locator, this.onRuleError),
    );
    for (const [at, { path }] of targets.entries()) checked.set(path, fresh[at] ?? { results: [] });
    this.run.expectUnchanged();
    kept?.store(checked);
    return this.withPermittedFixes(paths.flatMap((path) => checked.get(path)?.results ?? []));
  }

  private withPermittedFixes(found: readonly Result[]): Result[] {
    const { index } = this.run;
    const permitted = ({ changes = [], ...fix }: Result['fixes'][number]) =>
      changes.some((path) => index.whyUnchangeable(path)) ? [] : fix;
    return found.map((finding) => ({ ...finding, fixes: finding.fixes.flatMap(permitted) }));
  }

  /** All that the results depend on. */
  private inputs(withTexts: boolean): string {
    const { index, layout, targets } = this.run;
    const files = [...index.allEntries()].map(({ path, cacheKey, result }) => [
      path,
      withTexts ? (cacheKey ?? result?.failure) : result?.failure,
      index.files.markOf(path) ?? index.files.isOwn(path),
    ]);
    const configs = layout.configs.all().map(({ folder, config }) => [folder, config]);
    return JSON.stringify([
      process.cwd(),
      [...targets],
      this.selection.key,
      configs,
      layout.build,
      layout.publications,
      layout.listing.skipped,
      files,
    ]);
  }

  private resultsOf(findings: Result[], paths: readonly string[]): CheckResults {
    this.run.expectUnchanged();
    const skipped = this.run.skipped();
    const incomplete = this.failures.size > 0 || skipped.some(({ fault }) => fault);
    const setApart = this.run.setApart();
    return { findings, skipped, setApart, files: paths.length, ...(incomplete && { incomplete }) };
  }

  private narrowed(all: CheckResults): CheckResults {
    const counts: Pick<CheckResults, keyof Hidden> = {};
    const isShown = this.areShown(all.findings, counts);
    return { ...all, findings: all.findings.filter((_, at) => isShown[at]), ...counts };
  }

  private withFixesOfShownOnly(findings: Finding[]): Finding[] {
    const isShown = this.areShown(findings.map((finding) => this.run.locator.resultOf(finding)));
    return findings.map((finding, at) => (isShown[at] ? finding : { ...finding, fixes: [] }));
  }

  private areShown(findings: readonly Result[], counts: Pick<CheckResults, keyof Hidden> = {}): boolean[] {
    let isShown = findings.map(this.selection.admits);
    for (const field of ['baselined', 'preexisting'] as const) {
      const areNew = this.hidden[field]?.areNew(findings);
      if (!areNew) continue;
      counts[field] = isShown.filter((shown, at) => shown && !areNew[at]).length;
      isShown = isShown.map((shown, at) => shown && areNew[at] === true);
    }
    return isShown;
  }
}
