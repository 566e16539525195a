import { referenceIn, type Analysis, type FunctionEntity } from '../../semantics';
import { unparenthesized, type Expression } from '../../summary/expressions';

/** The member functions that an expression names without calling them. */
export function methodsNamedBy(analysis: Analysis, expression: Expression): FunctionEntity[] {
  const inner = unparenthesized(expression);
  const reference = inner.kind === 'name' || inner.kind === 'member' ? referenceIn(analysis, inner) : undefined;
  if (!reference?.resolved || reference.unevaluated || reference.inMacro) return [];
  const methods = reference.targets.filter((target) => target.kind === 'function').filter(({ owner }) => owner);
  return methods.length === reference.targets.length ? methods : [];
}

export function addressOperand(expression: Expression): Expression | undefined {
  const inner = unparenthesized(expression);
  return inner.kind === 'unary' && inner.operator === '&' ? unparenthesized(inner.operand) : undefined;
}
