import type { Parameter } from '../../summary/declarations';
import type { TypeSyntax } from '../../summary/names';
import { cached } from '../cache';
import { ancestorsOf, constructorsOf, outOfLineMembersOf, templateParametersOf } from './classes';
import { entitiesAtSites, withNested } from './declared';
import {
  isConstructor,
  isConversion,
  isDestructor,
  isFunction,
  isInstanceMember,
  namespaceOf,
  type ClassEntity,
  type FunctionEntity,
} from '../entities';
import { Table } from '../../index/keys';
import { memberTableOf } from './member-lookup';
import { groupBy } from '../../index/multimap';
import { sitesIn } from '../../index/own-sites';
import type { SourceFile } from '../../index/source-file';
import { declaredAmong, declaredInNamespace } from './namespace-lookup';
import { isCrowded, programAround } from './programs';
import { allSame, compareTypes, isSameClass, type Sameness } from '../types/type-comparison';
import { resolveType } from '../types/type-resolution';
import { decayed, unknownType, type Bindings, type Type } from '../types/types';

/** The parameters that take arguments: all but an explicit object parameter. */
export function callParametersOf({ declaration: { parameters } }: FunctionEntity): Parameter[] {
  return parameters[0]?.explicitObject ? parameters.slice(1) : parameters;
}

export function isPack({ type }: { type: TypeSyntax }): boolean {
  return !!type.pack || ((type.kind === 'reference' || type.kind === 'pointer') && isPack({ type: type.to }));
}

export function acceptsArity(fn: FunctionEntity, count: number): boolean {
  const parameters = callParametersOf(fn);
  if (count > parameters.length) return !!fn.declaration.variadic || parameters.some(isPack);
  return parameters.every((parameter, at) => at < count || !!parameter.default || isPack(parameter));
}

const genericParameterTypes = cached(
  (fn: FunctionEntity) => callParametersOf(fn).map(({ type }) => resolveType(type, fn.scope)),
  (fn) => callParametersOf(fn).map(() => unknownType),
);

export function parameterTypesOf(fn: FunctionEntity, bindings?: Bindings): Type[] {
  if (!bindings || fn.scope.templateDepth === 0) return genericParameterTypes(fn);
  return callParametersOf(fn).map(({ type }) => resolveType(type, fn.scope, bindings));
}

/** Top-level const is no part of a signature, and arrays are pointers there. */
const inSignature = (type: Type): Type => (type.reference ? type : decayed(type));

export function compareParameters(a: FunctionEntity, b: FunctionEntity): Sameness {
  const [left, right] = [parameterTypesOf(a), parameterTypesOf(b)];
  if (left.length !== right.length || a.declaration.variadic !== b.declaration.variadic) return 'different';
  const depthShift = a.scope.templateDepth - b.scope.templateDepth;
  return allSame(
    left.map((type, at) => compareTypes(inSignature(type), inSignature(right[at] ?? unknownType), depthShift)),
  );
}

export function hasSameQualifiers({ declaration: a }: FunctionEntity, { declaration: b }: FunctionEntity): boolean {
  return a.const === b.const && a.volatile === b.volatile && a.refQualifier === b.refQualifier;
}

/** Whether two declarations of one name in one scope declare the same function. */
export function compareSignatures(a: FunctionEntity, b: FunctionEntity): Sameness {
  if (!hasSameQualifiers(a, b)) return 'different';
  if (templateParametersOf(a).length !== templateParametersOf(b).length) return 'different';
  return compareParameters(a, b);
}

/** The member functions of one name that a class itself declares; its own name gives the constructors. */
export function overloadsIn(cls: ClassEntity, name: string): FunctionEntity[] {
  if (name === cls.name) return constructorsOf(cls);
  return memberTableOf(cls)
    .get(name)
    .filter((member) => member.kind === 'function');
}

/** The members of a class that an out-of-line definition or a friend declaration can mean. */
export function membersMatching(fn: FunctionEntity, cls: ClassEntity): FunctionEntity[] {
  const named = overloadsIn(cls, fn.name);
  const alike = named.filter(
    (member) =>
      hasSameQualifiers(member, fn) && member.declaration.parameters.length === fn.declaration.parameters.length,
  );
  // The code compiles, so a lone candidate is the one even if the types could not be compared.
  if (alike.length <= 1) return alike;
  const same = alike.filter((member) => compareSignatures(member, fn) === 'same');
  return same.length > 0 ? same : alike.filter((member) => compareParameters(member, fn) !== 'different');
}

const outOfLineByName = cached((cls: ClassEntity) =>
  groupBy(
    outOfLineMembersOf(cls).filter((member) => member.kind === 'function'),
    (member) => member.name,
  ),
);

export function isOutOfLine(fn: FunctionEntity): boolean {
  return fn.owner !== undefined && fn.access === undefined;
}

/** The unqualified friend functions of one name that classes of a namespace declare, with or without a body. */
function friendFunctionsNamed(fn: FunctionEntity, files?: readonly SourceFile[]): FunctionEntity[] {
  const { model, name } = fn;
  const { path } = namespaceOf(fn);
  const sites = files
    ? sitesIn(files, Table.friendFunction, name, path)
    : model.tables.keys.sites(Table.friendFunction, name, path);
  return entitiesAtSites(model, sites)
    .flatMap(withNested)
    .flatMap((entity) => (entity.kind === 'friend' && entity.name === name ? (entity.function ?? []) : []))
    .filter((friend) => !friend.declaration.name.qualifier);
}

