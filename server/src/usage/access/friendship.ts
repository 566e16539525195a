import { extentOf, spell } from '../../summary/names';
import { placeOf, type Place } from '../../text/span';
import {
  bulky,
  cached,
  cachedIn,
  classesIn,
  enclosingClasses,
  entitiesAtSites,
  friendsOf,
  isConstructor,
  sitesNear,
  withNested,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
} from '../../semantics';
import { Table } from '../../index/keys';
import { groupBy, type MultiMap } from '../../index/multimap';
import type { SourceFile } from '../../index/source-file';
import { areAllMoot } from './dropped-branches';
import { targetOfFriend, type FriendTarget } from './friend-targets';
import { needsOf, showsNeed, type Needs, type Use } from './needs';
import { countedName, nonPublicMembersOf } from './restrictions';

/** One friend declaration: whom it names, and what they do with the access. */
export interface Friendship extends Needs {
  friend: FriendEntity;
  grantor: ClassEntity;
  target: FriendTarget;
  /** `used` needs one use, `unused` needs proof that there is none. */
  verdict: 'used' | 'unused' | 'unknown';
}

const needsOfFriend = bulky(
  cachedIn((_model, friend: FriendEntity): Needs => {
    const target = targetOfFriend(friend);
    const { uses, doubts } = needsOf(friend.owner, target.parts);
    const all = [...target.doubts, ...doubts];
    const areMoot = uses.length === 0 && all.length > 0 && areAllMoot(friend.owner, target.parts, all);
    return { uses, doubts: areMoot ? [] : all };
  }),
);

function comparesPrivateFields(friend: FriendEntity): boolean {
  const isDefaulted = targetOfFriend(friend).functions.some(
    ({ declaration, owner }) => declaration.defaulted && !owner,
  );
  return isDefaulted && nonPublicMembersOf(friend.owner).some(({ kind }) => kind === 'variable');
}

/** The friend's code is resolved only when `uses`, `doubts` or `verdict` is read. `target` is cheap. */
export function friendshipOf(friend: FriendEntity): Friendship {
  return {
    friend,
    grantor: friend.owner,
    target: targetOfFriend(friend),
    get uses() {
      return needsOfFriend(friend.model, friend).uses;
    },
    get doubts() {
      return needsOfFriend(friend.model, friend).doubts;
    },
    get verdict() {
      if (this.uses.length > 0 || comparesPrivateFields(friend)) return 'used';
      return this.doubts.length > 0 ? 'unknown' : 'unused';
    },
  };
}

/** The same as a verdict of `unused`, but it stops at the first sign of a use. */
export function isUnused(friend: FriendEntity): boolean {
  const { doubts, parts } = targetOfFriend(friend);
  const isSeen = doubts.length === 0 || areAllMoot(friend.owner, parts, doubts);
  return isSeen && !showsNeed(friend.owner, parts) && friendshipOf(friend).verdict === 'unused';
}

/** The friend declarations written in a file, without those that macros make. */
export const friendsWrittenIn = cachedIn((model, file: SourceFile) =>
  classesIn(model, file)
    .filter(({ declaration }) => declaration.members.some(({ kind }) => kind === 'friend'))
    .flatMap(friendsOf)
    .filter(({ declaration }) => !declaration.fromMacro),
);

/** The friend as written, without template arguments: `Builder`, `io::Reader::read`, `operator<<`. */
export function friendName({ declaration, name }: FriendEntity): string {
  const syntax = declaration.type?.kind === 'named' ? declaration.type.name : declaration.function?.name;
  return syntax ? spell(syntax) : name || '(unnamed)';
}

/** The friend's name with its qualifiers. */
export function friendPlace({ declaration, file, place }: FriendEntity): Place {
  const syntax = declaration.type?.kind === 'named' ? declaration.type.name : declaration.function?.name;
  return syntax && !declaration.fromMacro
    ? placeOf(file.path, { start: extentOf(syntax).start, end: syntax.end })
    : place;
}

/** A function defined in its friend declaration, which is an idiom for lookup whether or not it needs access. */
export function isHiddenFriend({ function: fn }: FriendEntity): boolean {
  return !!(fn?.declaration.body ?? fn?.declaration.defaulted ?? fn?.declaration.deleted);
}

export function usesByMember({ uses }: Needs): MultiMap<string, Use> {
  return groupBy(uses, ({ member }) => countedName(member));
}

/** The figures in "uses 2 of 14". Inherited members count once the friend uses them. */
export function countUses(friendship: Friendship): { used: number; total: number } {
  const used = new Set(usesByMember(friendship).keys());
  return {
    used: used.size,
    total: new Set([...nonPublicMembersOf(friendship.grantor).map(countedName), ...used]).size,
  };
}

const isMethod = (entity: DeclaredEntity): boolean =>
  entity.kind === 'function' && !!entity.owner && !isConstructor(entity);

/** The friend declarations, in any class, that name this class or function directly. */
export const friendDeclarationsFor = cached((entity: DeclaredEntity): FriendEntity[] =>
  entitiesAtSites(
    entity.model,
    sitesNear(entity, isMethod(entity) ? Table.qualifiedFriend : Table.befriending, entity.name),
  )
    .flatMap(withNested)
    .filter((member) => member.kind === 'friend')
    .filter((friend) => friend.name === entity.name && targetOfFriend(friend).parts.includes(entity)),
);

/** The classes whose non-public members a declaration may use: those around it and those that befriend it or them. */
export function grantorsOf(entity: DeclaredEntity): ClassEntity[] {
  const around = entity.kind === 'function' && entity.friendOf ? [entity.friendOf] : enclosingClasses(entity);
  const befriending = [entity, ...around].flatMap(friendDeclarationsFor).map(({ owner }) => owner);
  return [...new Set([...around, ...befriending])];
}
