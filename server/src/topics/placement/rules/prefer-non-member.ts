import { takesPasskey } from '../../../usage/access/keys';
import { isProtocolName } from '../../../usage/calls/protocols';
import {
  ancestorsOf,
  classesIn,
  definitionsOf,
  displayName,
  fieldsOf,
  isInstanceMember,
  isOperator,
  methodsOf,
  overloadsIn,
  unreadPartOf,
  unseenBaseOf,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { straysIn } from '../../../usage/doubt';
import { isCustomisationHook, placementOf, returnsItsObject, usesItsObject } from '../placement';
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
