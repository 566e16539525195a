import { grantorsOf } from '../../usage/access/friendship';
import { needsOf, type Needs } from '../../usage/access/needs';
import { plainlyUsesNonPublic } from '../../usage/access/plain-use';
import {
  analysisOf,
  cached,
  declarationsOf,
  definitionsOf,
  describeType,
  displayName,
  isConstructor,
  isConversion,
  isDestructor,
  isOperator,
  isStream,
  isVirtual,
  ownerOf,
  parameterTypesOf,
  primaryOf,
  unseenBaseOf,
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
