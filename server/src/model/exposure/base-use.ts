import type { Expression } from '../../summary/expressions';
import { encloses, placeOf, type Place } from '../../text/span';
import { analysisOf, referenceIn, typeIn } from '../analysis';
import {
  ancestorsOf,
  basesOf,
  derivesFrom,
  fieldsOf,
  isOrDerivesFrom,
  methodsOf,
  subclassesOf,
  type Base,
} from '../classes';
import { membersOf } from '../declared';
import { hiddenMentionsIn, type Doubt } from '../doubt';
import {
  isConstructor,
  isDestructor,
  isInstanceMember,
  ownerOf,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
} from '../entities';
import { isVirtual, overriddenBy } from '../functions';
import { lookupName } from '../lookup';
import { lookupMember } from '../member-lookup';
import { isFullyKnown } from '../overloads';
import type { Analysis, Reference } from '../reference';
import { compareTypes, isSameClass } from '../type-comparison';
import { typeOfFound } from '../type-resolution';
import { describeType, isDependent, isOpaque, someComponent, type Type } from '../types';
import { destinationsOf } from './destinations';
import { insidersOf } from './insiders';
import { knowsMembersOf, libraryMemberKind, libraryMemberNames } from './library-members';

/** One way in which the code with access leans on a private base. */
export type BaseUse =
  /** A member of the base, or the base's own name, is spelled. */
  | { kind: 'instance' | 'static' | 'initializer'; reference: Reference }
  /** An object of the class, or a pointer to one, stands in for the base: as an argument, or for its operators. */
  | { kind: 'conversion' | 'operator'; within: DeclaredEntity; expression: Expression; place: Place };

export interface BaseUses {
  uses: BaseUse[];
  /** Why a data member could not do the same. */
  obstacle?: Doubt;
}

class Obstacle extends Error {
  constructor(
    readonly reason: string,
    readonly place: Place,
  ) {
    super(reason);
  }
}

const familyOf = ({ entity }: Base): ClassEntity[] => (entity ? [entity, ...ancestorsOf(entity)] : []);

export function isEmptyBase(base: Base): boolean {
  return !!base.entity && !familyOf(base).flatMap(fieldsOf).some(isInstanceMember);
}

export function isPolymorphic(base: Base): boolean {
  return familyOf(base).flatMap(methodsOf).some(isVirtual);
}

function checkShape(cls: ClassEntity, base: Base): void {
  const name = describeType(base.type);
  const refuse = (reason: string, place = placeOf(cls.file.path, base.specifier)): never => {
    throw new Obstacle(reason, place);
  };
  const family = familyOf(base);
  if (base.entity ? !isFullyKnown(base.entity) : !knowsMembersOf(base.type))
    refuse(`not all members of \`${name}\` are known`);
  if (base.specifier.type.pack) refuse('the base is a pack');
  if ([base, ...family.flatMap(basesOf)].some(({ specifier }) => specifier.virtual))
    refuse('a virtual base is involved');
  if (someComponent(base.type, (part) => part.kind === 'class' && isSameClass(part.entity, cls)))
    refuse(`\`${name}\` takes \`${cls.name}\` as a template argument`);
  const isShared = ({ entity }: Base): boolean => !!entity && family.some((each) => isOrDerivesFrom(entity, each));
  if (basesOf(cls).some((other) => other !== base && isShared(other))) refuse(`another base also contains \`${name}\``);
  for (const fn of family.flatMap(methodsOf)) {
    if (fn.declaration.pure) refuse(`\`${name}\` has the pure virtual function \`${fn.name}\``, fn.place);
    if (/^operator (new|delete)/.test(fn.name)) refuse(`\`${cls.name}\` inherits \`${fn.name}\``, fn.place);
    const isGuarded = fn.owner === base.entity && fn.access === 'protected';
    if (isGuarded && (isConstructor(fn) || isDestructor(fn) || fn.name === 'operator='))
      refuse(`\`${fn.name}\` is protected`, fn.place);
  }
  if (isPolymorphic(base) && subclassesOf(cls).length > 0)
    refuse(`subclasses of \`${cls.name}\` inherit the virtual functions of \`${name}\``);
  for (const fn of methodsOf(cls)) {
    const overridden = overriddenBy(fn).find(({ owner }) => owner && family.includes(owner));
    if (overridden && (!isDestructor(fn) || fn.declaration.override))
      refuse(`\`${fn.name}\` overrides a function of \`${name}\``, fn.place);
  }
}

