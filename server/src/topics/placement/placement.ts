import { mayMention } from '../../usage/mentions';
import { grantorsOf } from '../../usage/access/friendship';
import { needsOf, type Needs } from '../../usage/access/needs';
import { plainlyUsesNonPublic } from '../../usage/access/plain-use';
import {
  analysisOf,
  ancestorsOf,
  basesOf,
  cached,
  declarationsOf,
  definitionsOf,
  describeType,
  displayName,
  isConstructor,
  isConversion,
  isDependent,
  isDestructor,
  isOperator,
  isSameClass,
  isStream,
  isVirtual,
  memberTableOf,
  ownerOf,
  parameterTypesOf,
  partsOfClass,
  primaryOf,
  someComponent,
  subclassesOf,
  unseenBaseOf,
  type ClassEntity,
  type FunctionEntity,
  type MemberEntity,
} from '../../semantics';
import type { Doubt } from '../../usage/doubt';

/** Where Meyers' algorithm puts a function, and which of its steps decides. */
export type Placement =
  | { home: 'member'; because: 'virtual' | 'language' | 'access' }
  | { home: 'non-member' | 'friend'; because: 'stream' | 'symmetry' }
  | { home: 'non-member'; because: 'public-interface' }
  | { home: 'unknown'; doubt: Doubt };

/** What a function needs beyond public interfaces, from its own class or any that befriends it. */
export function privilegesNeededBy(fn: FunctionEntity): Needs {
  const parts = declarationsOf(fn);
  const all = [...new Set(parts.flatMap(grantorsOf))].map((grantor) => needsOf(grantor, parts));
  const needs = { uses: all.flatMap(({ uses }) => uses), doubts: all.flatMap(({ doubts }) => doubts) };
  if (needs.uses.length > 0) return needs;
  // The code compiles, so any non-public member that it reaches comes from some right that a non-member lacks.
  for (const reference of parts.flatMap((part) => analysisOf(part).references)) {
    const member = reference.targets.find(
      (target) => ownerOf(target) && 'access' in target && target.access !== 'public',
    );
    if (member && !ownerOf(member)?.scope.enclosingFunction) {
      needs.doubts.push({
        reason: `it may use \`${displayName(member)}\``,
        place: reference.place,
        member: member as MemberEntity,
      });
    }
  }
  return needs;
}

const symmetricOperator = /^operator([-+*/%&|^<>]|[=!<>]=|<=>)$/;

export const placementOf = cached((declaration: FunctionEntity): Placement => {
  const fn = primaryOf(declaration);
  const { owner, name } = fn;
  if (
    isConstructor(fn) ||
    isDestructor(fn) ||
    isConversion(fn) ||
    /^operator(=|\(\)|\[\]|->| new| delete)(\[\])?$/.test(name)
  ) {
    return { home: 'member', because: 'language' };
  }
  if (owner && isVirtual(fn)) return { home: 'member', because: 'virtual' };
  const definitions = definitionsOf(fn);
  if (definitions.length === 0)
    return { home: 'unknown', doubt: { reason: 'it has no definition in the workspace', place: fn.place } };
  if (!isOperator(fn) && definitions.some(plainlyUsesNonPublic)) return { home: 'member', because: 'access' };
  const needs = privilegesNeededBy(fn);
  const needsAccess = needs.uses.length > 0;
  const base = owner && !fn.declaration.static && unseenBaseOf(owner);
  const doubt =
    needs.doubts[0] ??
    (base
      ? { reason: `it may override a function of \`${describeType(base.type)}\`, which was not found`, place: fn.place }
      : undefined);
  if (!needsAccess && doubt) return { home: 'unknown', doubt };

  const parameters = parameterTypesOf(fn);
  const home = needsAccess ? 'friend' : 'non-member';
  if (/^operator(<<|>>)$/.test(name) && parameters[0] && isStream(parameters[0])) return { home, because: 'stream' };
  if (symmetricOperator.test(name) && parameters.length === (owner ? 1 : 2)) return { home, because: 'symmetry' };
  return needsAccess ? { home: 'member', because: 'access' } : { home: 'non-member', because: 'public-interface' };
});

/** Whether a member function does anything with its object. */
export function usesItsObject(fn: FunctionEntity): boolean {
  return definitionsOf(fn)
    .map(analysisOf)
    .some(
      ({ references, expressions, entity }) =>
        references.some(({ implicitThis, scope }) => implicitThis && scope.enclosingFunction === entity) ||
        [...expressions.keys()].some(({ kind }) => kind === 'this') ||
        !!fn.declaration.parameters[0]?.explicitObject,
    );
}

/** Whether it returns `*this` or `this`, or the result of another such member, so that calls can be chained. */
export function returnsItsObject(fn: FunctionEntity): boolean {
  const returned = fn.declaration.returns;
  const isIndirect = returned?.kind === 'reference' || returned?.kind === 'pointer';
  return definitionsOf(fn)
    .map(analysisOf)
    .some(({ expressions }) =>
      [...expressions].some(([expression, { statement, parent, type }]) => {
        if (statement?.kind !== 'return') return false;
        if (expression.kind === 'this')
          return !parent || (parent.kind === 'unary' && parent === statement.value) || parent.kind === 'cast';
        const object = type.kind === 'pointer' ? type.to : type;
        return (
          !parent &&
          isIndirect &&
          expression.kind === 'call' &&
          object.kind === 'class' &&
          !!fn.owner &&
          isSameClass(object.entity, fn.owner)
        );
      }),
    );
}

/** The templates that may call a class's members by name: its CRTP bases, and itself. */
const templatesCalling = cached((cls: ClassEntity): ClassEntity[] => {
  const family = [cls, ...ancestorsOf(cls)];
  const isCurious = family.some((derived) =>
    basesOf(derived).some(
      ({ type }) =>
        'args' in type &&
        type.args.some((argument) =>
          someComponent(argument, (part) => part.kind === 'class' && isSameClass(part.entity, derived)),
        ),
    ),
  );
  return family.filter((each) => each.scope.templateDepth > 0 && (isCurious || each === cls));
});

/** Whether a template uses a name on a dependent type, which may turn out to be a subclass. */
function usesDependently(template: ClassEntity, name: string): boolean {
  return partsOfClass(template)
    .filter((part) => mayMention(part, name))
    .some((part) =>
      analysisOf(part).references.some(
        (use) => use.name === name && use.targets.length === 0 && use.object && isDependent(use.object),
      ),
    );
}

/** Whether it takes part in static polymorphism: a CRTP base calls it, or it hides or is hidden by a namesake. */
export function isCustomisationHook({ owner, name }: FunctionEntity): boolean {
  if (!owner) return false;
  const relatives = [...ancestorsOf(owner), ...subclassesOf(owner)];
  return (
    relatives.some((relative) => memberTableOf(relative).has(name)) ||
    templatesCalling(owner).some((template) => usesDependently(template, name))
  );
}
