import type { Expression, ExpressionOf } from '../../../summary/expressions';
import type { Scope } from '../../names/scope';
import { asNumber, commonArithmetic } from '../../types/arithmetic';
import { conversionOf } from '../../types/conversions';
import { Rank } from '../../types/ranks';
import { compareTypes } from '../../types/type-comparison';
import { asConst, decayed, isOpaque, qualified, unknownFrom, unknownType, type Type } from '../../types/types';
import { categoryOf, operandOf } from '../operands';
import { convert } from './conversions';
import { walkExpression } from './expressions';
import { walkCondition } from './statements';
import type { Walk } from './walk';

const throws = (branch: Expression): boolean => branch.kind === 'unary' && branch.operator === 'throw';

/** `a ? b : c` has the type of the branch that the other converts to. */
export function walkConditional(walk: Walk, expression: ExpressionOf<'conditional'>, scope: Scope): Type {
  const { condition, whenTrue, whenFalse } = expression;
  walkCondition(walk, condition, scope);
  const a = whenTrue ? walkExpression(walk, whenTrue, scope) : unknownType;
  const b = walkExpression(walk, whenFalse, scope);
  if (!whenTrue) return unknownType;
  if (throws(whenTrue) || throws(whenFalse)) return throws(whenTrue) ? b : a;

  const [left, right] = [decayed(a), decayed(b)];
  if (isOpaque(left) || isOpaque(right)) return unknownFrom(a);
  const [x, y] = [asNumber(left), asNumber(right)];
  const areAlike = compareTypes(left, right) === 'same';
  if (x && y && !areAlike) return commonArithmetic(x, y);
  const takes = (to: Type, branch: Expression): boolean =>
    conversionOf(operandOf(walk.analysis, branch), to).best < Rank.none;
  const [first, second] = areAlike ? [true, false] : [takes(left, whenFalse), takes(right, whenTrue)];
  if (first === second) return unknownFrom(a);
  const type = asConst(first ? left : right, left.kind === right.kind && (!!a.const || !!b.const));
  if (left.kind === 'class' || right.kind === 'class') {
    const areLvalues = [whenTrue, whenFalse].every((branch) => categoryOf(walk.analysis, branch) === 'lvalue');
    const to = areLvalues && left.kind === right.kind ? qualified(type, !!type.const, '&') : type;
    for (const branch of [whenTrue, whenFalse]) convert(walk, branch, to, scope);
  }
  return type;
}