function isOfClass(type: Type | undefined, cls: ClassEntity): boolean {
  const object = type?.kind === 'pointer' ? type.to : type;
  return object?.kind === 'class' && isOrDerivesFrom(object.entity, cls);
}

function isBaseType(type: Type | undefined, base: Base): boolean {
  const object = type?.kind === 'pointer' ? type.to : type;
  if (object?.kind === 'class') return familyOf(base).some((each) => isSameClass(each, object.entity));
  return (
    object?.kind === 'external' && compareTypes({ ...object, const: false, reference: undefined }, base.type) === 'same'
  );
}

function kindOfMember(
  reference: Reference,
  cls: ClassEntity,
  base: Base,
): 'instance' | 'static' | 'protected' | undefined {
  const { targets, name, object, syntax, expression, scope, namingClass } = reference;
  const viaObject = expression?.kind === 'member' && isOfClass(object, cls);
  const isInside = (): boolean => {
    for (let at: typeof scope | undefined = scope; at; at = at.parent)
      if (at.class && isOrDerivesFrom(at.class, cls)) return true;
    return false;
  };
  if (base.entity) {
    const family = familyOf(base);
    const isInherited = (target: Entity): boolean =>
      family.some((each) => each === target || each === ownerOf(target)) && !isConstructor(target);
    const own = targets.filter(isInherited);
    if (
      own.some(
        (target) => 'access' in target && target.access === 'protected' && !family.includes(target as ClassEntity),
      )
    )
      return 'protected';
    if (own.length === 0) return undefined;
    if (own.some(isInstanceMember) && (viaObject || (reference.implicitThis && isOfClass(object, cls))))
      return 'instance';
    return viaObject ? 'instance' : isOfClass(namingClass, cls) ? 'static' : undefined;
  }
  const isOwnName = base.type.kind === 'external' && base.type.name.endsWith(`::${name}`) && !syntax?.qualifier;
  const kind =
    libraryMemberKind(base.type, name) ?? (isOwnName && expression?.kind !== 'member' ? 'static' : undefined);
  if (
    !kind ||
    targets.some((target) => target.kind === 'local' || target.kind === 'template-parameter' || ownerOf(target))
  )
    return undefined;
  if (expression?.kind === 'member') return viaObject ? (kind === 'protected' ? kind : 'instance') : undefined;
  if (!syntax?.qualifier) return isInside() && !isDependent(base.type) && !syntax?.global ? kind : undefined;
  if (isOfClass(namingClass, cls)) return kind;
  const qualifier = typeOfFound(lookupName(syntax.qualifier, scope, 'type'), syntax.qualifier, scope);
  const isBase =
    isBaseType(qualifier, base) ||
    (base.type.kind === 'external' && base.type.name.endsWith(`::${syntax.qualifier.text}`));
  return isBase && isInside() && kind !== 'static' ? kind : undefined;
}

function initialisesBase({ body }: Analysis, reference: Reference, base: Base): boolean {
  const initializer = body?.initializers.find(({ name }) => name === reference.syntax);
  if (!initializer || reference.targets.some(({ kind }) => kind === 'variable')) return false;
  const { scope } = reference.within;
  const type = typeOfFound(lookupName(initializer.name, scope, 'type'), initializer.name, scope);
  return isBaseType(type, base) || (base.type.kind === 'external' && base.type.name.endsWith(`::${reference.name}`));
}

