import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  associatedWith,
  callParametersOf,
  classType,
  declaredInNamespace,
  fitOf,
  friendsOf,
  isDependent,
  isKnownMacro,
  isOpaque,
  isOrDerivesFrom,
  lookupInNamespace,
  macrosMentioning,
  memberTableOf,
  namespaceOf,
  nominatedBy,
  ownerOf,
  parameterTypesOf,
  resolveQualifier,
  someComponent,
  typeIn,
  unreadPartOf,
  unseenBaseOf,
  type Entity,
  type FunctionEntity,
  type NamespaceEntity,
  type Reference,
  type Scope,
  type Type,
} from '../../../../semantics';
import { arityOf, canMeet, compiledTogether, involvesClass } from '../../../../usage/calls/callers';
import { standardFunctionName, standardTypeName } from '../../../../usage/calls/protocols';
import { Table } from '../../../../index/keys';
import type { Edit } from '../../../../text/edit';
import { encloses } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { requireWritten } from '../../../../editing/calls';
import { insert } from '../../../../editing/insertion';
import { namespacePrefix } from '../../../../editing/names';
import { apart } from '../source-text';
import type { Move } from './plan';

/** Keeps the new functions and all else of their name from hiding or outbidding each other. */

/** Variables that system headers put into the global namespace, and the one function that cannot be overloaded. */
const reservedGlobal =
  /^(main|timezone|daylight|tzname|environ|signgam|opt(arg|ind|err|opt)|std(in|out|err)|std|uint|ulong|ushort)$/;

function scopesFrom(start: Scope): Scope[] {
  return start.parent ? [start, ...scopesFrom(start.parent)] : [start];
}

function isWithin(inner: NamespaceEntity | undefined, outer: NamespaceEntity): boolean {
  return !!inner && (inner === outer || isWithin(inner.parent, outer));
}

/** Whether a `using namespace` makes the class's namespace visible. */
function nominatesHome({ home }: Move, from: Scope): boolean {
  return scopesFrom(from).some(
    ({ namespace, directive }) =>
      directive === home || (!!namespace && nominatedBy(namespace, from.file).includes(home)),
  );
}

function usesStd(from: Scope): boolean {
  const isStd = (each: Entity | undefined): boolean => each?.kind === 'namespace' && each.path.startsWith('std');
  return scopesFrom(from).some(
    ({ namespace, directive }) => isStd(directive) || (namespace && nominatedBy(namespace, from.file).some(isStd)),
  );
}

/** Whether an unqualified call might find something else, or nothing, where it stands. */
export function needsQualifier(move: Move, reference: Reference): boolean {
  const { scope, syntax } = reference;
  const { name, functions, home, cls } = move;
  const tables = [Table.named, Table.namespaceName, Table.befriending];
  const homes = tables.flatMap((table) => cls.model.tables.keys.files(table, name));
  if (homes.some((file) => canMeet(cls, file)) || reservedGlobal.test(name)) return true;
  // Before C++20, `f<T>(x)` parses only if ordinary lookup finds a template.
  if (syntax?.args && !isWithin(scope.innermostNamespace, home)) return true;
  const mayBeStd = (type: Type): boolean => someComponent(type, (part) => isOpaque(part) || part.kind === 'external');
  const argumentsLeadToStd =
    cls.scope.templateDepth > 0 ||
    [...functions.flatMap((fn) => parameterTypesOf(fn)), ...argumentTypes(reference)].some(mayBeStd);
  if (standardFunctionName.test(name) && (argumentsLeadToStd || usesStd(scope))) return true;
  return (standardTypeName.test(name) && usesStd(scope)) || isHiddenAt(move, reference);
}

/** Whether a local or a member that stays has the name. */
export function isHiddenAt({ name, functions }: Move, { scope: from, within, place }: Reference): boolean {
  // A macro may declare a local or a parameter of that name.
  if (macrosMentioning(from.model, name).length > 0) return true;
  // A variable is in scope in its own initialiser.
  if (analysisOf(within).locals.some((local) => local.name === name && encloses(local.declaration, place))) return true;
  return scopesFrom(from).some((scope) => {
    if (scope.entities?.some((entity) => entity.name === name)) return true;
    if (!scope.class) return false;
    const family = [scope.class, ...ancestorsOf(scope.class)];
    return (
      !!unseenBaseOf(scope.class) ||
      family.some((each) => !!unreadPartOf(each) || each.name === name) ||
      family.flatMap((each) => memberTableOf(each).get(name)).some((member) => !functions.some((fn) => fn === member))
    );
  });
}

function accepts(fn: FunctionEntity, count: number | undefined): boolean {
  return count === undefined || (count >= 0 && acceptsArity(fn, count));
}

/** A function that is already there could take a rewritten call, or be the very function that would be made. */
function checkRival(move: Move, rival: FunctionEntity): void {
  const { cls, name, uses, functions } = move;
  const [first] = parameterTypesOf(rival);
  const fit = first ? fitOf(classType(cls), first) : rival.declaration.variadic ? 'converted' : 'none';
  const takesRelative =
    !!first && (involvesClass(first, cls) || (first.kind === 'class' && isOrDerivesFrom(cls, first.entity)));
  if (fit === 'none' && !takesRelative) return;
  const counts = [...functions.map((fn) => callParametersOf(fn).length), ...uses.map(arityOf)];
  // With the object as its only argument, an exact match beats a conversion.
  const contested = counts.filter((count) => count !== 0 || fit !== 'converted' || takesRelative);
  if (contested.some((count) => accepts(rival, count === undefined ? count : count + 1)))
    throw new Refusal(`another \`${name}\` in the namespace could take the same arguments`, rival.place);
}

