import type { Action } from '../../../editing/action';
import { isLocalChange } from '../../scale';
import { retiredAt, type Rule } from '../../rule';
import { listOf } from '../../../text/prose';
import { together } from '../../../editing/together';
import { isDeprecated } from '../../../usage/marks';
import { rulesOut } from '../../../usage/mentions';
import { binarySymbolOf, convertingConstructorsOf, hasMirror, takesOwnKind } from '../../../usage/calls/operators';
import {
  classesIn,
  displayName,
  isTemplated,
  isVirtual,
  methodsOf,
  parameterTypesOf,
  someComponent,
  templateParametersOf,
  type ClassEntity,
  type FunctionEntity,
} from '../../../semantics';
import { canBecomeFriend, convertToHiddenFriend } from '../fixes/hidden-friend';

/** Arithmetic and relational operators. C++20 reverses `==` and `<=>`, and gets `!=` from `==`. */
const symmetric = /^([-+*/%&|^]|[<>]=?)$/;

function isOneSided(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { deleted, fromMacro } = fn.declaration;
  if (!symmetric.test(binarySymbolOf(fn) ?? '') || fn.access !== 'public' || deleted || fromMacro) return false;
  return takesOwnKind(fn) && convertingConstructorsOf(cls).length > 0 && !isVirtual(fn) && !hasMirror(fn, cls);
}

/** Deduction considers no conversions, so such an operand converts no more than the object does. */
function deducesOperand(fn: FunctionEntity): boolean {
  const own = templateParametersOf(fn);
  return parameterTypesOf(fn).some((type) =>
    someComponent(type, (part) => part.kind === 'parameter' && own.includes(part.entity)),
  );
}

/** People write a number or a literal on the left. Other conversions are seldom meant for operators. */
function convertsLiteral(constructor: FunctionEntity): boolean {
  const [source] = parameterTypesOf(constructor);
  const value = source?.kind === 'pointer' && source.to.const ? source.to : source;
  return (
    value?.kind === 'builtin' ||
    value?.kind === 'parameter' ||
    (value?.kind === 'external' && /_t$|string/.test(value.name))
  );
}

function asymmetricOperatorsOf(cls: ClassEntity): FunctionEntity[] {
  return methodsOf(cls).filter((fn) => isOneSided(fn, cls) && !deducesOperand(fn) && !isDeprecated(fn));
}

function conversionsIn(cls: ClassEntity): Action[] {
  return asymmetricOperatorsOf(cls)
    .filter(canBecomeFriend)
    .map((fn) => convertToHiddenFriend(fn, cls));
}

export const asymmetricOperator: Rule = {
  id: 'asymmetric-operator',
  severity: 'hint',
  explanation: {
    summary: 'A member arithmetic or relational operator converts its right operand but never its left.',
    why: 'With an implicit converting constructor, `price + 5` compiles and `5 + price` does not, because the object of a member call is never converted. A non-member treats both operands alike, and as a hidden friend it is considered only when one of them is of the class.',
    fine: 'The conversion was never meant for operands. Then the better mend is to make the constructor `explicit`.',
    silent:
      'A class gets one finding for all its operators. Compound assignment belongs in the class, and C++20 tries `==`, `!=` and `<=>` both ways round. Virtual, non-public and deprecated operators are left alone, as are those whose operand is deduced or that a non-member mirrors. Only `strict` reports a published or widely used class, a template, a lone `<`, and a class that no number or string converts to.',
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
      const operators = asymmetricOperatorsOf(cls);
      const [first, ...others] = operators;
      for (const fn of methodsOf(cls)) if (fn !== first && isOneSided(fn, cls)) yield retiredAt(fn.place);
      if (!first) continue;
      const constructors = convertingConstructorsOf(cls);
      const names = [...new Set(operators.map(({ name }) => name))];
      // A lone `<` is there for containers, which compare two of a kind.
      const isOnlyKeyOrder = names.every((name) => name === 'operator<');
      // A template is used through aliases, so its name does not tell how far the change would reach.
      const isLocal = !isTemplated(cls) && isLocalChange(cls);
      yield {
        place: first.place,
        message:
          names.length > 1
            ? `As members, ${listOf(names)} convert their right operand to \`${displayName(cls)}\` but never their left.`
            : `As a member, \`${first.name}\` converts its right operand to \`${displayName(cls)}\` but never its left.`,
        related: [
          ...constructors.map(({ place }) => ({ place, message: 'This constructor converts implicitly.' })),
          ...others.map(({ place, name }) => ({ place, message: `\`${name}\` is a member too.` })),
        ],
        fixes: together(cls, conversionsIn),
        level: constructors.some(convertsLiteral) && !isOnlyKeyOrder && isLocal ? undefined : 'strict',
      };
    }
  },
};
