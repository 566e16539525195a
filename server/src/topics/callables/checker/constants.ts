import { cached, type EnumEntity } from '../../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../../summary/expressions';

/** The value of a number as it is written. */
export function numberIn({ type, text }: ExpressionOf<'literal'>): number | undefined {
  const digits = text.replaceAll("'", '');
  const value =
    type === 'floating'
      ? Number(digits.replace(/[fl]$/i, ''))
      : type === 'integer'
        ? Number(digits.replace(/[ulz]+$/i, '').replace(/^0(?=\d)/, '0o'))
        : NaN;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** Arithmetic on two small integers. */
export function folded(operator: string, left: number, right: number): number | undefined {
  if (![left, right].every((value) => Number.isInteger(value) && Math.abs(value) < 2 ** 30)) return undefined;
  return { '+': left + right, '-': left - right, '*': left * right, '|': left | right, '<<': left * 2 ** right }[
    operator
  ];
}

/** The value of an expression of numbers and of names that `valueOfName` knows. */
export function constantIn(
  expression: Expression,
  valueOfName?: (name: string) => number | undefined,
): number | undefined {
  const inner = unparenthesized(expression);
  if (inner.kind === 'literal') return numberIn(inner);
  if (inner.kind === 'name') return inner.name.qualifier ? undefined : valueOfName?.(inner.name.text);
  const operands = inner.kind === 'binary' ? [inner.left, inner.right] : inner.kind === 'unary' ? [inner.operand] : [];
  const [left, right] = operands.map((operand) => constantIn(operand, valueOfName));
  if (left === undefined || !('operator' in inner)) return undefined;
  if (inner.kind === 'unary') return inner.operator === '-' ? -left : undefined;
  return right === undefined ? undefined : folded(inner.operator, left, right);
}

/** The value of each enumerator, if all are plain to see. */
export const valuesOfEnum = cached(({ declaration }: EnumEntity): ReadonlyMap<string, number> | undefined => {
  const values = new Map<string, number>();
  let next = 0;
  for (const { name, value } of declaration.enumerators ?? []) {
    const given = value ? constantIn(value, (earlier) => values.get(earlier)) : next;
    if (given === undefined) return undefined;
    values.set(name.text, given);
    next = given + 1;
  }
  return values;
});
