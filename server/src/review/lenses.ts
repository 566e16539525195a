import { countUses, friendshipOf, isHiddenFriend } from '../usage/access/friendship';
import { classesIn, friendsOf, type ClassEntity, type FriendEntity, type Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { counted } from '../text/prose';
import { distinctPlaces, friendView } from './report';
import type { LensView } from './views';

function friendLens(friend: FriendEntity): LensView {
  const { place, verdict, uses, doubts } = friendView(friend);
  const { used, total } = countUses(friendshipOf(friend));
  if (verdict === 'unknown') return { span: place, title: 'uses unknown', places: doubts.map((doubt) => doubt.place) };
  return {
    span: place,
    title: `uses ${used} of ${total}`,
    places: distinctPlaces(uses.flatMap(({ places }) => places)),
  };
}

function classLens(cls: ClassEntity): LensView {
  const friends = friendsOf(cls);
  const tally = (verdict: string): string[] => {
    const count = friends.filter(
      (friend) => friendshipOf(friend).verdict === verdict && !isHiddenFriend(friend),
    ).length;
    return count > 0 ? [`${count} ${verdict}`] : [];
  };
  return {
    span: cls.place,
    title: [counted(friends.length, 'friend'), ...tally('unused'), ...tally('unknown')].join(' · '),
    places: distinctPlaces(friends.map(({ place }) => place)),
  };
}

/** A lens over each class that has friends, and over each friend that is written out. */
export function lensesOf(model: Model, file: SourceFile): LensView[] {
  return classesIn(model, file)
    .filter((cls) => friendsOf(cls).length > 0 && !cls.declaration.fromMacro)
    .flatMap((cls) => [
      classLens(cls),
      ...friendsOf(cls)
        .filter(({ declaration }) => !declaration.fromMacro)
        .map(friendLens),
    ]);
}
