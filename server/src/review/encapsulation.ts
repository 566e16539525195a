import type { SourceFile } from '../index/source-file';
import { comparePlaces, type Place } from '../text/span';
import { counted } from '../text/prose';
import { exposureOf, functionsWithAccess } from '../topics/placement/interface';
import { targetOfFriend } from '../usage/access/friend-targets';
import { friendName, friendPlace } from '../usage/access/friendship';
import { isPublished } from '../usage/marks';
import { fullNameOf } from './names';
import { tighteningOf, type Tightening } from '../topics/tightening';
import {
  classesIn,
  fieldsOf,
  friendsOf,
  Model,
  unreadPartOf,
  type ClassEntity,
  type DeclaredEntity,
} from '../semantics';

export interface StepView {
  kind: 'remove-friend' | 'make-private' | 'make-protected' | 'return-const' | 'move-out';
  /** The friend or member. */
  name: string;
  place: Place;
}

/** Scott Meyers' measure: the fewer functions can touch a class's non-public data, the better it is encapsulated. */
export interface EncapsulationView {
  /** Qualified. */
  name: string;
  place: Place;
  /** Its interface is kept as it is, so only needless friends can go. */
  published: boolean;
  canTouch: number;
  doTouch: number;
  /** How many can after Tighten class. */
  afterTightening: number;
  /** And after the moves to non-members as well. */
  afterMoves: number;
  steps: StepView[];
  /** With any, the counts are lower bounds. */
  doubts: { reason: string; place: Place }[];
}

function stepsOf({ friends, narrowings, handles, moves }: Tightening): StepView[] {
  const step = (kind: StepView['kind'], { name, place }: DeclaredEntity): StepView => ({ kind, name, place });
  return [
    ...friends.map((friend): StepView => ({
      kind: 'remove-friend',
      name: friendName(friend),
      place: friendPlace(friend),
    })),
    ...narrowings.map(({ member, access }) => step(`make-${access}`, member)),
    ...handles.map((fn) => step('return-const', fn)),
    ...moves.map((fn) => step('move-out', fn)),
  ];
}

function doubtsOf(cls: ClassEntity, undecided: number): EncapsulationView['doubts'] {
  const unread = unreadPartOf(cls);
  const unseen = friendsOf(cls).filter((friend) => !friend.function && targetOfFriend(friend).status !== 'defined');
  return [
    ...(unread ? [{ reason: 'not all of its members could be read', place: unread }] : []),
    ...unseen.map((friend) => ({
      reason: `the functions of the friend \`${friendName(friend)}\` are not known`,
      place: friendPlace(friend),
    })),
    ...(undecided > 0
      ? [{ reason: `${counted(undecided, 'more function')} may touch its data`, place: cls.place }]
      : []),
  ];
}

function encapsulationOf(cls: ClassEntity): EncapsulationView[] {
  const tightening = tighteningOf(cls);
  const steps = stepsOf(tightening);
  const about = { name: fullNameOf(cls), place: cls.place, published: isPublished(cls), steps };
  if (fieldsOf(cls).every(({ access }) => access === 'public')) {
    // There is no hidden data for any function to touch.
    return steps.length > 0
      ? [{ ...about, canTouch: 0, doTouch: 0, afterTightening: 0, afterMoves: 0, doubts: [] }]
      : [];
  }
  const { canTouch, doTouch, undecided } = exposureOf(cls);
  const afterTightening = functionsWithAccess(
    cls,
    friendsOf(cls).filter((friend) => !tightening.friends.includes(friend)),
  ).length;
  const afterMoves = afterTightening - tightening.moves.length;
  return [{ ...about, canTouch, doTouch, afterTightening, afterMoves, doubts: doubtsOf(cls, undecided) }];
}

/** The classes of a file that have non-public data or a step to take. This searches the workspace for each member. */
export function encapsulationViews(model: Model, file: SourceFile): EncapsulationView[] {
  return file.isCpp ? classesIn(model, file).flatMap(encapsulationOf) : [];
}

/** The classes with a step to take, those with most to gain first. */
export function ranked<View extends EncapsulationView>(views: readonly View[]): View[] {
  const gainOf = ({ canTouch, afterMoves }: View): number => canTouch - afterMoves;
  return views
    .filter(({ steps }) => steps.length > 0)
    .sort((a, b) => gainOf(b) - gainOf(a) || b.steps.length - a.steps.length || comparePlaces(a.place, b.place));
}
