import { friendName, friendshipOf, isHiddenFriend, usesByMember } from '../usage/access/friendship';
import { countedName, nonPublicMembersOf } from '../usage/access/restrictions';
import {
  analysisOf,
  classesIn,
  entitiesIn,
  friendsOf,
  isConstructor,
  type ClassEntity,
  type FriendEntity,
  type MemberEntity,
  type Model,
} from '../semantics';
import { groupBy } from '../index/multimap';
import type { SourceFile } from '../index/source-file';
import { mayMention } from '../usage/mentions';
import { classKeys } from '../syntax/keywords';
import { comparePlaces, type Place } from '../text/span';
import { fullNameOf } from './names';
import type { ClassView, FriendView, MemberView } from './views';

export function distinctPlaces(places: readonly Place[]): Place[] {
  return places.toSorted(comparePlaces).filter((place, position, sorted) => {
    const previous = sorted[position - 1];
    return previous?.path !== place.path || previous.start !== place.start;
  });
}

export function friendView(friend: FriendEntity): FriendView {
  const friendship = friendshipOf(friend);
  const { verdict, target, doubts } = friendship;
  const { keywordAt, fromMacro } = friend.declaration;
  const uses = usesByMember(friendship);
  const open = doubts.filter(({ member }) => !member || !uses.has(countedName(member)));
  return {
    name: friendName(friend),
    kind: friend.function ? 'function' : 'class',
    place: fromMacro ? friend.place : { path: friend.file.path, start: keywordAt, end: keywordAt + 'friend'.length },
    verdict,
    ...(isHiddenFriend(friend) && { hidden: true }),
    definition: [...target.classes, ...target.functions].find(({ declaration }) => declaration.body)?.place,
    uses: [...uses.keys()].map((member) => ({
      member,
      isConstructor: uses.get(member).some((use) => isConstructor(use.member)),
      places: distinctPlaces(uses.get(member).map(({ reference }) => reference.place)),
    })),
    doubts: [...groupBy(open, ({ reason }) => reason).values()].flatMap(([first]) =>
      first ? [{ reason: first.reason, place: first.place }] : [],
    ),
  };
}

export function memberView(member: MemberEntity): MemberView {
  const { access = 'private', place } = member;
  return { name: countedName(member), isConstructor: isConstructor(member), access, place };
}

export function classView(cls: ClassEntity): ClassView {
  return {
    name: fullNameOf(cls),
    place: cls.place,
    nonPublicMembers: nonPublicMembersOf(cls).map(memberView),
    friends: friendsOf(cls).map(friendView),
  };
}

/** Classes defined inside functions matter here only if they have friends. */
function localClassesWithFriends(model: Model, file: SourceFile): ClassEntity[] {
  return entitiesIn(model, file)
    .filter((entity) => entity.kind === 'function' && mayMention(entity, ...classKeys))
    .flatMap((fn) => analysisOf(fn).localClasses)
    .filter((cls) => friendsOf(cls).length > 0);
}

/** The classes that a file defines, with their friends. */
export function classViews(model: Model, file: SourceFile): ClassView[] {
  return file.isCpp ? [...classesIn(model, file), ...localClassesWithFriends(model, file)].map(classView) : [];
}
