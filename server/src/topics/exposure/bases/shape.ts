import { placeOf } from '../../../text/span';
import {
  ancestorsOf,
  basesOf,
  compareTypes,
  describeType,
  enclosingClasses,
  fieldsOf,
  isConstructor,
  isDestructor,
  isFullyKnown,
  isInstanceMember,
  isOrDerivesFrom,
  isSameClass,
  isVirtual,
  knowsMembersOf,
  methodsOf,
  overriddenBy,
  qualified,
  someComponent,
  subclassesOf,
  twinsOf,
  type Base,
  type ClassEntity,
  type Type,
} from '../../../semantics';
import type { Doubt } from '../../../usage/doubt';

/** A base and its own bases, as far as the workspace defines them. */
export const familyOf = ({ entity }: Base): ClassEntity[] => (entity ? [entity, ...ancestorsOf(entity)] : []);

export function isEmptyBase(base: Base): boolean {
  return !!base.entity && !familyOf(base).flatMap(fieldsOf).some(isInstanceMember);
}

export function isPolymorphic(base: Base): boolean {
  return familyOf(base).flatMap(methodsOf).some(isVirtual);
}

/** Whether a type is the class or a subclass, or points to one. */
export function isOfClass(type: Type | undefined, cls: ClassEntity): boolean {
  const object = type?.kind === 'pointer' ? type.to : type;
  return object?.kind === 'class' && isOrDerivesFrom(object.entity, cls);
}

/** Whether a type is the base or one of its own bases, or points to one. */
export function isOfBase(type: Type | undefined, base: Base): boolean {
  const object = type?.kind === 'pointer' ? type.to : type;
  if (object?.kind === 'class') return familyOf(base).some((each) => isSameClass(each, object.entity));
  return object?.kind === 'external' && compareTypes(qualified(object, false, undefined), base.type) === 'same';
}

/** Whether a word is the name that a standard base has inside its subclasses: `vector`. */
export function isInjectedName({ type }: Base, word: string): boolean {
  return type.kind === 'external' && type.name.endsWith(`::${word}`);
}

function reasonInClause(cls: ClassEntity, base: Base, name: string): string | undefined {
  const family = familyOf(base);
  if (base.entity ? !isFullyKnown(base.entity) : !knowsMembersOf(base.type))
    return `not all members of \`${name}\` are known`;
  if (family.flatMap(enclosingClasses).some((each) => twinsOf(each).length > 0))
    return `\`${name}\` has several definitions`;
  if (base.specifier.type.pack) return 'the base is a pack';
  if ([base, ...family.flatMap(basesOf)].some(({ specifier }) => specifier.virtual))
    return 'a virtual base is involved';
  if (someComponent(base.type, (part) => part.kind === 'class' && isSameClass(part.entity, cls)))
    return `\`${name}\` takes \`${cls.name}\` as a template argument`;
  const isShared = ({ entity }: Base): boolean => !!entity && family.some((each) => isOrDerivesFrom(entity, each));
  if (basesOf(cls).some((other) => other !== base && isShared(other))) return `another base also contains \`${name}\``;
  const lendsVirtuals = isPolymorphic(base) && subclassesOf(cls).length > 0;
  return lendsVirtuals ? `subclasses of \`${cls.name}\` inherit the virtual functions of \`${name}\`` : undefined;
}

/** What the declarations alone say against holding a base as a data member. */
export function obstacleInDeclarations(cls: ClassEntity, base: Base): Doubt | undefined {
  const name = describeType(base.type);
  const reason = reasonInClause(cls, base, name);
  if (reason) return { reason, place: placeOf(cls.file.path, base.specifier) };
  const family = familyOf(base);
  for (const fn of methodsOf(cls)) {
    const overrides = overriddenBy(fn).some(({ owner }) => owner && family.includes(owner));
    if (overrides && (!isDestructor(fn) || fn.declaration.override))
      return { reason: `\`${fn.name}\` overrides a function of \`${name}\``, place: fn.place };
  }
  for (const fn of family.flatMap(methodsOf)) {
    const { place } = fn;
    if (fn.declaration.pure) return { reason: `\`${name}\` has the pure virtual function \`${fn.name}\``, place };
    if (/^operator (new|delete)/.test(fn.name)) return { reason: `\`${cls.name}\` inherits \`${fn.name}\``, place };
    const isSpecial = isConstructor(fn) || isDestructor(fn) || fn.name === 'operator=';
    if (isSpecial && fn.owner === base.entity && fn.access === 'protected')
      return { reason: `\`${fn.name}\` is protected`, place };
  }
  return undefined;
}