/** What a value of the class's type has to do with the base. */
function roleOfValue(
  analysis: Analysis,
  expression: Expression,
  cls: ClassEntity,
  base: Base,
): 'conversion' | 'operator' | 'unknown' | undefined {
  const { parent, statement, type } = analysis.expressions.get(expression) ?? {};
  if (parent && (parent.kind === 'unevaluated' || parent.kind === 'delete' || parent.kind === 'parenthesized'))
    return undefined;
  if (parent?.kind === 'conditional' && (parent.condition === expression || isOfClass(typeIn(analysis, parent), cls)))
    return undefined;
  const isPointer = type?.kind === 'pointer';
  if (parent?.kind === 'member' && (isPointer || !parent.arrow)) return undefined;
  if (parent?.kind === 'unary' && (isPointer || parent.operator === '&')) return undefined;
  if (parent?.kind === 'subscript' && isPointer) return undefined;
  if (!parent && statement?.kind === 'expression') return undefined;
  if (!parent && isPointer && statement && 'condition' in statement && statement.condition === expression)
    return undefined;
  if (parent?.kind === 'binary' && /^(\.|->)\*$/.test(parent.operator)) return 'unknown';
  if (parent?.kind === 'binary' && isPointer && (parent.operator !== '=' || parent.left === expression)) {
    const other = typeIn(analysis, parent.left === expression ? parent.right : parent.left);
    return isBaseType(other, base) || isOpaque(other) ? 'unknown' : undefined;
  }
  if (parent?.kind === 'binary' && parent.operator === '=' && isOfClass(typeIn(analysis, parent.left), cls))
    return undefined;
  const isObject =
    (parent?.kind === 'binary' && parent.left === expression) ||
    (parent?.kind === 'subscript' && parent.object === expression) ||
    (parent?.kind === 'call' && parent.callee === expression) ||
    parent?.kind === 'unary' ||
    parent?.kind === 'member' ||
    (!parent && statement?.kind === 'range-for');
  if (isObject) {
    const user = parent ?? expression;
    const operator = analysis.references.find(
      ({ form, expression: at }) => at === user && /operator|implicit/.test(form),
    );
    const owners = operator?.targets.map(ownerOf) ?? [];
    if (owners.length === 0) return base.entity || parent?.kind === 'binary' ? 'unknown' : 'operator';
    if (owners.every((owner) => owner && familyOf(base).includes(owner)))
      return operator?.targets.some((fn) => 'access' in fn && fn.access !== 'public') ? 'unknown' : 'operator';
    if (owners.every((owner) => owner && !familyOf(base).includes(owner))) return undefined;
  }
  // Inside the standard library, the base is out of reach.
  if (parent?.kind === 'call' && /^std::(move|forward|swap|addressof|c?ref)$/.test(pathOfCallee(analysis, parent)))
    return undefined;
  const destinations = destinationsOf(analysis, expression);
  if (!destinations) return 'unknown';
  const toBase = destinations.filter((to) => isBaseType(to, base));
  if (toBase.length > 0) return toBase.length === destinations.length ? 'conversion' : 'unknown';
  const isUnrelated = (to: Type): boolean => {
    const object = to.kind === 'pointer' ? to.to : to;
    const isOtherBase = object.kind === 'class' && derivesFrom(cls, object.entity);
    return isOfClass(to, cls) || isOtherBase || object.kind === 'parameter' || (isPointer && to.kind === 'builtin');
  };
  return destinations.every(isUnrelated) ? undefined : 'unknown';
}

function pathOfCallee(analysis: Analysis, call: Expression): string {
  const [target] = referenceIn(analysis, call)?.targets ?? [];
  return target?.kind === 'external' ? target.path : '';
}

const isTypeName = ({ name }: Reference, base: Base): boolean => libraryMemberKind(base.type, name) === 'static';

