import type { Name } from '../../../summary/names';
import {
  analysisOf,
  basesOf,
  describeType,
  isConstructor,
  isDependent,
  isInstanceMember,
  isOpaque,
  isOrDerivesFrom,
  libraryMemberKind,
  lookupMember,
  lookupName,
  ownerOf,
  typeOfFound,
  type Base,
  type ClassEntity,
  type Entity,
  type Reference,
  type Scope,
  type Type,
} from '../../../semantics';
import { familyOf, isInjectedName, isOfBase, isOfClass } from './shape';

/**
 * How a written name depends on a base.
 * - `instance`: a member that is used on an object of the class
 * - `static`: a type, a static member or the base's own name, found through the class
 * - `initializer`: the base in a constructor's list
 */
export type NameRole = 'instance' | 'static' | 'initializer';
type MemberRole = 'instance' | 'static' | 'protected' | undefined;

export function typeNamedBy(name: Name, scope: Scope): Type {
  return typeOfFound(lookupName(name, scope, 'type'), name, scope);
}

const namesBase = (name: Name, scope: Scope, base: Base): boolean =>
  isInjectedName(base, name.text) || isOfBase(typeNamedBy(name, scope), base);

function roleInOwnBase(reference: Reference, cls: ClassEntity, base: Base): MemberRole {
  const { targets, object, expression, namingClass, implicitThis } = reference;
  const family: readonly (Entity | undefined)[] = familyOf(base);
  const members = targets.filter((target) => family.includes(ownerOf(target)) && !isConstructor(target));
  if (members.some((member) => 'access' in member && member.access === 'protected')) return 'protected';
  if (members.length === 0 && !targets.some((target) => family.includes(target))) return undefined;
  const hasObject = expression?.kind === 'member' || (implicitThis && members.some(isInstanceMember));
  if (hasObject && isOfClass(object, cls)) return 'instance';
  return isOfClass(namingClass, cls) ? 'static' : undefined;
}

function isInside(scope: Scope | undefined, cls: ClassEntity): boolean {
  return !!scope && ((!!scope.class && isOrDerivesFrom(scope.class, cls)) || isInside(scope.parent, cls));
}

/** The model has no entities for the members of a standard base, so they are known by name. */
function roleInStandardBase(reference: Reference, cls: ClassEntity, base: Base): MemberRole {
  const { targets, name, object, syntax, expression, scope, namingClass } = reference;
  const role = libraryMemberKind(base.type, name);
  if (!syntax || targets.some((target) => /local|template-parameter/.test(target.kind) || ownerOf(target)))
    return undefined;
  if (expression?.kind === 'member')
    return isOfClass(object, cls) ? (role === 'static' ? 'instance' : role) : undefined;
  const hasObject = !!scope.enclosingClass && isOrDerivesFrom(scope.enclosingClass, cls);
  if (syntax.qualifier) {
    if (isOfClass(namingClass, cls)) return role;
    return role !== 'static' && hasObject && namesBase(syntax.qualifier, scope, base) ? role : undefined;
  }
  if (syntax.global || isDependent(base.type) || !isInside(scope, cls)) return undefined;
  return isInjectedName(base, name) ? 'static' : role === 'static' || hasObject ? role : undefined;
}

function initialisesBase({ within, syntax, targets }: Reference, base: Base): boolean {
  const isInitializer = analysisOf(within).body?.initializers.some(({ name }) => name === syntax);
  return !!syntax && !!isInitializer && targets[0]?.kind !== 'variable' && namesBase(syntax, within.scope, base);
}

/** Why a name that seems to have nothing to do with the base may still need it. */
function doubtAbout(
  { name, targets, resolved, object, expression, namingClass }: Reference,
  cls: ClassEntity,
  base: Base,
) {
  const isQualifiedByBase = expression?.kind === 'name' && isOfBase(namingClass ?? object, base);
  const isUnlisted = isQualifiedByBase && libraryMemberKind(base.type, name) !== 'static';
  if (targets.length === 0 && (isOfClass(object, cls) || isUnlisted))
    return { obstacle: `\`${name}\` could not be resolved` };
  if (resolved || expression?.kind !== 'member' || !object || !isOpaque(object)) return undefined;
  const isMember = base.entity
    ? lookupMember(base.entity, name).entities.length > 0
    : libraryMemberKind(base.type, name);
  return isMember ? { obstacle: `\`${name}\` is used on an object of unknown type` } : undefined;
}

/** Nothing if the reference does not depend on the base; an obstacle if a data member could not serve it. */
export function roleOfName(
  reference: Reference,
  cls: ClassEntity,
  base: Base,
): NameRole | { obstacle: string } | undefined {
  const { form, name, syntax, within, scope, targets, object, isQualifier } = reference;
  if (form !== 'name') {
    const family: readonly (Entity | undefined)[] = familyOf(base);
    const converts =
      form === 'implicit' && name.startsWith('operator') && targets.some((fn) => family.includes(ownerOf(fn)));
    return converts && isOfClass(object, cls)
      ? { obstacle: `the inherited \`${name}\` is called implicitly` }
      : undefined;
  }
  if (within.kind === 'using' && within.owner === cls && !isQualifier) {
    const from = syntax?.qualifier;
    const isOtherBase = from && basesOf(cls).some((other) => other !== base && namesBase(from, scope, other));
    if (!isOtherBase) return { obstacle: `\`using\` re-exports \`${name}\`` };
  }
  if (within.owner === cls && initialisesBase(reference, base)) return 'initializer';
  const role = (base.entity ? roleInOwnBase : roleInStandardBase)(reference, cls, base);
  if (role === 'protected') return { obstacle: `\`${name}\` is a protected member of \`${describeType(base.type)}\`` };
  return role ?? doubtAbout(reference, cls, base);
}
