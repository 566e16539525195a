import {
  acceptsArity,
  associatedWith,
  compareParameters,
  componentsOf,
  constructorsOf,
  conversionsOf,
  displayName,
  isCopyOrMove,
  isFullyKnown,
  isOrDerivesFrom,
  isSameClass,
  libraryFamilyOf,
  namesakesOf,
  parameterTypesOf,
  unreadPartOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
  type Type,
} from '../../../semantics';
import { blindSpotsFor, referencesNamed } from '../../../usage/usages';
import { friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { declareAtNamespaceScope, declareAtNamespaceScopeTitle } from '../fixes/declare-at-namespace-scope';
import type { Rule } from '../../rule';

/** Whether an argument that leads lookup to the class may initialise a parameter of this type. */
function mayTakeAssociated(type: Type, cls: ClassEntity, visited = new Set<ClassEntity>()): boolean {
  const mayTake = (inner: Type): boolean => mayTakeAssociated(inner, cls, visited);
  if (componentsOf(type).some(mayTake)) return true;
  if (type.kind === 'unknown' || type.kind === 'parameter') return true;
  if (type.kind === 'pointer') return type.to.kind === 'builtin' && type.to.name === 'void';
  if (type.kind === 'external') return !libraryFamilyOf(type) || /::(any|function|thread)$/.test(type.name);
  if (type.kind !== 'class' && type.kind !== 'enum') return false;
  if ([...associatedWith([type]).classes].some((each) => isSameClass(each, cls))) return true;
  if (type.kind === 'enum' || visited.has(type.entity)) return false;
  visited.add(type.entity);
  if (!isFullyKnown(type.entity) || isOrDerivesFrom(cls, type.entity)) return true;
  return constructorsOf(type.entity).some(
    (fn) =>
      !fn.declaration.explicit &&
      acceptsArity(fn, 1) &&
      !isCopyOrMove(fn) &&
      (!!fn.declaration.variadic || parameterTypesOf(fn).slice(0, 1).some(mayTake)),
  );
}

/** A call that the model resolves to it, as through an enumerator of the class, or a declaration in a block. */
function isFoundSomewhere(fn: FunctionEntity): boolean {
  return referencesNamed(fn.model, fn.name).some(({ targets }) =>
    targets.some((target) => target === fn || (target.kind === 'function' && !!target.scope.enclosingFunction)),
  );
}

/** Whether a function is defined in its friend declaration, where no lookup can find it. */
function isUnreachable(friend: FriendEntity): boolean {
  const { function: fn, owner } = friend;
  if (!fn?.declaration.body || fn.declaration.variadic || fn.declaration.name.qualifier) return false;
  if (parameterTypesOf(fn).some((type) => mayTakeAssociated(type, owner))) return false;
  const takesArguments = fn.declaration.parameters.length > 0;
  if (unreadPartOf(owner) || (takesArguments && (!isFullyKnown(owner) || conversionsOf(owner).length > 0)))
    return false;
  // A friend of a class template may declare this function for some arguments.
  const isRedeclaration = (other: FunctionEntity): boolean =>
    other !== fn &&
    other.friendOf !== owner &&
    (compareParameters(fn, other) !== 'different' ||
      (!!other.friendOf?.scope.templateDepth &&
        other.declaration.parameters.length === fn.declaration.parameters.length));
  return !namesakesOf(fn).some(isRedeclaration) && blindSpotsFor(fn).length === 0 && !isFoundSomewhere(fn);
}

export const friendUnreachable: Rule = {
  id: 'friend-unreachable',
  severity: 'warning',
  explanation: {
    summary: 'A function is defined in its friend declaration, where no lookup can find it.',
    why: 'Such a function belongs to the namespace but is invisible there. Only argument-dependent lookup finds it, which takes an argument associated with the class. Without one, every call fails with "not declared", or silently picks another function.',
    fine: 'Its callers declare it themselves, in code outside the workspace.',
    silent:
      'A function that is also declared outside the class, or whose parameter could take an associated argument: the class, a base, a nested type, a template parameter, or anything that the class converts to.',
    bad: `class Token {
  explicit Token(int id) : id_(id) {}
  int id_;

  friend Token makeToken(int id) { return Token(id); }
};
`,
    good: `class Token {
  explicit Token(int id) : id_(id) {}
  int id_;

  friend Token makeToken(int id) { return Token(id); }
};

Token makeToken(int id);
`,
    fixes: [declareAtNamespaceScopeTitle],
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file)) {
      if (!friend.function || !isUnreachable(friend)) continue;
      yield {
        place: friendPlace(friend),
        message: `No call can find \`${friend.name}\`: it is declared only inside \`${displayName(friend.owner)}\`, and none of its parameters leads lookup there.`,
        fixes: [declareAtNamespaceScope(friend.function, friend.declaration.keywordAt)],
      };
    }
  },
};