function usesIn(part: DeclaredEntity, cls: ClassEntity, base: Base): BaseUse[] {
  const analysis = analysisOf(part);
  const name = describeType(base.type);
  const isMemberName = (word: string): boolean =>
    base.entity ? lookupMember(base.entity, word).entities.length > 0 : !!libraryMemberKind(base.type, word);
  const uses: BaseUse[] = [];
  for (const reference of analysis.references) {
    const { form, place, object, resolved, expression, syntax } = reference;
    if (
      form === 'implicit' &&
      reference.name.startsWith('operator') &&
      reference.targets.some((fn) => familyOf(base).some((each) => each === ownerOf(fn))) &&
      isOfClass(object, cls)
    )
      throw new Obstacle(`\`${reference.name}\` of \`${name}\` is called implicitly`, place);
    if (form !== 'name') continue;
    if (part.kind === 'using' && !reference.isQualifier && part.owner === cls) {
      const qualifier = syntax?.qualifier;
      const from = qualifier && typeOfFound(lookupName(qualifier, part.scope, 'type'), qualifier, part.scope);
      const isOtherBase = basesOf(cls).some((other) => other !== base && isBaseType(from, other));
      if (!isOtherBase) throw new Obstacle(`\`using\` re-exports \`${reference.name}\``, place);
    }
    if (part.owner === cls && initialisesBase(analysis, reference, base)) {
      uses.push({ kind: 'initializer', reference });
      continue;
    }
    const kind = kindOfMember(reference, cls, base);
    if (kind === 'protected') throw new Obstacle(`\`${reference.name}\` is a protected member of \`${name}\``, place);
    if (kind) uses.push({ kind, reference });
    else if (
      reference.targets.length === 0 &&
      (isOfClass(object, cls) ||
        (expression?.kind === 'name' &&
          isBaseType(reference.namingClass ?? object, base) &&
          !isTypeName(reference, base)))
    )
      throw new Obstacle(`\`${reference.name}\` could not be resolved`, place);
    else if (!resolved && expression?.kind === 'member' && object && isOpaque(object) && isMemberName(reference.name))
      throw new Obstacle(`\`${reference.name}\` is used on an object of unknown type`, place);
  }
  for (const [expression, { type, statement }] of analysis.expressions) {
    const place = placeOf(part.file.path, expression);
    const element = statement?.kind === 'range-for' && statement.range === expression ? statement.variable : undefined;
    if (
      isBaseType(analysis.locals.find(({ declaration }) => declaration === element)?.type, base) &&
      someComponent(type, (each) => isOfClass(each, cls))
    )
      throw new Obstacle(`\`${cls.name}\` may be converted to \`${name}\``, place);
    if (expression.kind === 'cast' && isOfClass(type, cls) && !isOfClass(typeIn(analysis, expression.operand), cls))
      throw new Obstacle(`\`${name}\` may be cast back to \`${cls.name}\``, place);
    const kind = isOfClass(type, cls) ? roleOfValue(analysis, expression, cls, base) : undefined;
    if (kind === 'unknown') throw new Obstacle(`\`${cls.name}\` may be converted to \`${name}\``, place);
    if (kind) uses.push({ kind, within: part, expression, place });
  }
  const hidden = hiddenMentionsIn(part);
  if (!hidden.isEmpty && part.kind !== 'class') {
    const words = base.entity
      ? familyOf(base).flatMap((each) => [each, ...membersOf(each)].map((member) => member.name))
      : libraryMemberNames(base.type);
    const doubt = [...words, 'this'].map((word) => word && hidden.of(word)).find(Boolean);
    if (doubt) throw new Obstacle(doubt.reason, doubt.place);
  }
  return uses;
}

/** Bases are made before members, so what a later base's initialiser takes from this one must stay a base. */
function checkOrder(uses: readonly BaseUse[], cls: ClassEntity): void {
  for (const use of uses) {
    const { within, place } = 'reference' in use ? use.reference : use;
    if (use.kind === 'static' || use.kind === 'initializer' || within.owner !== cls) continue;
    const initializer = analysisOf(within).body?.initializers.find(({ args }) => encloses(args, place));
    const isField = fieldsOf(cls).some(({ name }) => name === initializer?.name.text);
    const isOwn = uses.some((other) => other.kind === 'initializer' && other.reference.syntax === initializer?.name);
    if (initializer && !isField && !isOwn && initializer.name.text !== cls.name)
      throw new Obstacle(`the base \`${initializer.name.text}\` is initialised from it`, place);
  }
}

/** How a class's members and friends use one of its private bases. */
export function usesOfBase(cls: ClassEntity, base: Base): BaseUses {
  try {
    checkShape(cls, base);
    const { parts, doubt } = insidersOf(cls);
    if (doubt) return { uses: [], obstacle: doubt };
    const uses = parts
      .filter((part) => part !== cls && part.kind !== 'friend')
      .flatMap((part) => usesIn(part, cls, base));
    checkOrder(uses, cls);
    return { uses };
  } catch (error) {
    if (error instanceof Obstacle) return { uses: [], obstacle: { reason: error.reason, place: error.place } };
    throw error;
  }
}
