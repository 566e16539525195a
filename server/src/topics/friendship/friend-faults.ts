import { damageIn } from '../../usage/doubt';
import { someNode } from '../../summary/nodes';
import { spell } from '../../summary/names';
import {
  ancestorsOf,
  cached,
  classType,
  compareSignatures,
  compareTypes,
  definitionsOf,
  enclosingClasses,
  entitiesAtSites,
  friendsOf,
  holdsWhenever,
  isDefinedClass,
  overloadsIn,
  partsOfClass,
  resolveQualifier,
  resolveType,
  templateParametersOf,
  unreadPartOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../semantics';
import { Table } from '../../index/keys';
import { targetOfFriend } from '../../usage/access/friend-targets';
import { grantorsOf, isHiddenFriend, isUnused } from '../../usage/access/friendship';
import { needsOf, type Use } from '../../usage/access/needs';

/** What is wrong with a friend declaration. A friend has at most one fault: the first of these that applies. */
export type FriendFault =
  | { kind: 'self' | 'nested' }
  | { kind: 'repeat'; first: FriendEntity }
  | { kind: 'mismatch'; twin: ClassEntity | FunctionEntity; use: Use }
  | { kind: 'undefined' | 'unused' };

function nameSyntaxOf({ declaration }: FriendEntity) {
  return declaration.type?.kind === 'named' ? declaration.type.name : declaration.function?.name;
}

/** Whether two declarations have the same syntax, all of it understood, wherever they stand. */
function isWrittenAlike(a: FriendEntity, b: FriendEntity): boolean {
  const shapeOf = ({ declaration }: FriendEntity): string =>
    JSON.stringify(declaration, (key, value: unknown) =>
      /^(start|end|access|\w+(At|End))$/.test(key) ? undefined : value,
    );
  return shapeOf(a) === shapeOf(b) && !someNode(a.declaration, ({ kind }) => kind === 'opaque');
}

function isRepeatOf(friend: FriendEntity, earlier: FriendEntity): boolean {
  const [name, earlierName] = [nameSyntaxOf(friend), nameSyntaxOf(earlier)];
  if (!name || !earlierName || earlier.declaration.fromMacro || name.text !== earlierName.text) return false;
  if (templateParametersOf(friend).length !== templateParametersOf(earlier).length) return false;
  if (!holdsWhenever(friend.file, earlier.declaration, friend.declaration)) return false;
  if (damageIn(earlier.file, earlier.declaration)) return false;
  if (isWrittenAlike(friend, earlier)) return true;
  if (friend.function && earlier.function) {
    // Templates may differ in their return type or constraints alone.
    const isPlain = !name.args && !earlierName.args && !name.qualifier?.args && !friend.declaration.templates;
    return (
      isPlain && spell(name) === spell(earlierName) && compareSignatures(friend.function, earlier.function) === 'same'
    );
  }
  const [type, earlierType] = [friend, earlier].map(
    ({ declaration, scope }) => declaration.type && resolveType(declaration.type, scope),
  );
  const [cls] = targetOfFriend(friend).classes;
  return (
    !!type &&
    !!earlierType &&
    !!cls &&
    cls === targetOfFriend(earlier).classes[0] &&
    compareTypes(type, earlierType) === 'same'
  );
}

function redundancyOf(friend: FriendEntity): FriendFault | undefined {
  if (isHiddenFriend(friend) || damageIn(friend.file, friend.declaration)) return undefined;
  const { owner, declaration, scope } = friend;
  const { classes, functions } = targetOfFriend(friend);
  const type = declaration.type && resolveType(declaration.type, scope);
  const name = nameSyntaxOf(friend);
  const isSelf =
    type && classes.includes(owner) && !declaration.templates && compareTypes(type, classType(owner)) === 'same';
  // Inside a specialisation the template's arguments are not compared, so only the bare name is certain.
  if (isSelf && !(name?.args && owner.declaration.name?.args) && !name?.qualifier?.args) return { kind: 'self' };
  // Through a template-id or an alias, a member may belong to another specialisation.
  const isOwnInstance =
    owner.scope.templateDepth === 0 || (!name?.qualifier && classes.every((cls) => cls.name === name?.text));
  const members = [...classes, ...functions.filter((fn) => fn.owner)];
  if (isOwnInstance && members.length > 0 && members.every((member) => enclosingClasses(member).includes(owner)))
    return { kind: 'nested' };
  const first = friendsOf(owner).find(
    (earlier) => earlier.declaration.start < declaration.start && isRepeatOf(friend, earlier),
  );
  return first && { kind: 'repeat', first };
}

function twinCandidates(friend: FriendEntity): (ClassEntity | FunctionEntity)[] {
  const { model, name, function: fn, owner } = friend;
  const qualifier = fn?.declaration.name.qualifier;
  const home = fn && qualifier && resolveQualifier(qualifier, fn.scope);
  if (home?.kind === 'class') return overloadsIn(home.entity, name).flatMap(definitionsOf);
  const sites = model.tables.keys.sitesWhere(Table.named, name, (file) => model.sees(file, owner.file));
  const namesakes = entitiesAtSites(model, sites);
  if (!fn) return namesakes.filter(isDefinedClass);
  return namesakes.filter((entity) => entity.kind === 'function').filter(({ declaration }) => declaration.body);
}

/** A namesake that uses the grantor's private members although nothing gives it the right. */
function mismatchOf(friend: FriendEntity): FriendFault | undefined {
  const { owner } = friend;
  if ([owner, ...ancestorsOf(owner)].some(unreadPartOf)) return undefined;
  for (const twin of twinCandidates(friend)) {
    const parts = twin.kind === 'class' ? partsOfClass(twin) : [twin];
    const isCovered = (use: Use): boolean => {
      const { within } = use.reference;
      const rights = grantorsOf(within);
      return (
        [owner, use.member.owner].some((cls) => cls && rights.includes(cls)) ||
        friendsOf(owner).some((other) => targetOfFriend(other).parts.includes(within))
      );
    };
    const use = needsOf(owner, parts).uses.find(
      (each) => each.exact && each.member.owner === owner && !each.reference.unevaluated && !isCovered(each),
    );
    if (use) return { kind: 'mismatch', twin, use };
  }
  return undefined;
}

export const faultOf = cached((friend: FriendEntity): FriendFault | undefined => {
  const redundancy = redundancyOf(friend);
  if (redundancy) return redundancy;
  if (targetOfFriend(friend).status === 'undefined') return mismatchOf(friend) ?? { kind: 'undefined' };
  return !isHiddenFriend(friend) && isUnused(friend) ? { kind: 'unused' } : undefined;
});
