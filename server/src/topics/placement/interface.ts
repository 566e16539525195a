import { friendshipOf } from '../../usage/access/friendship';
import { targetOfFriend } from '../../usage/access/friend-targets';
import { needsOf } from '../../usage/access/needs';
import {
  ancestorsOf,
  declarationsOf,
  entitiesAtSites,
  friendsOf,
  isForbidden,
  isOperator,
  isOutOfLine,
  isSameClass,
  lacksDefinition,
  namespaceOf,
  parameterTypesOf,
  partsOfClass,
  primaryOf,
  sitesNear,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../semantics';
import { Table } from '../../index/keys';

function takesFirst(fn: FunctionEntity, cls: ClassEntity): boolean {
  const [first] = parameterTypesOf(fn);
  const object = first?.kind === 'pointer' ? first.to : first;
  return object?.kind === 'class' && isSameClass(object.entity, cls);
}

/**
 * The non-member part of a class's interface: the named functions of its namespace, hidden friends included, that take
 * it or a base as their first argument. Each declaration is listed.
 */
export function nonMembersOf(cls: ClassEntity): FunctionEntity[] {
  const { model } = cls;
  return [cls, ...ancestorsOf(cls)].flatMap((each) => {
    const declared = entitiesAtSites(model, sitesNear(each, Table.takingFirst, each.name))
      .filter((entity) => entity.kind === 'function')
      .filter((fn) => namespaceOf(fn) === namespaceOf(each));
    const friends = friendsOf(each).flatMap(({ function: fn }) => (fn && !fn.declaration.name.qualifier ? [fn] : []));
    return [...declared, ...friends].filter((fn) => !isOperator(fn) && !fn.declaration.deleted && takesFirst(fn, each));
  });
}

/** One declaration for each function. */
export function distinctFunctions(functions: readonly FunctionEntity[]): FunctionEntity[] {
  const seen = new Set<FunctionEntity>();
  return functions.filter((fn) => !seen.has(primaryOf(fn)) && seen.add(primaryOf(fn)));
}

/** How far a class's private data is exposed, counted in functions. */
export interface Exposure {
  /** Its members, those of its nested classes, and its friends'. */
  canTouch: number;
  doTouch: number;
  /** Those of the rest whose code is not all seen. */
  undecided: number;
  /** Friends whose functions cannot be counted. */
  unseenFriends: number;
}

/** The functions of a class, of its nested classes and of some of its friends. */
export function functionsWithAccess(cls: ClassEntity, friends: readonly FriendEntity[]): FunctionEntity[] {
  const parts: DeclaredEntity[] = [...partsOfClass(cls), ...friends.flatMap((friend) => targetOfFriend(friend).parts)];
  const declared = [...parts, ...friends.flatMap((friend) => friend.function ?? [])].filter(
    (part) => part.kind === 'function',
  );
  return distinctFunctions(
    declared.filter((fn) => !isOutOfLine(fn) && !isForbidden(fn) && !fn.declaration.name.qualifier),
  );
}

export function exposureOf(cls: ClassEntity): Exposure {
  const friends = friendsOf(cls);
  const functions = functionsWithAccess(cls, friends);
  const exposure: Exposure = { canTouch: functions.length, doTouch: 0, undecided: 0, unseenFriends: 0 };
  const isData = (member: { kind: string } | undefined): boolean => member?.kind === 'variable';
  for (const fn of functions) {
    const { uses, doubts } = needsOf(cls, declarationsOf(fn));
    if (uses.some(({ member }) => isData(member)) || (fn.declaration.defaulted && (fn.owner ?? fn.friendOf) === cls))
      exposure.doTouch++;
    else if (lacksDefinition(fn) || doubts.some(({ member }) => !member || isData(member))) exposure.undecided++;
  }
  exposure.unseenFriends = friends.filter(
    (friend) => !friend.function && friendshipOf(friend).target.status !== 'defined',
  ).length;
  return exposure;
}
