import { classesIn, fieldsOf, methodsOf, returnTypeOf } from '../../../semantics';
import { isReachable } from '../../../usage/effects/insiders';
import { leakOf } from '../leaks';
import { returnConst, returnConstTitle } from '../fixes/return-const';
import type { Rule } from '../../rule';

const example = (result: string): string => `class Account {
 public:
  void deposit(int amount) {
    if (amount > 0) balance_ += amount;
  }
  ${result} balance() { return balance_; }

 private:
  int balance_ = 0;
};
`;

export const leakedHandle: Rule = {
  id: 'leaked-handle',
  severity: 'info',
  explanation: {
    summary: 'A public member function returns a writable reference or pointer to private data.',
    why: 'Whoever holds the result can change the data at any time, past every check that the class makes. The field is private in name only, and its type can no longer change without breaking callers.',
    fine: 'Element access (`[]`, `*`, `->`, `at`, `data`, `front`, or any function that picks one element), the `get` or `value` of a generic wrapper, a name that says what it does (`mutable_x`), a singleton and an accessor behind a passkey are all meant to hand out data. Returning the value of a pointer member gives away the pointee, not the member.',
    bad: example('int&'),
    good: example('const int&'),
    fixes: [returnConstTitle],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      if (!isReachable(cls) || !fieldsOf(cls).some(({ access }) => access === 'private')) continue;
      for (const fn of methodsOf(cls)) {
        const leak = fn.access === 'public' && !fn.declaration.fromMacro && leakOf(fn);
        if (!leak) continue;
        const handle = returnTypeOf(fn).reference ? 'reference' : 'pointer';
        yield {
          place: fn.place,
          message: `\`${fn.name}\` returns a writable ${handle} to the private \`${leak.field.name}\`, so any caller can change it.`,
          related: [
            { place: leak.place, message: 'It is returned here.' },
            { place: leak.field.place, message: `\`${leak.field.name}\` is declared here.` },
          ],
          fixes: [returnConst(fn, cls)],
        };
      }
    }
  },
};
