import { convertingConstructorsOf } from '../../../usage/calls/operators';
import { isDeprecated, isPublished } from '../../../usage/marks';
import { encloses } from '../../../text/span';
import { takesPasskey } from '../../../usage/access/keys';
import {
  analysisOf,
  cached,
  classesIn,
  componentsOf,
  displayName,
  enclosingClasses,
  fieldsOf,
  isConstructor,
  isDefinedClass,
  isOperator,
  isSameClass,
  membersOf,
  methodsOf,
  parameterTypesOf,
  resolveType,
  returnTypeOf,
  type ClassEntity,
  type Entity,
  type FunctionEntity,
  type Type,
} from '../../../semantics';
import { isReachable } from '../../../usage/effects/insiders';
import { makeTypePublic, makeTypePublicTitle } from '../fixes/change-access';
import type { Rule } from '../../rule';

function names(type: Type, cls: ClassEntity): boolean {
  if (type.kind === 'class' && isSameClass(type.entity, cls)) return true;
  // The arguments of a trait are no part of the type that it yields, and a pointer to member serves as a null tag.
  const isTrait = type.kind === 'external' && /^std::\w+_t$/.test(type.name);
  const parts = isTrait ? type.args.slice(1) : type.kind === 'member-pointer' ? [type.to] : componentsOf(type);
  return parts.some((part) => names(part, cls));
}

/** The private classes nested in a class, one entity each, that no public alias stands for. */
const unnameableClassesIn = cached((cls: ClassEntity): ClassEntity[] => {
  const hidden = membersOf(cls).filter(
    (member): member is ClassEntity => member.kind === 'class' && member.access === 'private' && member.name !== '',
  );
  if (hidden.length === 0) return [];
  const aliased = membersOf(cls).flatMap((member) =>
    member.kind === 'alias' && member.access === 'public' ? [resolveType(member.declaration.type, member.scope)] : [],
  );
  return hidden.filter((nested) => !aliased.some((type) => names(type, nested)));
});

/** A tag that only the class can make, which guards the function like a passkey. */
function isTag(type: Type, nested: ClassEntity): boolean {
  const isEmpty = fieldsOf(nested).length === 0 && methodsOf(nested).every(isConstructor);
  const object = type.kind === 'pointer' ? type.to : type;
  return (
    object.kind === 'class' &&
    isSameClass(object.entity, nested) &&
    isEmpty &&
    isDefinedClass(object.entity) &&
    object.entity === nested
  );
}

/** The private nested class that a function's parameters or result spell, directly or by a private alias. */
function privateClassNamedBy(fn: FunctionEntity): ClassEntity | undefined {
  // Only the class around it has what a nested class's constructor asks for: the type works as a passkey.
  const around = enclosingClasses(fn).slice(0, isConstructor(fn) ? 1 : undefined);
  const { declaration, file } = fn;
  const candidates = around.flatMap(unnameableClassesIn);
  if (candidates.length === 0 || takesPasskey(fn)) return undefined;
  const types = [declaration.returns, ...declaration.parameters.map(({ type }) => type)].flatMap((type) => type ?? []);
  const written = types.map((type) => resolveType(type, fn.scope));
  const involved = candidates.filter((nested) => written.some((type) => names(type, nested)));
  if (involved.some((nested) => parameterTypesOf(fn).some((type) => isTag(type, nested)))) return undefined;
  const standsFor = (target: Entity, nested: ClassEntity): boolean =>
    target.kind === 'class'
      ? isSameClass(target, nested)
      : target.kind === 'alias' &&
        target.access === 'private' &&
        names(resolveType(target.declaration.type, target.scope), nested);
  return involved.find((nested) =>
    analysisOf(fn).references.some(
      ({ place, targets, isQualifier }) =>
        !isQualifier &&
        place.path === file.path &&
        types.some((type) => encloses(type, place)) &&
        targets.some((target) => standsFor(target, nested)),
    ),
  );
}

/** Callers pass a value that converts to such a parameter, and never need its name. */
function isOnlyConvertedTo(fn: FunctionEntity, nested: ClassEntity): boolean {
  const binds = (type: Type): boolean => type.kind === 'class' && (type.reference !== '&' || !!type.const);
  return (
    convertingConstructorsOf(nested).length > 0 &&
    !names(returnTypeOf(fn), nested) &&
    parameterTypesOf(fn).every((type) => binds(type) || !names(type, nested))
  );
}

export const privateTypeExposed: Rule = {
  id: 'private-type-exposed',
  severity: 'hint',
  explanation: {
    summary: 'The signature of a public member function names a private nested class.',
    why: 'Access control hides the name, not the type: callers can use all of it through `auto`, yet cannot declare a member, parameter or container of it. It is part of the interface while it looks free to change.',
    fine: 'The type is a proxy or a token that callers only pass along and should not store.',
    silent:
      'A type with a public alias, a proxy that an operator returns, a parameter that callers’ values convert to, a private tag that works as a passkey, and deprecated members. Only `strict` reports a published class.',
    bad: `class Parser {
  struct Result {
    int value;
  };

 public:
  Result parse() const { return {42}; }
};
`,
    good: `class Parser {
 public:
  struct Result {
    int value;
  };

  Result parse() const { return {42}; }
};
`,
    fixes: [makeTypePublicTitle],
  },
  *check({ model, file }) {
    for (const fn of classesIn(model, file).filter(isReachable).flatMap(methodsOf)) {
      const { fromMacro, deleted } = fn.declaration;
      const nested = fn.access === 'public' && !fromMacro && !deleted && !isOperator(fn) && privateClassNamedBy(fn);
      if (!nested) continue;
      yield {
        place: fn.place,
        message: `The public \`${fn.name}\` has the private type \`${displayName(nested)}\` in its signature, which callers cannot name.`,
        related: [{ place: nested.place, message: `\`${nested.name}\` is declared private here.` }],
        fixes: [makeTypePublic(nested)],
        level:
          isOnlyConvertedTo(fn, nested) || isDeprecated(fn)
            ? 'retired'
            : isPublished(nested.owner ?? nested)
              ? 'strict'
              : undefined,
      };
    }
  },
};
