// The one check of every edit. It knows no refactoring: it resolves the code again and compares.

import { displayName } from '../../semantics';
import type { Edit } from '../../text/edit';
import { encloses, placeOf, type Place } from '../../text/span';
import { Refusal, type Intent } from '../action';
import { Changes, requireNoClash } from './changes';
import { faultOf } from './faults';
import { Meanings } from './meaning';
import { pairUp } from './pairs';
import { reachOf } from './reach';
import { qualifierFor, withInsertions } from './repair';
import { Trial, type Bench } from './trial';
import { requireSameTypes } from './types';
import { usesIn, type Use } from './uses';

export type { Bench };

function requireParsed(trial: Trial): void {
  for (const { before, after, shift } of trial.files) {
    const [old, now] = [before.summary.damaged, after.summary.damaged];
    if (now.length <= old.length) continue;
    const fresh = now.find(({ start }) => !old.some((each) => each.start === shift.backward(start))) ?? now[0];
    if (fresh) throw new Refusal('the new code could not be parsed', trial.origin(placeOf(after.path, fresh)));
  }
}

function changeOfMeaning(old: Use, now: Use): string {
  const what = old.name === '' ? 'constructor or destructor' : `\`${old.name}\``;
  const isLost = old.targets.length > 0 && now.targets.every(({ kind }) => kind === 'external');
  if (isLost) return `the ${what} that is used here would no longer be found`;
  const other = now.targets.find((target) => !old.targets.some((each) => displayName(each) === displayName(target)));
  const instead = other && displayName(other) !== old.name ? `, to \`${displayName(other)}\`` : '';
  return `it could change which ${what} is used here${instead}`;
}

/** Returns the qualifiers that the new text lacks, as insertions into it. Throws a `Refusal` for any other fault. */
function examine(trial: Trial, intent: Intent, mayRepair: boolean): Edit[] {
  requireParsed(trial);
  const changes = new Changes(trial);
  requireNoClash(trial, changes);
  const reach = reachOf(trial, changes);
  const meanings = new Meanings(trial, changes, intent);
  const isMeant = (place: Place): boolean =>
    !!intent.rewrites?.some((each) => each.path === place.path && encloses(each, place));
  const [olds = [], news = []] = [reach.before, reach.after].map((entities) =>
    entities.flatMap((entity) => usesIn(entity, changes.names)),
  );

  const repairs: Edit[] = [];
  for (const { old, now } of pairUp(trial, olds, news, (a, b) => meanings.agree(a, b))) {
    const place = (): Place => old?.place ?? trial.origin(now.place);
    if (old && !meanings.agree(old, now) && !isMeant(old.place)) {
      const text = mayRepair ? qualifierFor(old, now) : undefined;
      if (!text) throw new Refusal(changeOfMeaning(old, now), old.place);
      repairs.push({ ...now.place, end: now.place.start, text });
      continue;
    }
    if (!old && meanings.isDangling(now)) throw new Refusal(`\`${now.name}\` would not be found here`, place());
    if (!old && meanings.missesItsMark(now))
      throw new Refusal(`something else named \`${now.name}\` would hide the new one here`, place());
    const fault = faultOf(old, now, (entity) => changes.isAdded(entity));
    if (fault) throw new Refusal(fault, place());
  }
  if (repairs.length === 0) requireSameTypes(trial, reach, intent, isMeant);
  return [...new Map(repairs.map((edit) => [`${edit.path} ${edit.start}`, edit])).values()];
}

/** The edits, with the qualifiers that keep other names meaning the same. Throws a `Refusal` if that is not enough. */
export function checked(bench: Bench, edits: Edit[], intent: Intent = {}): Edit[] {
  const trial = new Trial(bench, edits);
  const repairs = examine(trial, intent, true);
  if (repairs.length === 0) return edits;
  const repaired = withInsertions(trial, edits, repairs);
  examine(new Trial(bench, repaired), intent, false);
  return repaired;
}
