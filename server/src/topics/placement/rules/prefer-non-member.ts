import { mayMention } from '../../../usage/mentions';
import {
  analysisOf,
  ancestorsOf,
  basesOf,
  cached,
  classesIn,
  definitionsOf,
  displayName,
  fieldsOf,
  isDependent,
  isInstanceMember,
  isOperator,
  isSameClass,
  memberTableOf,
  methodsOf,
  overloadsIn,
  partsOfClass,
  someComponent,
  subclassesOf,
  unreadPartOf,
  unseenBaseOf,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { straysIn } from '../../../usage/doubt';
import { takesPasskey } from '../../../usage/access/keys';
import { isProtocolName } from '../../../usage/calls/protocols';
import { placementOf } from '../placement';
import { moveToNonMember } from '../fixes/move';
import type { Rule } from '../../rule';

function hidesData(cls: ClassEntity): boolean {
  return fieldsOf(cls).some((field) => field.access !== 'public' && isInstanceMember(field));
}

function isPlainPublicMethod(fn: FunctionEntity): boolean {
  const { qt, fromMacro, static: isStatic } = fn.declaration;
  return (
    fn.access === 'public' &&
    !isStatic &&
    !qt &&
    !fromMacro &&
    !isOperator(fn) &&
    !isProtocolName(fn.name) &&
    definitionsOf(fn).length > 0
  );
}

function needsNoMembership(fn: FunctionEntity): boolean {
  return isPlainPublicMethod(fn) && placementOf(fn).home === 'non-member' && !returnsItsObject(fn) && !takesPasskey(fn);
}

/** Whether a member function does anything with its object. */
function usesItsObject(fn: FunctionEntity): boolean {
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
function returnsItsObject(fn: FunctionEntity): boolean {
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
function isCustomisationHook({ owner, name }: FunctionEntity): boolean {
  if (!owner) return false;
  const relatives = [...ancestorsOf(owner), ...subclassesOf(owner)];
  return (
    relatives.some((relative) => memberTableOf(relative).has(name)) ||
    templatesCalling(owner).some((template) => usesDependently(template, name))
  );
}

export const preferNonMember: Rule = {
  id: 'prefer-non-member',
  severity: 'hint',
  explanation: {
    summary:
      'A public, non-virtual member function uses only the public interface of a class that has non-public data.',
    why: 'The fewer functions can touch private data, the less code a change to that data can break. As a non-member in the same namespace, this one is still part of the interface, and the compiler guarantees that it stays independent of the representation.',
    fine: 'Special members, operators, chaining calls, Qt slots, hooks of static polymorphism and names that generic code expects (`begin`, `size`, `swap`, `lock`) must be members. So must the rest of an overload set of which one needs access. A function that ignores its object is not reported either.',
    bad: `class Rectangle {
 public:
  int width() const { return width_; }
  int height() const { return height_; }
  int area() const { return width() * height(); }

 private:
  int width_ = 0;
  int height_ = 0;
};
`,
    good: `class Rectangle {
 public:
  int width() const { return width_; }
  int height() const { return height_; }

 private:
  int width_ = 0;
  int height_ = 0;
};

inline int area(const Rectangle& rectangle) { return rectangle.width() * rectangle.height(); }
`,
    fixes: ['Move to namespace as non-member'],
    guideline: 'C.4',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      if (!hidesData(cls) || unseenBaseOf(cls) || [cls, ...ancestorsOf(cls)].some(unreadPartOf)) continue;
      for (const fn of methodsOf(cls)) {
        if (!needsNoMembership(fn) || !usesItsObject(fn)) continue;
        if (!overloadsIn(cls, fn.name).every(needsNoMembership) || isCustomisationHook(fn)) continue;
        // A macro such as `Q_PROPERTY` may need it as a member.
        if (straysIn(file, cls.declaration).some(({ word }) => word === fn.name)) continue;
        yield {
          place: fn.place,
          message: `\`${fn.name}\` uses only the public interface of \`${displayName(cls)}\`, so it could be a non-member.`,
          related: definitionsOf(fn)
            .filter((definition) => definition !== fn)
            .map(({ place }) => ({ place, message: 'It is defined here.' })),
          fixes: [moveToNonMember(fn, cls)],
        };
      }
    }
  },
};
