import { spell } from '../../summary/names';
import {
  ancestorsOf,
  branchesAround,
  cached,
  classesIn,
  classType,
  compareSignatures,
  compareTypes,
  definitionsOf,
  enclosingClasses,
  entitiesAtSites,
  friendsOf,
  holdsWhenever,
  isDefinedClass,
  lacksDefinition,
  memberTableOf,
  methodsOf,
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
import { blindSpotsFor, referencesNamed } from '../../usage/usages';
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

function isRepeatOf(friend: FriendEntity, earlier: FriendEntity): boolean {
  const [name, earlierName] = [nameSyntaxOf(friend), nameSyntaxOf(earlier)];
  if (!name || !earlierName || earlier.declaration.fromMacro || name.text !== earlierName.text) return false;
  if (templateParametersOf(friend).length !== templateParametersOf(earlier).length) return false;
  if (!holdsWhenever(friend.file, earlier.declaration, friend.declaration)) return false;
  const textOf = ({ file, declaration }: FriendEntity): string =>
    file.text.slice(declaration.start, declaration.end).replace(/\s+/g, '');
  if (textOf(friend) === textOf(earlier)) return true;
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
  if (isHiddenFriend(friend)) return undefined;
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

/** Whether the workspace has just the headers of a library: it lacks most definitions of the classes in this one. */
function isImplementedElsewhere({ model, file }: ClassEntity): boolean {
  const declared = classesIn(model, file)
    .flatMap(methodsOf)
    .filter(
      ({ declaration }) => !(declaration.body ?? declaration.pure ?? declaration.defaulted ?? declaration.deleted),
    );
  const lacking = declared.filter(lacksDefinition).length;
  return lacking >= 3 && lacking > declared.length / 4;
}

/** Whether a header that the workspace lacks, a macro or unparsed text may hold the definition. */
function mayBeDefinedUnseen(friend: FriendEntity): boolean {
  const { model, file, name } = friend;
  const isLibraryHeader = (target: string): boolean => /^(sys\/)?[a-z_\d]+(\.h)?$/.test(target);
  const lacksHeader = file.summary.includes.some(
    (include) =>
      !(include.angled && isLibraryHeader(include.target)) && model.tables.includes.resolve(file, include).length === 0,
  );
  const isDeclaredElsewhere =
    targetOfFriend(friend).functions.some(({ friendOf }) => !friendOf) ||
    (memberTableOf(friend.owner).has(name) && !friend.function);
  // A friend under `#if` belongs to some other build, or only to the documentation.
  if (branchesAround(file, friend.declaration).length > 0) return true;
  if (lacksHeader || isDeclaredElsewhere || isImplementedElsewhere(friend.owner) || blindSpotsFor(friend).length > 0)
    return true;
  // A name that working code uses is defined somewhere.
  return (
    !name.startsWith('operator') &&
    referencesNamed(model, name).some(
      ({ within }) => within.kind !== 'friend' && !(within.kind === 'function' && within.friendOf),
    )
  );
}

export const faultOf = cached((friend: FriendEntity): FriendFault | undefined => {
  const redundancy = redundancyOf(friend);
  if (redundancy) return redundancy;
  if (targetOfFriend(friend).status === 'undefined') return mismatchOf(friend) ?? { kind: 'undefined' };
  return !isHiddenFriend(friend) && isUnused(friend) ? { kind: 'unused' } : undefined;
});

/** Whether nothing defines the friend, as far as the workspace can tell. */
export function isSurelyUndefined(friend: FriendEntity): boolean {
  return faultOf(friend)?.kind === 'undefined' && !mayBeDefinedUnseen(friend);
}
