import { encloses } from '../../../text/span';
import {
  analysisOf,
  bindingsOf,
  compareSignatures,
  compareTypes,
  friendsOf,
  isConversion,
  isDependent,
  isKnownMacro,
  isMacroName,
  isSameClass,
  libraryFamilyOf,
  resolveArgument,
  resolveQualifier,
  resolveType,
  templateParametersOf,
  type ClassEntity,
  type ClassType,
  type FriendEntity,
  type FunctionEntity,
  type Reference,
  type Scope,
  type Type,
} from '../../../semantics';
import { targetOfFriend } from '../friend-targets';
import { mayHideFriends } from './certainty';

/** The classes and functions on whose behalf some code acts, innermost first. */
export interface Actor {
  classes: readonly ClassType[];
  functions: readonly FunctionEntity[];
  /** Takes `Box<U>` to differ from `Box<T>`, to see whether an instantiation is worth looking for. */
  assumesDistinct?: boolean;
}

/** A class with its arguments spelled out: those of its specialisation, or its own parameters. */
function ownTypeOf(cls: ClassEntity): ClassType {
  const written = cls.declaration.name?.args?.map((argument) => resolveArgument(argument, cls.scope));
  const args = written ?? templateParametersOf(cls).map((entity): Type => ({ kind: 'parameter', entity }));
  return { kind: 'class', entity: cls, args };
}

export function actorOf({ scope: start, within, place }: Reference, analysis = analysisOf(within)): Actor {
  const classes = new Set<ClassEntity>();
  const functions = new Set<FunctionEntity>();
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    if (scope.class) classes.add(scope.class);
    if (scope.function) functions.add(scope.function);
  }
  // A base clause and a return type stand outside the scope of what they belong to, and have its rights.
  for (const entity of [within, ...analysis.localClasses]) {
    if (entity.kind === 'function') functions.add(entity);
    if (entity.kind === 'class' && encloses(entity.declaration, place)) classes.add(entity);
  }
  return { classes: [...classes].map(ownTypeOf), functions: [...functions] };
}

function areDistinctArguments(a: Type, b: Type): boolean {
  const sameness = compareTypes(a, b);
  if (sameness !== 'maybe') return sameness === 'different';
  const isNumber = (type: Type): boolean => type.kind === 'value' && /^(0|[1-9]\d*)$/.test(type.text);
  const types = [a, b];
  return types.every(isNumber) || (types.some(libraryFamilyOf) && types.some(({ kind }) => kind === 'builtin'));
}

/** Whether two types of one template are surely different specialisations. */
export function areDistinct(a: ClassType, b: ClassType, assumeSo = false): boolean {
  return a.args.some((left, position) => {
    const right = b.args[position];
    if (!right) return false;
    const isOpen = isDependent(left) || isDependent(right);
    return isOpen ? assumeSo && compareTypes(left, right) !== 'same' : areDistinctArguments(left, right);
  });
}

function mayNameClass(friend: FriendEntity, grantor: ClassType, actor: Actor): boolean {
  const { model, name, declaration, scope } = friend;
  if (!declaration.type || isKnownMacro(model, name)) return true;
  const { status, classes } = targetOfFriend(friend);
  const type = resolveType(declaration.type, scope, bindingsOf(grantor));
  const isElaborated =
    declaration.type.kind === 'named' && /class|struct|union/.test(declaration.type.elaborated ?? '');
  if (status !== 'defined' && type.kind !== 'class') {
    // An unseen name may be an alias of anything, but `class` cannot stand before an alias.
    if (!isElaborated || isMacroName(model, name)) return true;
  }
  if (status !== 'defined' && actor.classes.some(({ entity }) => entity.name === name)) return true;
  const named = type.kind === 'class' ? [...classes, type.entity] : classes;
  return actor.classes.some((own) => {
    if (!named.some((cls) => isSameClass(cls, own.entity))) return false;
    if (declaration.templates || type.kind !== 'class' || isDependent(type)) return true;
    return !areDistinct(type, own, actor.assumesDistinct);
  });
}

function mayNameFunction(friend: FriendEntity, declared: FunctionEntity, actor: Actor): boolean {
  if (isKnownMacro(friend.model, friend.name)) return true;
  const { qualifier } = declared.declaration.name;
  const home = qualifier && resolveQualifier(qualifier, declared.scope);
  // A constructor's rights extend to the initialisers of its class's members.
  if (actor.functions.length === 0) return actor.classes.some(({ entity }) => entity.name === friend.name);
  return actor.functions.some((fn) => {
    // One conversion has many spellings.
    if (fn.name !== friend.name) return isConversion(fn) && isConversion(declared);
    if (home?.kind === 'class' && !(fn.owner && isSameClass(fn.owner, home.entity))) return false;
    if (fn.owner && !home) return false;
    const isPlain = [fn, declared].every((each) => each.scope.templateDepth === 0 && !each.declaration.name.args);
    if (!isPlain) return true;
    const { status, functions } = targetOfFriend(friend);
    if (functions.includes(fn) || compareSignatures(declared, fn) !== 'different') return true;
    // A near twin of a friend that nothing defines is for `friend-mismatch` to explain.
    return status !== 'defined';
  });
}

/** False only when it is certain that a friend declaration of `grantor` does not cover the actor. */
function mayBeCoveredBy(friend: FriendEntity, grantor: ClassType, actor: Actor): boolean {
  return friend.function ? mayNameFunction(friend, friend.function, actor) : mayNameClass(friend, grantor, actor);
}

/** False only when the actor is surely neither a member nor a friend of the class. */
export function mayActFor(actor: Actor, type: ClassType): boolean {
  const { entity } = type;
  const isMember = actor.classes.some(
    (own) => isSameClass(own.entity, entity) && !areDistinct(own, type, actor.assumesDistinct),
  );
  return isMember || mayHideFriends(entity) || friendsOf(entity).some((friend) => mayBeCoveredBy(friend, type, actor));
}
