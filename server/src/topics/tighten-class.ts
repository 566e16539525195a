import { classesIn, displayName, qualifiedName, type ClassEntity, type Model } from '../semantics';
import type { Edit } from '../text/edit';
import { touches } from '../text/span';
import { Refusal, type Action, type Refactoring } from '../editing/action';
import { rearrange } from '../editing/rearrange';
import { returnConst } from './exposure/fixes/return-const';
import { friendRemovalOf } from './friendship/fixes/remove-friend';
import { moveToNonMember } from './placement/fixes/move';
import { tighteningOf, type Tightening } from './tightening';

const id = 'tighten-class';
const title = 'Tighten class';

function editsFor(cls: ClassEntity, { friends, narrowings, handles }: Tightening): Edit[] {
  // Names that share a friend declaration go one at a time.
  const removals = friends
    .filter(({ declaration }, at) => declaration.start !== friends[at - 1]?.declaration.start)
    .map(friendRemovalOf);
  return rearrange(cls, narrowings, {
    removing: removals.flatMap(({ span }) => span ?? []),
    edits: [...removals.flatMap(({ edits }) => edits), ...handles.flatMap((fn) => returnConst(fn, cls).edits())],
  });
}

/** The same class in a model of the edited code. */
function counterpartOf(cls: ClassEntity, model: Model): ClassEntity | undefined {
  const namesakesIn = (each: Model): ClassEntity[] => {
    const file = each.file(cls.file.path);
    return (file ? classesIn(each, file) : []).filter((other) => qualifiedName(other) === qualifiedName(cls));
  };
  return namesakesIn(model)[namesakesIn(cls.model).indexOf(cls)];
}

/** One step can open the way for another, so they are taken until none is left. That makes it idempotent. */
export function tightenClass(cls: ClassEntity, { movesOut = false } = {}): Action {
  const intent = { addsConst: true };
  return {
    title: movesOut ? `${title} and move members out` : title,
    safe: false,
    refactoring: id,
    intent,
    edits() {
      const steps = tighteningOf(cls);
      const edits = editsFor(cls, steps);
      if (movesOut ? steps.moves.length > 0 : edits.length > 0) return edits;
      const lack = movesOut ? 'no member is proven able to leave' : 'no step is proven for';
      throw new Refusal(`${lack} \`${displayName(cls)}\``, cls.place);
    },
    followUps(model) {
      const now = counterpartOf(cls, model);
      if (!now) return [];
      const steps = tighteningOf(now);
      const moves = movesOut ? steps.moves.map((fn) => moveToNonMember(fn, now)) : [];
      return [{ title, safe: false, intent, edits: () => editsFor(now, steps) }, ...moves];
    },
  };
}

export const tightenClassRefactoring: Refactoring = {
  id,
  family: 'rewrite',
  title,
  at(model, file, offset) {
    const cls = classesIn(model, file).findLast(
      ({ declaration: { keyAt, body, fromMacro }, place }) =>
        body && !fromMacro && touches({ start: keyAt, end: place.end }, offset),
    );
    return cls && file.isCpp ? [tightenClass(cls), tightenClass(cls, { movesOut: true })] : [];
  },
};
