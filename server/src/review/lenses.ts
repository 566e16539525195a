import { nonPublicMembersOf } from '../usage/access/restrictions';
import { classesIn, friendsOf, type ClassEntity, type Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { distinctPlaces, friendView, memberView } from './report';
import { reachOf, standingOf, tallyOf, useLabel } from './standing';
import type { LensView } from './views';

function lensesOfClass(cls: ClassEntity): LensView[] {
  const members = nonPublicMembersOf(cls).map(memberView);
  const friends = friendsOf(cls).map((friend) => ({ ...friendView(friend), isWritten: !friend.declaration.fromMacro }));
  const overFriends = friends
    .filter(({ isWritten }) => isWritten)
    .map(({ place, uses, doubts, ...friend }): LensView => {
      const places = friend.verdict === 'unknown' ? doubts.map((it) => it.place) : uses.flatMap((it) => it.places);
      const label = useLabel(standingOf(friend), uses.length, reachOf(members, uses));
      return { place, title: label === 'unknown' ? 'uses unknown' : label, places: distinctPlaces(places) };
    });
  const places = distinctPlaces(friends.map(({ place }) => place));
  return [{ place: cls.place, title: tallyOf(friends.map(standingOf)), places, isOverClass: true }, ...overFriends];
}

/** A lens over each class that has friends, and over each friend that is written out. */
export function lensesOf(model: Model, file: SourceFile): LensView[] {
  return classesIn(model, file)
    .filter((cls) => friendsOf(cls).length > 0 && !cls.declaration.fromMacro)
    .flatMap(lensesOfClass);
}
