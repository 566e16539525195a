import { overlay, type Preset } from '../config/config';
import type { Baseline } from '../formats/baseline';
import type { CheckResults, Result } from '../formats/results';
import type { Finding, RuleError } from '../review/findings';
import { fixAll } from '../review/fix-all';
import { encode } from '../syntax/encoding';
import { withDraft } from '../workspace/draft';
import { reasonOf } from '../workspace/files/reading';
import type { Rewrite } from '../workspace/files/writing';
import { complain, shownPath, showProgress } from './output';
import type { Run } from './run';
import { resultsOf } from './sharing/results';
import { checkOnThreads } from './sharing/share';

/** Runs the rules, and the fixes, over the files of a run. */
export class Checker {
  private readonly failures = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly preset: Preset | undefined,
    private readonly baseline: Baseline | undefined,
  ) {}

  async check(): Promise<CheckResults> {
    const { cache } = this.run.index.summarizer;
    const key = cache?.keyOf('results', this.inputs());
    const stored = key && cache?.read(key);
    if (stored) return this.lessBaseline(JSON.parse(stored.toString()) as CheckResults);

    await this.run.indexed();
    const paths = this.run.paths();
    const results = this.resultsOf(await this.findingsIn(paths), paths);
    // A file that ran out of time on a busy machine deserves another try.
    const isRepeatable = !results.incomplete && !results.skipped.some(({ reason }) => reason.includes('time limit'));
    if (key && isRepeatable) {
      cache?.write(key, Buffer.from(JSON.stringify(results)));
      await cache?.trim();
    }
    return this.lessBaseline(results);
  }

  /** Works out the fixes and what is left after them, but writes nothing. */
  async fix(unsafe: boolean): Promise<{ results: CheckResults; rewrites: Rewrite[] }> {
    const { index, locator } = this.run;
    await this.run.indexed();
    await index.summarizer.prepareMainThread();
    const paths = this.run.paths();
    const positions = new Map(paths.map((path, position) => [path, position]));

    return withDraft(index, { onRuleError: this.onRuleError, preset: this.preset }, (draft) => {
      const findings = (path: string) => {
        showProgress('Fixing', positions.get(path) ?? 0, paths.length);
        index.relieve();
        return this.withoutAcceptedFixes(draft.findings(path));
      };
      const outcome = fixAll({ ...draft, findings }, paths, { unsafe, onRuleError: this.onRuleError });
      const remaining = outcome.remaining.map((finding) => locator.resultOf(finding, outcome.refusals.get(finding)));
      const rewrites = outcome.changes.map(({ path, before, after }) => {
        const encoding = index.files.encodingOf(path) ?? 'utf-8';
        return { path, before: encode(before, encoding), after: encode(after, encoding) };
      });
      return { results: { ...this.lessBaseline(this.resultsOf(remaining, paths)), fixed: outcome.applied }, rewrites };
    });
  }

  private readonly onRuleError = ({ rule, path, error }: RuleError) => {
    const message = `the rule ${rule} failed on ${shownPath(path)}: ${reasonOf(error)}`;
    if (!this.failures.has(message)) complain(message, error);
    this.failures.add(message);
  };

  private findingsIn(paths: readonly string[]): Promise<Result[]> {
    const { index, locator } = this.run;
    const targets = paths.map((path) => ({ path, config: overlay(index.configOf(path), { preset: this.preset }) }));
    return checkOnThreads(this.run, targets, (target) => resultsOf(target, index, locator, this.onRuleError));
  }

  /** All that the results depend on. */
  private inputs(): string {
    const { index, layout, targets } = this.run;
    const files = [...index.allEntries()].map(({ path, cacheKey, result }) => [
      path,
      cacheKey ?? result?.failure,
      index.files.isOwn(path),
    ]);
    const configs = layout.configs.all().map(({ folder, config }) => [folder, config]);
    return JSON.stringify([
      process.cwd(),
      [...targets],
      this.preset,
      configs,
      layout.build,
      layout.listing.skipped,
      files,
    ]);
  }

  private resultsOf(findings: Result[], paths: readonly string[]): CheckResults {
    const skipped = this.run.skipped();
    const incomplete = this.failures.size > 0 || skipped.some(({ fault }) => fault);
    return { findings, skipped, files: paths.length, ...(incomplete && { incomplete }) };
  }

  private lessBaseline(results: CheckResults): CheckResults {
    const areNew = this.baseline?.areNew(results.findings);
    if (!areNew) return results;
    const findings = results.findings.filter((_, at) => areNew[at]);
    return { ...results, findings, baselined: results.findings.length - findings.length };
  }

  /** What the baseline accepts is not the user's concern in this run, so it is not fixed either. */
  private withoutAcceptedFixes(findings: Finding[]): Finding[] {
    const areNew = this.baseline?.areNew(findings.map((finding) => this.run.locator.resultOf(finding)));
    return findings.map((finding, at) => (areNew?.[at] === false ? { ...finding, fixes: [] } : finding));
  }
}
