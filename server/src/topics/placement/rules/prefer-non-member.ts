import { isLocalChange } from '../../scale';
import { isRequiredMember } from '../../../usage/calls/requirements';
import { familyTieOf } from '../families';
import { isCustomisationHook } from '../hooks';
import { isTestClass } from '../../../usage/access/roles';
import { isDeprecated } from '../../../usage/marks';
import {
  analysisOf,
  ancestorsOf,
  classesIn,
  definitionsOf,
  displayName,
  enclosingClasses,
  fieldsOf,
  isInstanceMember,
  isOperator,
  isSameClass,
  methodsOf,
  overloadsIn,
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

/** Whether one function fewer with access makes the class safer to change, and its callers can all be mended. */
function gainsFromFewerMembers(cls: ClassEntity): boolean {
  const showsData = fieldsOf(cls).some((field) => field.access === 'public' && isInstanceMember(field));
  return hidesData(cls) && !showsData && isLocalChange(cls) && !isTestClass(cls);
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

/** Whether something other than access keeps it a member. */
function isBoundToClass(fn: FunctionEntity, cls: ClassEntity): boolean {
  const isNameable = [cls, ...enclosingClasses(cls)].every(
    ({ name, access }) => name !== '' && (access ?? 'public') === 'public',
  );
  // A macro such as `Q_PROPERTY` may need it as a member.
  const isNamedByMacro = straysIn(cls.file, cls.declaration).some(({ word }) => word === fn.name);
  return !isNameable || isNamedByMacro || isDeprecated(fn) || isRequiredMember(fn) || isCustomisationHook(fn, cls);
}

function candidatesIn(cls: ClassEntity): FunctionEntity[] {
  const lineage = [cls, ...ancestorsOf(cls)];
  if (!lineage.some(hidesData) || unseenBaseOf(cls) || lineage.some(unreadPartOf)) return [];
  return methodsOf(cls).filter(
    (fn) => needsNoMembership(fn) && usesItsObject(fn) && overloadsIn(cls, fn.name).every(needsNoMembership),
  );
}

const isRightlyMember = (fn: FunctionEntity, cls: ClassEntity): boolean =>
  familyTieOf(fn) === 'sure' || isBoundToClass(fn, cls);

/** The members that the class's own data would be better off without. */
export function needlessMembersOf(cls: ClassEntity): FunctionEntity[] {
  return hidesData(cls) ? candidatesIn(cls).filter((fn) => !isRightlyMember(fn, cls)) : [];
}

export const preferNonMember: Rule = {
  id: 'prefer-non-member',
  severity: 'hint',
  explanation: {
    summary:
      'A public, non-virtual member function uses only the public interface of a class that has non-public data.',
    why: 'The fewer functions can touch private data, the less code a change to that data can break. As a non-member in the same namespace, this one is still part of the interface, and the compiler guarantees that it stays independent of the representation.',
    fine: 'It is one of a family of like members, callers outside the project use it, or it is likely to need private data soon.',
    silent:
      'Special members, operators, chaining calls, Qt slots, deprecated members, members that a template may call or that a standard requirement names, the rest of an overload set or of a close family that must stay, and functions that ignore their object. Only `strict` reports a class that is published or widely used, is a test, has public data or has no data of its own, and a member that resembles others which must stay.',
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
  *check({ model, file, thorough }) {
    for (const cls of classesIn(model, file)) {
      const gains = gainsFromFewerMembers(cls);
      if (!gains && !thorough) continue;
      for (const fn of candidatesIn(cls)) {
        const isGain = gains && isLocalChange(cls, fn.name) && !familyTieOf(fn);
        if (!isGain && !thorough) continue;
        yield {
          place: fn.place,
          message: `\`${fn.name}\` uses only the public interface of \`${displayName(cls)}\`, so it could be a non-member.`,
          related: definitionsOf(fn)
            .filter((definition) => definition !== fn)
            .map(({ place }) => ({ place, message: 'It is defined here.' })),
          fixes: [moveToNonMember(fn, cls)],
          level: isRightlyMember(fn, cls) ? 'retired' : isGain ? undefined : 'strict',
        };
      }
    }
  },
};
