import { isConst, isConstant } from '../data';
import {
  classesIn,
  displayName,
  fieldsOf,
  holdsWhenever,
  isInstanceMember,
  typeOfVariable,
  type ClassEntity,
  type VariableEntity,
} from '../../../semantics';
import { isTestClass } from '../../../usage/access/roles';
import { isReachable } from '../../../usage/effects/insiders';
import { encapsulateField, encapsulateTitle } from '../fixes/encapsulate';
import type { Rule } from '../../rule';

/** Whether assigning to it changes its own object. What a reference member leads to is not part of that. */
function isWritable(field: VariableEntity): boolean {
  return !isConst(field) && !typeOfVariable(field).reference;
}

/** Private state of the same object, in the same configuration as a field. */
function privateDataBeside(field: VariableEntity, cls: ClassEntity): VariableEntity | undefined {
  const { file, declaration } = field;
  return fieldsOf(cls).find(
    (other) =>
      other.access === 'private' &&
      other.name !== '' &&
      isInstanceMember(other) &&
      (holdsWhenever(file, other.declaration, declaration) || holdsWhenever(file, declaration, other.declaration)),
  );
}

export const exposedData: Rule = {
  id: 'exposed-data',
  severity: 'strict',
  explanation: {
    summary: 'A data member is protected, or is public and writable in a class that also has private data.',
    why: 'Protected data is open to every subclass, present and future, so the class can keep no promise about it. Public data beside private data leaves readers guessing whether the class guards an invariant or is a mere bundle of values.',
    fine: 'A plain aggregate, whose data is all public, has no invariant to guard. Constants are not state. A test fixture shares its data with its tests through `protected`.',
    bad: `class Connection {
 public:
  bool exhausted() const { return attempts_ >= limit; }
  int limit = 3;

 private:
  int attempts_ = 0;
};
`,
    good: `class Connection {
 public:
  bool exhausted() const { return attempts_ >= limit_; }
  int limit() const { return limit_; }
  void set_limit(int value) { limit_ = value; }

 private:
  int limit_ = 3;
  int attempts_ = 0;
};
`,
    fixes: [encapsulateTitle],
    guideline: 'C.133',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      const hidesData = isReachable(cls) && fieldsOf(cls).some(({ access }) => access === 'private');
      for (const field of fieldsOf(cls)) {
        const { access, name, declaration, place } = field;
        if (access === 'private' || name === '' || declaration.fromMacro) continue;
        const subject = `\`${displayName(field)}\``;
        const hidden = access === 'public' && hidesData && isWritable(field) && privateDataBeside(field, cls);
        if (hidden) {
          yield {
            place,
            message: `${subject} is public and writable, while \`${hidden.name}\` beside it is private.`,
            related: [{ place: hidden.place, message: `\`${hidden.name}\` is private.` }],
            fixes: [encapsulateField(field, cls)],
          };
        } else if (access === 'protected' && !isConstant(field) && !isTestClass(cls)) {
          const message = `${subject} is protected data, which every subclass can depend on.`;
          yield { place, message, fixes: [encapsulateField(field, cls)] };
        }
      }
    }
  },
};
