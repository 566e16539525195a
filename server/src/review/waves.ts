// Reading a file again after each of its fixes takes quadratic time. Fixes that stay out of each other's way are
// therefore planned on one model, and checked and applied together.

import { outcomeOf, Refusal, type Action } from '../editing/action';
import { attempt, type Bench } from '../editing/attempt';
import { withinBudget } from '../editing/budget';
import { checked } from '../editing/check';
import { entitiesNear } from '../editing/check/trial';
import { lineEnd, lineStart, textAt } from '../editing/layout';
import type { SourceFile } from '../index/source-file';
import type { Model } from '../semantics';
import type { Edit } from '../text/edit';
import { encloses, overlaps, type Place, type Span } from '../text/span';
import type { Finding } from './findings';

export interface Candidate {
  finding: Finding;
  /** The best first. */
  fixes: readonly Action[];
}

interface Plan {
  fix: Action;
  edits: Edit[];
}

/** For fewer, a wave saves nothing. More would not be checked within the budget on a slow machine. */
const waveSize = { least: 3, most: 1000 };
/** Each budget starts a thread, which costs more than most plans. */
const plansPerBudget = 25;

/** What an edit's layout may depend on. */
interface Claim {
  lines: Span;
  /** The class or other declaration at namespace scope, unless the edit stays inside a function's body. */
  site?: Span;
  deletes: boolean;
}

function claimOf(model: Model, file: SourceFile, span: Span, deletes: boolean): Claim {
  const lines = { start: lineStart(file, span.start), end: lineEnd(file, Math.max(span.start, span.end - 1)) + 1 };
  const near = entitiesNear(model, file, [span]).map(({ declaration }) => declaration);
  const isInBody = near.some(
    (each) => each.kind === 'function' && each.body && each.body.start < span.start && span.end < each.body.end,
  );
  return { lines, site: isInBody ? undefined : near[0], deletes };
}

/** Two deletions from one class are independent if a member is left between them, which keeps its label in use. */
function collide(file: SourceFile, a: Claim, b: Claim): boolean {
  if (overlaps(a.lines, b.lines)) return true;
  if (!a.site || a.site !== b.site) return false;
  const [first, second] = a.lines.start < b.lines.start ? [a, b] : [b, a];
  const gap = { start: first.lines.end, end: Math.min(second.lines.start, first.lines.end + 400) };
  return !a.deletes || !b.deletes || !/^[^/\n]*[;}]/m.test(textAt(file, gap));
}

class Territory {
  private readonly claims = new Map<SourceFile, Claim[]>();

  constructor(private readonly model: Model) {}

  /** Claims the places, and says whether they were free. Those that were not stay claimed too, so fixes keep their order. */
  take(places: readonly Place[], deletes: boolean): boolean {
    const wanted = places.flatMap((place) => {
      const file = this.model.file(place.path);
      return file ? { file, claim: claimOf(this.model, file, place, deletes) } : [];
    });
    const isFree = wanted.every(
      ({ file, claim }) => !this.claims.get(file)?.some((other) => collide(file, claim, other)),
    );
    for (const { file, claim } of isFree || !deletes ? wanted : []) {
      const others = this.claims.get(file);
      if (others) others.push(claim);
      else this.claims.set(file, [claim]);
    }
    return isFree && wanted.length === places.length;
  }

  /** Whether a fix there would surely have to wait, so that planning it is in vain. */
  isClosed(place: Place): boolean {
    const file = this.model.file(place.path);
    return !!file && !!this.claims.get(file)?.some(({ site, deletes }) => site && !deletes && encloses(site, place));
  }
}

function planOf({ fixes }: Candidate): Plan | undefined {
  for (const fix of fixes) {
    try {
      return { fix, edits: fix.edits(true) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return undefined;
}

function combined(plans: readonly Plan[]): Action {
  const rewrites = plans.flatMap(({ fix }) => fix.intent?.rewrites ?? []);
  const intent = { rewrites, addsConst: plans[0]?.fix.intent?.addsConst };
  return { title: 'Fixes', safe: false, intent, edits: () => plans.flatMap(({ edits }) => edits) };
}

/** Halves the plans until the check accepts them. */
function sifted(bench: Bench, plans: readonly Plan[]): readonly Plan[] {
  if (plans.length < waveSize.least) return [];
  const half = plans.length >> 1;
  return [plans.slice(0, half), plans.slice(half)].flatMap((part) => {
    const action = combined(part);
    return outcomeOf(() => checked(bench, action.edits(), action.intent)).edits ? part : sifted(bench, part);
  });
}

/**
 * The checked edits of as many fixes as can go in at once; nothing if those are few. `isAllowed` is asked about each
 * fix's own edits, and `onRefused` hears of the findings that need not be tried in a later wave.
 */
export function nextWave(
  bench: Bench,
  candidates: readonly Candidate[],
  isAllowed: (edits: Edit[]) => boolean,
  onRefused: (finding: Finding) => void,
): { edits: Edit[]; count: number } | undefined {
  if (candidates.length < waveSize.least) return undefined;
  const territory = new Territory(bench.model());
  const plans: Plan[] = [];
  const consider = (candidate: Candidate): void => {
    if (territory.isClosed(candidate.finding.place)) return;
    const plan = planOf(candidate);
    if (!plan || plan.edits.length === 0 || plan.fix.followUps || !isAllowed(plan.edits)) onRefused(candidate.finding);
    else if (
      territory.take(
        plan.edits,
        plan.edits.every(({ text }) => text === ''),
      ) &&
      plan.fix.intent?.addsConst === (plans[0] ?? plan).fix.intent?.addsConst
    )
      plans.push(plan);
  };
  for (let at = 0; at < candidates.length && plans.length < waveSize.most; at += plansPerBudget)
    withinBudget(() => candidates.slice(at, at + plansPerBudget).forEach(consider));
  const tried = (chosen: readonly Plan[]) => {
    const edits = chosen.length < waveSize.least ? undefined : attempt(bench, combined(chosen), true).edits;
    return edits && { edits, count: chosen.length };
  };
  return tried(plans) ?? tried(sifted(bench, plans));
}