function isLinkedWith(a: FunctionEntity, b: FunctionEntity): boolean {
  const isInternal = (fn: FunctionEntity): boolean => !!fn.declaration.static || fn.scope.block.internal;
  return (!isInternal(a) && !isInternal(b)) || a.model.sees(a.file, b.file) || a.model.sees(b.file, a.file);
}

/** The declarations at namespace scope, and the friend declarations, that share a non-member's name and namespace. */
export function namesakesOf(fn: FunctionEntity): FunctionEntity[] {
  const { model, name, file } = fn;
  const namespace = namespaceOf(fn);
  const among = (files?: readonly SourceFile[]): FunctionEntity[] => {
    const declared = files ? declaredAmong(namespace, name, files) : declaredInNamespace(namespace, name);
    return [...declared.filter(isFunction), ...friendFunctionsNamed(fn, files)].filter((other) =>
      isLinkedWith(fn, other),
    );
  };
  const isOneOfMany = [Table.placed, Table.friendFunction].some((table) =>
    isCrowded(model, table, name, namespace.path),
  );
  const program = isOneOfMany ? programAround(model, file) : undefined;
  const own = program && among(program);
  const settles = (other: FunctionEntity): boolean =>
    !!other.declaration.body && compareSignatures(fn, other) === 'same';
  return own?.some(settles) ? own : among();
}

/** Every declaration and definition of a function, this one included; for a member, the one in the class first. */
export const declarationsOf: (fn: FunctionEntity) => FunctionEntity[] = cached(
  (fn: FunctionEntity) => {
    const { owner } = fn;
    if (!owner) {
      const same = namesakesOf(fn).filter((other) => other === fn || compareSignatures(fn, other) === 'same');
      return same.includes(fn) ? same : [fn];
    }
    if (isOutOfLine(fn)) {
      const [match, rival] = membersMatching(fn, owner);
      return match && (!rival || compareSignatures(match, rival) === 'same') ? declarationsOf(match) : [fn];
    }
    const outside = outOfLineByName(owner)
      .get(fn.name)
      .filter((definition) => {
        const matches = membersMatching(definition, owner);
        return (
          matches.includes(fn) && matches.every((match) => match === fn || compareSignatures(match, fn) === 'same')
        );
      });
    return [fn, ...outside];
  },
  (fn) => [fn],
);

/** The declaration that stands for the function: compare these with `===`. */
export function primaryOf(fn: FunctionEntity): FunctionEntity {
  return fn.owner && !isOutOfLine(fn) ? fn : (declarationsOf(fn)[0] ?? fn);
}

/** The declarations that have a body. There are several when `#if` branches or platforms each define it. */
export function definitionsOf(fn: FunctionEntity): FunctionEntity[] {
  return declarationsOf(fn).filter(({ declaration }) => declaration.body);
}

export function takesInitializerList(fn: FunctionEntity): boolean {
  const [first] = parameterTypesOf(fn);
  return first?.kind === 'external' && first.name.endsWith('initializer_list');
}

/** Also for a definition out of line, which does not say whether it is static. */
export function isInstanceMethod(fn: FunctionEntity): boolean {
  return !!fn.owner && isInstanceMember(primaryOf(fn));
}

/** A copy or move constructor or assignment. */
export function isCopyOrMove(fn: FunctionEntity): boolean {
  if (!fn.owner || !(isConstructor(fn) || fn.name === 'operator=')) return false;
  if (templateParametersOf(fn).length > 0) return false;
  const [first] = parameterTypesOf(fn);
  const takesOne = fn.declaration.parameters.slice(1).every((parameter) => parameter.default);
  return takesOne && first?.kind === 'class' && isSameClass(first.entity, fn.owner);
}

/** Deleted, or the older idiom for it: a non-public copy operation that nothing defines. */
export function isForbidden(fn: FunctionEntity): boolean {
  if (fn.declaration.deleted) return true;
  if (fn.access === 'public' || !isCopyOrMove(fn)) return false;
  return !declarationsOf(fn).some(({ declaration }) => declaration.body ?? declaration.defaulted);
}

/** Whether it ought to have a body somewhere, and the workspace has none. */
export function lacksDefinition(fn: FunctionEntity): boolean {
  const { body, pure, qt } = fn.declaration;
  // A pure virtual destructor is called all the same.
  if (body || (pure && !isDestructor(fn)) || qt === 'signal' || isForbidden(fn)) return false;
  return !declarationsOf(fn).some(({ declaration }) => declaration.body ?? declaration.defaulted);
}

/** The virtual functions of known bases that a member function overrides, or may, nearest first. */
export const overriddenBy: (fn: FunctionEntity) => FunctionEntity[] = cached(
  (fn: FunctionEntity) => {
    if (!fn.owner || fn.declaration.static || isConstructor(fn) || templateParametersOf(fn).length > 0) return [];
    return ancestorsOf(fn.owner)
      .flatMap((base) => overloadsIn(base, fn.name.startsWith('~') ? `~${base.name}` : fn.name))
      .filter((inherited) => hasSameQualifiers(inherited, fn) && mayOverride(fn, inherited) && isVirtual(inherited));
  },
  () => [],
);

function mayOverride(fn: FunctionEntity, inherited: FunctionEntity): boolean {
  if (isConversion(fn)) return true;
  if (inherited.scope.templateDepth === 0) return compareParameters(fn, inherited) !== 'different';
  return fn.declaration.parameters.length === inherited.declaration.parameters.length;
}

/** As far as the known bases tell. With an unseen base, any non-static member may be virtual. */
export function isVirtual(fn: FunctionEntity): boolean {
  const member = primaryOf(fn);
  const { virtual, override, final, pure } = member.declaration;
  return !!(virtual ?? override ?? final ?? pure) || overriddenBy(member).length > 0;
}
