import { isTestClass } from '../../model/access/roles';
import { classesIn, fieldsOf } from '../../model/classes';
import { displayName, isInstanceMember } from '../../model/entities';
import { isConstant, isWritable } from '../../model/exposure/data';
import { isReachable } from '../../model/exposure/insiders';
import { encapsulateField, encapsulateTitle } from '../../refactorings/exposure/encapsulate';
import type { Rule } from '../rule';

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
      const fields = fieldsOf(cls).filter(({ name }) => name !== '');
      const hidden = isReachable(cls) && fields.find((field) => field.access === 'private' && isInstanceMember(field));
      for (const field of fields) {
        if (field.access === 'private' || field.declaration.fromMacro) continue;
        const subject = `\`${displayName(field)}\``;
        const fixes = [encapsulateField(field, cls)];
        if (field.access === 'protected' && !isConstant(field) && !isTestClass(cls)) {
          yield {
            place: field.place,
            message: `${subject} is protected data, which every subclass can depend on.`,
            fixes,
          };
        } else if (field.access === 'public' && hidden && isWritable(field)) {
          yield {
            place: field.place,
            message: `${subject} is public and writable, while \`${hidden.name}\` beside it is private.`,
            related: [{ place: hidden.place, message: `\`${hidden.name}\` is private.` }],
            fixes,
          };
        }
      }
    }
  },
};
