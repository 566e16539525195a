import { Refusal, type Action, type Outcome } from '../editing/action';
import { attempt, type Bench } from '../editing/attempt';
import { BudgetExceeded } from '../editing/budget';
import { editsBetween } from '../editing/sequence';
import { applyEdits, editsByPath, type Edit } from '../text/edit';
import type { Finding, RuleError } from './findings';
import { nextWave } from './waves';
import { WrittenText } from './written-text';

/** A project whose texts can be changed on trial. */
export interface Draft extends Bench {
  findings(path: string): Finding[];
  text(path: string): string;
  /** Why the file must not get this text, as a clause. */
  objection(path: string, text: string): string | undefined;
  /** Replaces all the texts or, if it throws, none. */
  replace(texts: ReadonlyMap<string, string>): void;
}

/** What it takes to attempt one action. */
export type Guard = Omit<Draft, 'findings' | 'replace'>;

export interface FixOptions {
  unsafe: boolean;
  onRuleError(failure: RuleError): void;
  /** Why a finding must not be fixed. That becomes its refusal. */
  veto?(finding: Finding): string | undefined;
  /** Whether a fix's edits may go in. If not, the fix is passed over in silence. */
  allows?(edits: readonly Edit[], textOf: (path: string) => string): boolean;
  /** Called for each fix, in order, just before it goes in: the finding's places still fit the draft. */
  onApply?(finding: Finding, fix: Action, changes: Change[]): void;
}

export interface Change {
  path: string;
  before: string;
  after: string;
}

export interface FixResult {
  changes: Change[];
  applied: number;
  /** What is still found, against the changed texts. */
  remaining: Finding[];
  /** Why the remaining findings that have an eligible fix did not get it. */
  refusals: Map<Finding, Refusal>;
}

/** Real fixes settle within a few rounds. This stops two that undo each other. */
const MOST_ROUNDS = 10;

/** One run over a draft. */
class Batch {
  readonly originals = new Map<string, string>();
  readonly refusals = new Map<Finding, Refusal>();
  applied = 0;
  /** A rule whose fix ran out of time on a file gets no other try there. */
  private readonly stopped = new Set<string>();
  private readonly written = new WrittenText();

  constructor(
    private readonly draft: Draft,
    private readonly options: FixOptions,
  ) {}

  get progress(): number {
    return this.applied + this.stopped.size;
  }

  /** Returns the findings that are left. */
  fixFile(path: string): Finding[] {
    let findings = this.draft.findings(path);
    this.written.notice(findings);
    // Whoever hears of each fix may take it back alone, and so needs the state after each.
    if (!this.options.onApply) findings = this.fixInWaves(path, findings);
    // The findings before `next` were tried in this round. If a fix shifts them, the next round sees to it.
    for (let next = 0, turns = findings.length; turns > 0; turns--) {
      const finding = findings[next];
      if (!finding) break;
      if (this.tryFixes(finding)) findings = this.draft.findings(path);
      else next++;
    }
    return findings;
  }

  /** Records a veto as the finding's refusal. */
  private eligibleFixesOf(finding: Finding): Action[] {
    const fixes = finding.fixes?.filter((fix) => !fix.manual && (fix.safe || this.options.unsafe)) ?? [];
    if (fixes.length === 0 || this.stopped.has(`${finding.rule} ${finding.place.path}`)) return [];
    const isCaused = this.written.hasCaused(finding);
    const veto = isCaused ? 'another fix has just written this code' : this.options.veto?.(finding);
    if (veto === undefined) return fixes;
    this.refusals.set(finding, new Refusal(veto, finding.place));
    return [];
  }

  private apply(edits: Edit[], changes: readonly Change[], count: number): void {
    this.draft.replace(new Map(changes.map(({ path, after }) => [path, after])));
    for (const { path, before } of changes) if (!this.originals.has(path)) this.originals.set(path, before);
    this.written.add(edits);
    this.applied += count;
  }

