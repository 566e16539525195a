import { friendshipOf } from '../../usage/access/friendship';
import { targetOfFriend } from '../../usage/access/friend-targets';
import { standingOf, usersOf } from '../../usage/access/users';
import { isDeprecated, isPublished } from '../../usage/marks';
import { isConstant } from './data';
import { takesPasskey } from '../../usage/access/keys';
import { mayBeCalledByLibrary } from '../../usage/calls/requirements';
import { entitiesMentioning, rulesOut } from '../../usage/mentions';
import { codeAbout, isLayoutRelied, layoutTraitUseOf } from './layout';
import {
  analysisOf,
  cached,
  compareParameters,
  declarationsOf,
  descendantsOf,
  fieldsOf,
  filesMentioningNear,
  friendsOf,
  holdsWhenever,
  isConstructor,
  isDestructor,
  isInstanceMember,
  isMacroName,
  isOperator,
  isOrDerivesFrom,
  isTemplated,
  isVirtual,
  membersOf,
  overloadsIn,
  resolveArgument,
  typeIn,
  unreadPartOf,
  unseenBaseOf,
  variantsOf,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type FunctionEntity,
  type Reference,
  type VariableEntity,
} from '../../semantics';

/** A member whose uses would all be allowed with less access. */
export interface Narrowing {
  member: FunctionEntity | VariableEntity;
  access: 'private' | 'protected';
  /** It would give work to a friend that may have none so far, and that could go instead. */
  needsIdleFriend: boolean;
}

/** Proving a name that is commoner than this takes long, and seldom succeeds. */
const mostFilesSearched = 150;

/** A template of another library may call any member of a class that it is given. The standard's call known names. */
const isHandedToOtherLibrary = cached((cls: ClassEntity): boolean =>
  codeAbout(cls)
    .map(analysisOf)
    .some((analysis) =>
      analysis.references.some(({ form, name, targets: [target], object, syntax, call, scope }) => {
        const home =
          target?.kind === 'external' ? target.path : !target && object?.kind === 'external' ? object.name : undefined;
        if (form !== 'name' || !home || home.startsWith('std::') || isMacroName(cls.model, name)) return false;
        const given = [
          ...(syntax?.args ?? []).map((argument) => resolveArgument(argument, scope)),
          ...(call?.items ?? []).map((item) => typeIn(analysis, item)),
        ];
        return given.some((type) => type.kind === 'class' && isOrDerivesFrom(type.entity, cls));
      }),
    ),
);

/** Whether all the code that can use the class, and all of the class itself, is in the workspace. */
const isWhollySeen = cached(
  (cls: ClassEntity): boolean =>
    cls.name !== '' &&
    !cls.declaration.fromMacro &&
    !unseenBaseOf(cls) &&
    !unreadPartOf(cls) &&
    variantsOf(cls).length === 1 &&
    ![cls, ...descendantsOf(cls)].some(isPublished),
);

function isPlainFunction(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { qt, deleted } = fn.declaration;
  if (qt || deleted || isConstructor(fn) || isDestructor(fn) || isOperator(fn) || isVirtual(fn)) return false;
  return !mayBeCalledByLibrary(fn, cls) && !takesPasskey(fn) && !isPublished(fn);
}

/** Braces and structured bindings use the fields of an open class without naming them. */
function isPlainField(field: VariableEntity, cls: ClassEntity): boolean {
  if (field.declaration.static) return !isConstant(field);
  const isClosed = fieldsOf(cls).some((each) => each.access !== 'public' && isInstanceMember(each));
  return (
    isClosed &&
    cls.declaration.key !== 'union' &&
    cls.declaration.members.includes(field.declaration) &&
    !field.declaration.shared
  );
}

/** A prefilter: most members are soon seen to be used by a stranger. */
function isEvidentlyUsedOutside(member: DeclaredEntity, cls: ClassEntity): boolean {
  const { model, name } = member;
  const isForeign = (use: Reference): boolean =>
    use.name === name &&
    use.resolved &&
    use.targets.length === 1 &&
    use.targets[0] === member &&
    standingOf(member, use) === 'other';
  return filesMentioningNear(cls, name).some((file) =>
    entitiesMentioning(model, file, name).some(
      (entity) => entity.owner !== cls && analysisOf(entity).references.some(isForeign),
    ),
  );
}

/** Overloads that differ only in `const` are one function to their callers. */
function twinsOfMember(member: Narrowing['member'], cls: ClassEntity): FunctionEntity[] {
  if (member.kind !== 'function') return [];
  return overloadsIn(cls, member.name).filter(
    (other) => other !== member && compareParameters(member, other) !== 'different',
  );
}

/** The friend declarations that would surely let a use stand. */
function friendsCovering({ within }: Reference, member: DeclaredEntity, cls: ClassEntity): FriendEntity[] {
  return friendsOf(cls).filter((friend) => {
    const target = targetOfFriend(friend);
    const coversAll = !!friend.declaration.templates || ![...target.classes, ...target.functions].some(isTemplated);
    return (
      target.status === 'defined' &&
      (friend.function
        ? within.kind === 'function' && target.functions.includes(within)
        : target.parts.includes(within)) &&
      coversAll &&
      !isTemplated(cls) &&
      holdsWhenever(cls.file, friend.declaration, member.declaration)
    );
  });
}

/** The least access that a member's uses allow, if that is surely less than it has. */
export function narrowingOf(member: DeclaredEntity): Narrowing | undefined {
  const { owner: cls, name, access, declaration } = member;
  if (!cls || (member.kind !== 'function' && member.kind !== 'variable')) return undefined;
  if (!access || access === 'private' || name === '' || declaration.fromMacro || !isWhollySeen(cls)) return undefined;
  if (!(member.kind === 'function' ? isPlainFunction(member, cls) : isPlainField(member, cls))) return undefined;
  if (isDeprecated(member) || filesMentioningNear(member, name).length > mostFilesSearched) return undefined;
  if (rulesOut(() => isEvidentlyUsedOutside(member, cls))) return undefined;

  const { uses, doubt } = usersOf(member);
  const own: DeclaredEntity[] = member.kind === 'function' ? declarationsOf(member) : [member];
  if (doubt || uses.every(({ reference }) => own.includes(reference.within))) return undefined;
  const all = [...uses, ...twinsOfMember(member, cls).flatMap((twin) => usersOf(twin).uses)];
  if (all.some(({ standing }) => standing === 'other')) return undefined;
  const covers = all.flatMap(({ standing, reference }) =>
    standing === 'friend' ? [friendsCovering(reference, member, cls)] : [],
  );
  const isNeeded = (friend: FriendEntity): boolean => friendshipOf(friend).uses.some(({ exact }) => exact);
  // A function is often a friend only to be declared. A class is let in on purpose.
  if (!covers.every((friends) => friends.some((friend) => !friend.function || isNeeded(friend)))) return undefined;
  const needsIdleFriend = !covers.every((friends) => friends.some(isNeeded));
  const least = all.some(({ standing }) => standing === 'subclass') ? 'protected' : 'private';
  if (least === access || isHandedToOtherLibrary(cls)) return undefined;
  const altersLayout = member.kind === 'variable' && isInstanceMember(member);
  return altersLayout && (isLayoutRelied(cls) || layoutTraitUseOf(cls))
    ? undefined
    : { member, access: least, needsIdleFriend };
}

/** Those that hold together with the removal of every needless friend. */
export function narrowingsOf(cls: ClassEntity): Narrowing[] {
  return membersOf(cls)
    .flatMap((member) => narrowingOf(member) ?? [])
    .filter(({ needsIdleFriend }) => !needsIdleFriend);
}
