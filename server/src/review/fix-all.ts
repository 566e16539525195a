import { Refusal, type Action, type Outcome } from '../editing/action';
import { attempt, type Bench } from '../editing/attempt';
import { BudgetExceeded } from '../editing/budget';
import { editsBetween } from '../editing/sequence';
import { applyEdits, editsByPath, type Edit } from '../text/edit';
import type { Finding, RuleError } from './findings';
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

/**
 * Fixes the findings of some files, in rounds until none is left. Fixes that do not overlap can still clash, over a
 * new name for instance, so each is worked out on the result of the one before.
 */
export function fixAll(draft: Draft, paths: readonly string[], options: FixOptions): FixResult {
  const originals = new Map<string, string>();
  const refusals = new Map<Finding, Refusal>();
  /** A rule whose fix ran out of time on a file gets no other try there. */
  const stopped = new Set<string>();
  const written = new WrittenText();
  let applied = 0;

  const progress = () => applied + stopped.size;
  const isEligible = (fix: Action) => !fix.manual && (fix.safe || options.unsafe);

  /** Says whether the findings must be made anew. */
  function tryFixes(finding: Finding): boolean {
    if (stopped.has(`${finding.rule} ${finding.place.path}`)) return false;
    const fixes = finding.fixes?.filter(isEligible) ?? [];
    if (fixes.length === 0) return false;
    const veto = written.hasCaused(finding) ? 'another fix has just written this code' : options.veto?.(finding);
    if (veto !== undefined) {
      refusals.set(finding, new Refusal(veto, finding.place));
      return false;
    }
    for (const fix of fixes) {
      try {
        const outcome = attemptOn(draft, fix, true);
        if (outcome.refusal) {
          if (!refusals.has(finding)) refusals.set(finding, outcome.refusal);
          continue;
        }
        const changes = changesOf(draft, outcome.edits);
        if (changes.length === 0 || options.allows?.(outcome.edits, draft.text) === false) continue;
        options.onApply?.(finding, fix, changes);
        draft.replace(new Map(changes.map(({ path, after }) => [path, after])));
        for (const { path, before } of changes) if (!originals.has(path)) originals.set(path, before);
        written.add(outcome.edits);
        applied++;
        return true;
      } catch (error) {
        options.onRuleError({ rule: finding.rule, path: finding.place.path, error });
        if (!(error instanceof BudgetExceeded)) continue;
        stopped.add(`${finding.rule} ${finding.place.path}`);
        return true;
      }
    }
    return false;
  }

  function fixFile(path: string): Finding[] {
    let findings = draft.findings(path);
    written.notice(findings);
    // The findings before `next` were tried in this round. If a fix shifts them, the next round sees to it.
    for (let next = 0, turns = findings.length; turns > 0; turns--) {
      const finding = findings[next];
      if (!finding) break;
      if (tryFixes(finding)) findings = draft.findings(path);
      else next++;
    }
    return findings;
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const earlier = progress();
    refusals.clear();
    const remaining = paths.flatMap((path) => {
      const findings = fixFile(path);
      if (progress() === earlier) return findings;
      // Another round will follow, and each finding would keep its model in memory until then.
      refusals.clear();
      return [];
    });
    if (progress() > earlier) continue;
    const changes = [...originals].map(([path, before]) => ({ path, before, after: draft.text(path) }));
    return { changes: changes.filter(({ before, after }) => before !== after), applied, remaining, refusals };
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