export function checkNamespace(move: Move): void {
  const { cls, name, home, functions } = move;
  const { model } = cls;
  const place = functions[0]?.place ?? cls.place;
  if (isKnownMacro(model, name)) throw new Refusal(`\`${name}\` is also a macro`, place);
  if (!home.parent && reservedGlobal.test(name))
    throw new Refusal(`the system declares \`${name}\` in the global namespace`, place);
  if (lookupInNamespace(home, name, cls.file).some(({ kind }) => kind === 'namespace'))
    throw new Refusal(`\`${name}\` is also a namespace`, place);
  const friends = friendsOf(cls).flatMap((friend) => (friend.name === name && friend.function) || []);
  const declared = declaredInNamespace(home, name).filter(
    ({ file }) => file.isHeader || compiledTogether(model, cls.file, file),
  );
  for (const entity of [...declared, ...friends]) {
    if (entity.kind === 'function') checkRival(move, entity);
    else
      throw new Refusal(
        `the namespace already has something named \`${name}\``,
        'place' in entity ? entity.place : place,
      );
  }
}

function argumentTypes({ within, call }: Reference): Type[] {
  return (call?.items ?? []).map((item) => typeIn(analysisOf(within), item));
}

/** Whether the new functions could win, or tie with, a call that means something else. */
function mayCapture({ cls, functions }: Move, reference: Reference): boolean {
  const count = arityOf(reference);
  if (!functions.some((fn) => accepts(fn, count === undefined ? count : count - 1))) return false;
  const args = argumentTypes(reference);
  const [first] = args;
  if (!first) return count === undefined;
  const fit = fitOf(first, classType(cls));
  if (fit === 'none') return false;
  const [current, ...others] = reference.targets;
  if (fit === 'exact' || current?.kind !== 'function' || others.length > 0 || current.scope.templateDepth > 0)
    return true;
  return !parameterTypesOf(current).every((type, at) => !args[at] || fitOf(args[at], type) === 'exact');
}

/** The namespace through which a name that would be hidden can still be reached, if that is certain. */
function namespaceMeant(reference: Reference): NamespaceEntity | undefined {
  const { targets, scope, call } = reference;
  const homes = new Set(
    targets.map((target) =>
      'scope' in target && target.kind !== 'local' && target.kind !== 'template-parameter'
        ? namespaceOf(target)
        : undefined,
    ),
  );
  const [target] = targets;
  // A qualified call does no argument-dependent lookup, so nothing may be left for it to find.
  const args = argumentTypes(reference);
  if (target?.kind !== 'external') {
    const isFriend = targets.some((each) => each.kind === 'function' && each.friendOf);
    const isPlain = !args.some((type) => isDependent(type) || type.kind === 'unknown' || type.kind === 'external');
    return homes.size === 1 &&
      !isFriend &&
      (isPlain || !standardFunctionName.test(reference.name)) &&
      !args.some(isDependent)
      ? [...homes][0]
      : undefined;
  }
  const isBuiltIn = (type: Type): boolean =>
    !someComponent(type, ({ kind }) => !/^(builtin|pointer|array)$/.test(kind));
  return call && target.path === target.name && args.every(isBuiltIn) ? scopesFrom(scope).at(-1)?.namespace : undefined;
}

function protectOtherUse(move: Move, reference: Reference): Edit[] {
  const { cls, home, name, outer } = move;
  const { scope, syntax, targets, expression, place, call } = reference;
  const [target] = targets;
  if (!syntax || !target || expression?.kind === 'member' || targets.some(ownerOf) || !canMeet(cls, scope.file))
    return [];
  if (target.kind === 'local' || target.kind === 'template-parameter' || reference.isQualifier) return [];
  const comesFirst =
    scope.file === cls.file
      ? reference.within.declaration.end < outer.declaration.start
      : cls.model.sees(cls.file, scope.file) && !cls.model.sees(scope.file, cls.file);
  const args = argumentTypes(reference);
  if (comesFirst && !args.some(isDependent)) return [];

  const isQualified = !!syntax.qualifier || !!syntax.global;
  const searchesHome = isQualified
    ? (syntax.qualifier ? resolveQualifier(syntax.qualifier, scope) : scopesFrom(scope).at(-1)?.namespace) === home
    : isWithin(scope.innermostNamespace, home);
  const isNearer = targets.every((each) => 'scope' in each && isWithin(each.scope.innermostNamespace, home));
  const isFoundByArguments = !isQualified && (args.some(isOpaque) || associatedWith(args).namespaces.has(home));
  if (!searchesHome && !isFoundByArguments && (isQualified || !nominatesHome(move, scope))) return [];

  const isHidden = searchesHome && !isNearer && !!home.parent && !comesFirst;
  const meant = isHidden && !isQualified ? namespaceMeant(reference) : undefined;
  if (meant) {
    requireWritten(reference);
    return [insert(scope.file, place.start, apart(scope.file, place.start, namespacePrefix(meant, scope)))];
  }
  if (isHidden) throw new Refusal(`the new function would hide the \`${name}\` that is used here`, place);
  if (!call || !targets.every(({ kind }) => kind === 'function' || kind === 'external'))
    throw new Refusal(`the new function would make this use of \`${name}\` ambiguous`, place);
  if (mayCapture(move, reference))
    throw new Refusal(`the new function could change which \`${name}\` this calls`, place);
  return [];
}

/** Qualifies the uses of the name that the new functions would hide, and refuses if they could change any other. */
export function protectOtherUses(move: Move): Edit[] {
  return move.others.flatMap((reference) => protectOtherUse(move, reference));
}
