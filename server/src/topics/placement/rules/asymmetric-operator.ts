import { rulesOut } from '../../../usage/mentions';
import { binarySymbolOf, convertingConstructorsOf, hasMirror, takesOwnKind } from '../../../usage/calls/operators';
import { classesIn, displayName, isVirtual, methodsOf } from '../../../semantics';
import { canBecomeFriend, convertToHiddenFriend } from '../fixes/hidden-friend';
import type { Rule } from '../../rule';

/** Arithmetic and relational operators. C++20 reverses `==` and `<=>`, and gets `!=` from `==`. */
const symmetric = /^([-+*/%&|^]|[<>]=?)$/;

export const asymmetricOperator: Rule = {
  id: 'asymmetric-operator',
  severity: 'info',
  explanation: {
    summary: 'A member arithmetic or relational operator converts its right operand but never its left.',
    why: 'With an implicit converting constructor, `price + 5` compiles and `5 + price` does not, because the object of a member call is never converted. A non-member treats both operands alike, and as a hidden friend it is considered only when one of them is of the class.',
    fine: 'Compound assignment changes its left operand and belongs in the class. C++20 tries `==`, `!=` and `<=>` both ways round. Nothing is reported if every converting constructor is `explicit`, if the operator is virtual or not public, or if a non-member already takes the class on the right.',
    bad: `class Money {
 public:
  Money(int cents) : cents_(cents) {}
  Money operator+(const Money& rhs) const { return cents_ + rhs.cents_; }

 private:
  int cents_;
};
`,
    good: `class Money {
 public:
  Money(int cents) : cents_(cents) {}
  friend Money operator+(const Money& lhs, const Money& rhs) { return lhs.cents_ + rhs.cents_; }

 private:
  int cents_;
};
`,
    fixes: ['Convert to hidden friend'],
    guideline: 'C.161',
  },
  *check({ model, file }) {
    if (rulesOut(() => !file.mentions('operator'))) return;
    for (const cls of classesIn(model, file)) {
      for (const fn of methodsOf(cls)) {
        const symbol = binarySymbolOf(fn);
        const { deleted, fromMacro } = fn.declaration;
        if (!symbol || !symmetric.test(symbol) || fn.access !== 'public' || deleted || fromMacro) continue;
        const constructors = takesOwnKind(fn) ? convertingConstructorsOf(cls) : [];
        if (constructors.length === 0 || isVirtual(fn) || hasMirror(fn, cls)) continue;
        yield {
          place: fn.place,
          message: `As a member, \`${fn.name}\` converts its right operand to \`${displayName(cls)}\` but never its left.`,
          related: constructors.map(({ place }) => ({ place, message: 'This constructor converts implicitly.' })),
          fixes: canBecomeFriend(fn) ? [convertToHiddenFriend(fn, cls)] : [],
        };
      }
    }
  },
};