  /** Whatever fails here is tried again alone, which gives the reason. */
  private fixInWaves(path: string, first: Finding[]): Finding[] {
    const { draft, options } = this;
    const refused = new Set<string>();
    const keyOf = ({ rule, message }: Finding): string => `${rule} ${message}`;
    const mayChange = (target: string): boolean => target === path || !draft.objection(target, draft.text(target));
    const isAllowed = (edits: Edit[]): boolean =>
      options.allows?.(edits, draft.text) !== false && [...editsByPath(edits).keys()].every(mayChange);
    let findings = first;
    for (let turns = first.length; turns > 0; findings = draft.findings(path)) {
      const candidates = findings
        .map((finding) => ({ finding, fixes: this.eligibleFixesOf(finding) }))
        .filter(({ finding, fixes }) => fixes.length > 0 && !refused.has(keyOf(finding)));
      try {
        const wave = nextWave(draft, candidates, isAllowed, (finding) => refused.add(keyOf(finding)));
        const changes = wave ? changesOf(draft, wave.edits) : [];
        if (!wave || changes.length === 0 || changes.some((each) => draft.objection(each.path, each.after))) break;
        this.apply(wave.edits, changes, wave.count);
        turns -= wave.count;
      } catch {
        turns = 0;
      }
    }
    return findings;
  }

  /** Says whether the findings must be made anew. */
  private tryFixes(finding: Finding): boolean {
    const { draft, options, refusals } = this;
    for (const fix of this.eligibleFixesOf(finding)) {
      try {
        const outcome = attemptOn(draft, fix, true);
        if (outcome.refusal) {
          if (!refusals.has(finding)) refusals.set(finding, outcome.refusal);
          continue;
        }
        const changes = changesOf(draft, outcome.edits);
        if (changes.length === 0 || options.allows?.(outcome.edits, draft.text) === false) continue;
        options.onApply?.(finding, fix, changes);
        this.apply(outcome.edits, changes, 1);
        return true;
      } catch (error) {
        options.onRuleError({ rule: finding.rule, path: finding.place.path, error });
        if (!(error instanceof BudgetExceeded)) continue;
        this.stopped.add(`${finding.rule} ${finding.place.path}`);
        return true;
      }
    }
    return false;
  }
}

/** Fixes the findings of some files, in rounds until none is left. Each fix or wave builds on those before it. */
export function fixAll(draft: Draft, paths: readonly string[], options: FixOptions): FixResult {
  const batch = new Batch(draft, options);
  const { originals, refusals } = batch;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const earlier = batch.progress;
    refusals.clear();
    const remaining = paths.flatMap((path) => {
      const findings = batch.fixFile(path);
      if (batch.progress === earlier) return findings;
      // Another round will follow, and each finding would keep its model in memory until then.
      refusals.clear();
      return [];
    });
    if (batch.progress > earlier) continue;
    const all = [...originals].map(([path, before]) => ({ path, before, after: draft.text(path) }));
    return {
      changes: all.filter(({ before, after }) => before !== after),
      applied: batch.applied,
      remaining,
      refusals,
    };
  }
  throw new Error(`the fixes did not settle in ${MOST_ROUNDS} rounds, so none was applied`);
}

/** Like `attempt`, but also refuses edits to files that must not change. */
export function attemptOn(draft: Guard, action: Action, inBatch = false): Outcome {
  const outcome = attempt(draft, action, inBatch);
  for (const [path, edits] of editsByPath(outcome.edits ?? [])) {
    const reason = draft.objection(path, applyEdits(draft.text(path), edits));
    if (reason && edits[0]) return { refusal: new Refusal(reason, edits[0]) };
  }
  return outcome;
}

function changesOf(draft: Draft, edits: Edit[]): Change[] {
  return [...editsByPath(edits)]
    .map(([path, own]) => ({ path, before: draft.text(path), after: applyEdits(draft.text(path), own) }))
    .filter(({ before, after }) => before !== after);
}

/** A change as edits of whole lines, so that an editor keeps its cursor and marks elsewhere. */
export function editsOf({ path, before, after }: Change): Edit[] {
  return editsBetween(path, before, after);
}
