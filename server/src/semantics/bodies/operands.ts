import type { Expression } from '../../summary/expressions';
import { isInstanceMember } from '../entities';
import { libraryFamilyOf } from '../library/classes';
import type { Operand } from '../types/ranks';
import { compareTypes } from '../types/type-comparison';
import { decayed, isOpaque, type Type } from '../types/types';
import { referenceIn, typeIn } from './analysis';
import type { Analysis } from './reference';

type Category = Operand['category'];

/** That of a function's result or a cast. An unseen name may be an alias of a reference. */
function categoryOfResult(type: Type): Category {
  if (type.reference) return type.reference === '&' ? 'lvalue' : 'rvalue';
  return isOpaque(type) || (type.kind === 'external' && !libraryFamilyOf(type)) ? undefined : 'rvalue';
}

const isOptional = (type: Type | undefined): boolean => type?.kind === 'external' && type.name.endsWith('optional');

/** Whether an expression is an lvalue or an rvalue; nothing if that is not known. */
export function categoryOf(analysis: Analysis, expression: Expression): Category {
  const type = typeIn(analysis, expression);
  const reference = referenceIn(analysis, expression);
  const target = reference?.targets[0];
  const isOverloaded = reference?.form === 'operator';
  switch (expression.kind) {
    case 'name':
      if (target?.kind === 'enumerator' || target?.kind === 'template-parameter') return 'rvalue';
      if (target?.kind === 'external') return libraryFamilyOf(type) ? 'lvalue' : undefined;
      return 'lvalue';
    case 'literal':
      return expression.type === 'string' ? 'lvalue' : 'rvalue';
    case 'parenthesized':
      return categoryOf(analysis, expression.inner);
    case 'member': {
      if (target?.kind === 'enumerator') return 'rvalue';
      const isApart = !!type.reference || (target?.kind === 'variable' && !isInstanceMember(target));
      return expression.arrow || isApart ? 'lvalue' : categoryOf(analysis, expression.object);
    }
    case 'conditional': {
      const [left, right] = [expression.whenTrue ?? expression.condition, expression.whenFalse];
      const [a, b] = [categoryOf(analysis, left), categoryOf(analysis, right)];
      if (a === 'rvalue' || b === 'rvalue') return 'rvalue';
      const [x, y] = [decayed(typeIn(analysis, left)), decayed(typeIn(analysis, right))];
      const sameness = x.kind === 'class' && y.kind === 'class' && !isOpaque(type) ? 'same' : compareTypes(x, y);
      return sameness === 'same' && a === b
        ? a
        : sameness === 'different' && type.kind !== 'class'
          ? 'rvalue'
          : undefined;
    }
    case 'unary': {
      if (isOverloaded || isOpaque(type)) return categoryOfResult(type);
      const { operator, operand, postfix } = expression;
      if (operator === '...' || (operator === '*' && isOptional(typeIn(analysis, operand))))
        return categoryOf(analysis, operand);
      if (operator !== '*' && typeIn(analysis, operand).kind === 'external') return categoryOfResult(type);
      return /^(\*|\+\+|--)$/.test(operator) && !postfix ? 'lvalue' : 'rvalue';
    }
    case 'subscript':
      if (isOverloaded || isOpaque(type)) return categoryOfResult(type);
      return typeIn(analysis, expression.object).kind === 'array' ? categoryOf(analysis, expression.object) : 'lvalue';
    case 'binary': {
      if (isOverloaded || isOpaque(type)) return categoryOfResult(type);
      const { left } = expression;
      if (libraryFamilyOf(typeIn(analysis, left)) === 'wrapper') return undefined;
      if (expression.operator === ',') return categoryOf(analysis, expression.right);
      if (expression.operator === '.*') return categoryOf(analysis, left);
      return /^(([-+*/%&|^]|<<|>>)?=|->\*)$/.test(expression.operator) ? 'lvalue' : categoryOfResult(type);
    }
    case 'call': {
      const { callee, args } = expression;
      if (callee.kind === 'member' && isOptional(reference?.object) && type.reference)
        return categoryOf(analysis, callee.object);
      if (target?.kind !== 'external' || libraryFamilyOf(type) === 'wrapper') return categoryOfResult(type);
      if (target.path === 'std::get' && args.items[0]) return categoryOf(analysis, args.items[0]);
      // What `std::forward` or a macro yields depends on more than the model follows.
      return target.path.startsWith('std::') && target.name !== 'forward' ? categoryOfResult(type) : undefined;
    }
    case 'cast':
      return categoryOfResult(type);
    case 'opaque':
    case 'designated':
      return undefined;
    case 'unevaluated':
      return expression.keyword === 'typeid' ? 'lvalue' : 'rvalue';
    default:
      return 'rvalue';
  }
}

/** Nothing for what a macro stands for. */
function isZero(analysis: Analysis, expression: Expression): boolean | undefined {
  if (expression.kind === 'parenthesized') return isZero(analysis, expression.inner);
  if (expression.kind === 'literal') return expression.type === 'integer' && /^(0x)?0+[ul]*$/i.test(expression.text);
  const target = referenceIn(analysis, expression)?.targets[0];
  if (target?.kind !== 'external' || target.path.includes('::') || /^[a-z]/.test(target.name)) return false;
  return target.name === 'NULL' || undefined;
}

/** An expression that was walked, as overload resolution sees it. */
export function operandOf(analysis: Analysis, expression: Expression): Operand {
  const type = typeIn(analysis, expression);
  return {
    type,
    category: categoryOf(analysis, expression),
    isZero: type.kind === 'builtin' && isZero(analysis, expression),
    items: expression.kind === 'list' ? expression.args.items.map((item) => operandOf(analysis, item)) : undefined,
  };
}
