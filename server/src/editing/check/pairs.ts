import { MultiMap } from '../../index/multimap';
import type { Trial } from './trial';
import type { Use } from './uses';

/** A use of the new text, and the one that it was in the old. */
export interface Pair {
  old?: Use;
  now: Use;
}

const isWritten = ({ form }: Use): boolean => form === 'name' || form === 'operator';

function keyAt({ form, name, place }: Use, start: number | undefined, last: number | undefined): string | undefined {
  return start === undefined || last === undefined ? undefined : `${place.path} ${start} ${last} ${form} ${name}`;
}

/** Code that moves keeps the name of its declaration. */
const kindOf = (use: Use): string => `${use.within.name} ${isWritten(use) ? '' : use.form} ${use.name}`;

/** `std::find` that becomes `set.find` is another use, while a member that gets an object before it is the same. */
function mayHaveBecome(old: Use, now: Use): boolean {
  const [before, after] = [old.references[0], now.references[0]];
  return after?.expression?.kind !== 'member' || !!before?.object || old.form === 'operator';
}

/**
 * Finds out which use each has been. One whose text the edits leave alone is followed by its offset. Text that is written
 * anew is compared, name by name, with the text that is deleted: alike uses first, and then whichever are left.
 */
export function pairUp(
  trial: Trial,
  olds: readonly Use[],
  news: readonly Use[],
  agree: (old: Use, now: Use) => boolean,
) {
  const byOffset = new MultiMap<string | undefined, Use>();
  for (const old of olds) {
    const shift = trial.shiftOf(old.place.path);
    byOffset.add(keyAt(old, shift.forward(old.place.start), shift.forward(old.place.end - 1)), old);
  }
  const taken = new Set<Use>();
  const take = (candidates: readonly Use[], test: (old: Use) => boolean): Use | undefined => {
    const old = candidates.find((each) => !taken.has(each) && test(each));
    if (old) taken.add(old);
    return old;
  };
  const pairs = news.map((now): Pair => {
    const candidates = byOffset.get(keyAt(now, now.place.start, now.place.end - 1));
    return {
      now,
      old: take(candidates, (old) => agree(old, now)) ?? (isWritten(now) ? take(candidates, () => true) : undefined),
    };
  });

  const deleted = new MultiMap<string, Use>();
  for (const old of olds) if (!taken.has(old)) deleted.add(kindOf(old), old);
  for (const pair of pairs) pair.old ??= take(deleted.get(kindOf(pair.now)), (old) => agree(old, pair.now));
  for (const pair of pairs) {
    const { now } = pair;
    const candidates = isWritten(now)
      ? deleted.get(kindOf(now))
      : byOffset.get(keyAt(now, now.place.start, now.place.end - 1));
    pair.old ??= take(candidates, (old) => mayHaveBecome(old, now));
  }
  return pairs;
}
