import type { Expression } from '../../summary/expressions';
import { libraryFamilyOf, referenceIn, typeIn, typeOfVariable, type Analysis, type Type } from '../../semantics';

const isOptional = (type: Type): boolean => type.kind === 'external' && type.name.endsWith('optional');

/** Whether `*pointer` surely is an lvalue, for a built-in pointer or one of the standard library's. */
export function pointsToLvalue(analysis: Analysis, pointer: Expression): boolean {
  const type = typeIn(analysis, pointer);
  if (isOptional(type)) return isLvalue(analysis, pointer);
  return type.kind === 'pointer' || type.kind === 'array' || !!libraryFamilyOf(type);
}

/** Whether an expression surely is an lvalue, so that a non-const reference can bind to it. */
export function isLvalue(analysis: Analysis, expression: Expression): boolean {
  const yieldsReference = typeIn(analysis, expression).reference === '&';
  const reference = referenceIn(analysis, expression);
  switch (expression.kind) {
    case 'name':
      return true;
    case 'parenthesized':
      return isLvalue(analysis, expression.inner);
    case 'member': {
      const isReference = reference?.targets.some(
        (field) => field.kind === 'variable' && typeOfVariable(field).reference,
      );
      return !!expression.arrow || !!isReference || isLvalue(analysis, expression.object);
    }
    case 'conditional':
      return (
        isLvalue(analysis, expression.whenTrue ?? expression.condition) && isLvalue(analysis, expression.whenFalse)
      );
    case 'unary':
      if (reference) return yieldsReference;
      return expression.operator === '*' && pointsToLvalue(analysis, expression.operand);
    case 'subscript': {
      const { kind } = typeIn(analysis, expression.object);
      return kind === 'array' ? isLvalue(analysis, expression.object) : kind === 'pointer' || yieldsReference;
    }
    case 'call': {
      const { callee } = expression;
      if (callee.kind === 'member' && reference?.object && isOptional(reference.object))
        return yieldsReference && isLvalue(analysis, callee.object);
      // What `std::forward` and its like return depends on more than the model follows.
      return yieldsReference && reference?.targets[0]?.kind !== 'external';
    }
    case 'binary':
      return expression.operator === ',' ? isLvalue(analysis, expression.right) : yieldsReference && !!reference;
    default:
      return expression.kind === 'cast' && yieldsReference;
  }
}
