// Unlike a constructor or a conversion, an operator is called only where its sign is written.
import type { Expression } from '../../summary/expressions';
import { someNode } from '../../summary/nodes';
import { isOpaque, typeIn, type Analysis, type ClassEntity, type MemberEntity } from '../../semantics';
import { holds, involves } from './contacts';

/** The language rewrites comparisons, and a range-for or a structured binding calls functions of its own accord. */
const otherSigns: Record<string, string[] | undefined> = {
  'operator==': ['==', '!=', 'for'],
  'operator!=': ['!=', 'for'],
  'operator<=>': ['<=>', '<', '>', '<=', '>='],
  'operator++': ['++', 'for'],
  'operator*': ['*', 'for'],
  'operator()': ['('],
  'operator[]': ['['],
  begin: ['for'],
  end: ['for'],
  get: ['auto'],
};

/** The tokens of which one must be written for a nameless member to be called. Undefined if it takes none. */
export function signsCalling({ name }: MemberEntity): string[] | undefined {
  return otherSigns[name] ?? /^operator([^\w\s"]+)$/.exec(name)?.slice(1);
}

/** With the operands of which it may be a member. */
function signOf(expression: Expression): [sign: string, ...operands: Expression[]] | undefined {
  switch (expression.kind) {
    case 'unary':
      return [expression.operator, expression.operand];
    case 'binary':
      return expression.operator === '='
        ? ['=', expression.left]
        : [expression.operator, expression.left, expression.right];
    case 'call':
      return ['(', expression.callee];
    case 'subscript':
      return ['[', expression.object];
    default:
      return undefined;
  }
}

/** Whether the code of a function may apply one of some signs to an object of the class. */
export function mayApply(analysis: Analysis, signs: readonly string[], cls: ClassEntity): boolean {
  const { entity, expressions, localClasses, locals } = analysis;
  // The compiler writes assignments and comparisons for the members of a class.
  if (entity.kind !== 'function' || entity.declaration.defaulted || localClasses.length > 0) return true;
  if (signs.includes('auto') && locals.some(({ role }) => role === 'binding')) return true;
  if (signs.includes('for') && someNode(entity.declaration, ({ kind }) => kind === 'range-for')) return true;
  const mayBeIt = (operand: Expression): boolean => {
    const isFunction = expressions.get(operand)?.reference?.targets[0]?.kind === 'function' && operand.kind !== 'call';
    const type = typeIn(analysis, operand);
    if (isFunction && (operand.kind === 'name' || operand.kind === 'member')) return false;
    return isOpaque(type) || holds(type, cls) || (type.kind !== 'pointer' && involves(type, cls));
  };
  return [...expressions.keys()].some((expression) => {
    // A fold is opaque, and `->` goes on through every `operator->` that it meets.
    if (expression.kind === 'opaque') return expression.parts.length > 0;
    if (expression.kind === 'member') return !!expression.arrow && signs.includes('->');
    const [sign = '', ...operands] = signOf(expression) ?? [];
    return signs.includes(sign) && operands.some(mayBeIt);
  });
}
