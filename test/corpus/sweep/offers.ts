import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import { entitiesIn } from '../../../server/src/semantics/names/declared';
import type { Model } from '../../../server/src/semantics/model';
import { refactorings } from '../../../server/src/topics/refactorings';
import { planOf, type Action, type Outcome, type Refusal } from '../../../server/src/editing/action';
import { findingsOf } from '../../../server/src/review/findings';
import { rules } from '../../../server/src/topics';
import { applyEdits, editsByPath, type Edit } from '../../../server/src/text/edit';
import type { Place } from '../../../server/src/text/span';
import { attemptIn } from '../../support/attempt';

export interface Offer {
  title: string;
  place: Place;
  action?: Action;
  /** The rule whose finding offers it; absent at the cursor. */
  rule?: string;
  refusal?: Refusal;
  /** It threw something other than a refusal, or its edits overlap. */
  crash?: string;
  edits?: Edit[];
  /** The same for the same edits, wherever they were offered. */
  digest?: string;
}

export const digestOf = (value: unknown) =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 24);

function withOutcome(root: string, offer: Offer, { edits, refusal }: Outcome): Offer {
  const digest = edits && digestOf(edits.map(({ path, start, end, text }) => [relative(root, path), start, end, text]));
  return Object.assign(offer, { edits, refusal, digest });
}

function planned(root: string, action: Action, place: Place, rule?: string): Offer {
  const offer = { title: action.title, place, rule, action };
  try {
    return withOutcome(root, offer, planOf(action));
  } catch (error) {
    return { ...offer, crash: error.stack };
  }
}

/** Gives an offer the edits that a user would get, or the check's refusal. That costs far more than its plan. */
export async function check(model: Model, root: string, offer: Offer): Promise<void> {
  if (!offer.edits) return;
  try {
    const { edits } = withOutcome(root, offer, await attemptIn(model, offer.action));
    const changes = ([path, own]) => applyEdits(model.file(path).text, own) !== model.file(path).text;
    if (edits && ![...editsByPath(edits)].some(changes)) throw new Error('it changes nothing');
  } catch (error) {
    Object.assign(offer, { edits: undefined, crash: error.stack });
  }
}

/** Running all rules costs more than trying one action. A title that no rule lists may still hold a user's name. */
function rulesOffering(only?: string) {
  const refactoring = refactorings.find(({ id, title }) => id === only || title === only);
  const listing = rules.filter(
    ({ id, explanation }) => id === only || explanation.fixes?.includes(refactoring?.title ?? only),
  );
  return refactoring || listing.length > 0 ? listing : rules;
}

/** Plans every fix of every finding, and every refactoring at every declaration. `only` is a title or an id. */
export function offersIn(model: Model, root: string, only?: string) {
  const isWanted = (...names: string[]) => !only || names.includes(only);
  const offers: Offer[] = [];
  const findings: { rule: string; fixes: Offer[] }[] = [];
  const onRuleError = ({ rule, path, error }) =>
    offers.push({ title: rule, place: { path, start: 0, end: 0 }, crash: error.stack });
  const chosenRules = rulesOffering(only);
  const files = model.files().filter(({ isCpp }) => isCpp);
  for (const file of files) {
    for (const { rule, place, fixes = [] } of findingsOf(model, file, { preset: 'strict' }, onRuleError, chosenRules)) {
      const wanted = fixes.filter((fix) => isWanted(fix.title, fix.refactoring, rule));
      const results = wanted.map((fix) => planned(root, fix, place, rule));
      if (results.length > 0 || isWanted(rule)) findings.push({ rule, fixes: results });
      offers.push(...results);
    }
  }
  const declarations = files.flatMap((file) => entitiesIn(model, file)).filter((each) => !each.declaration.fromMacro);
  for (const refactoring of refactorings.filter(({ id, title }) => isWanted(id, title))) {
    for (const { file, place } of declarations) {
      for (const action of refactoring.at(model, file, place.start)) offers.push(planned(root, action, place));
    }
  }
  // A finding and the cursor, or a declaration and its definition, often offer one and the same thing.
  const line = (at: Place) => [at.path, model.file(at.path)?.lines.positionAt(at.start).line];
  const keyOf = ({ title, digest, edits, refusal, place, rule }: Offer) =>
    JSON.stringify([title, edits?.length ? digest : [refusal?.message, line(place), refusal ? '' : rule]]);
  const distinct = new Map<string, Offer>();
  for (const offer of offers) if (!distinct.has(keyOf(offer))) distinct.set(keyOf(offer), offer);
  for (const finding of findings) finding.fixes = finding.fixes.map((fix) => distinct.get(keyOf(fix)));
  return { offers: [...distinct.values()], findings };
}
