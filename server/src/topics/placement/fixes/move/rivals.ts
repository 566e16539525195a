import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  callParametersOf,
  classType,
  declaredInNamespace,
  fitOf,
  friendsOf,
  isKnownMacro,
  isOpaque,
  isOrDerivesFrom,
  lookupInNamespace,
  macrosMentioning,
  memberTableOf,
  nominatedBy,
  parameterTypesOf,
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
import { encloses } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import type { Move } from './plan';

/** What has the name of the new functions, in the workspace or outside it. Other uses are left to the check of edits. */

/** Variables that system headers put into the global namespace, and the one function that cannot be overloaded. */
const reservedGlobal =
  /^(main|timezone|daylight|tzname|environ|signgam|opt(arg|ind|err|opt)|std(in|out|err)|std|uint|ulong|ushort)$/;

function scopesFrom(start: Scope): Scope[] {
  return start.parent ? [start, ...scopesFrom(start.parent)] : [start];
}

export function isWithin(inner: NamespaceEntity | undefined, outer: NamespaceEntity): boolean {
  return !!inner && (inner === outer || isWithin(inner.parent, outer));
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
    !!unseenBaseOf(cls) ||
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
