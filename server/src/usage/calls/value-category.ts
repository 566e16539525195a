import type { Expression } from '../../summary/expressions';
import { categoryOf, libraryFamilyOf, typeIn, type Analysis, type Type } from '../../semantics';

const isOptional = (type: Type): boolean => type.kind === 'external' && type.name.endsWith('optional');

/** Whether `*pointer` surely is an lvalue, for a built-in pointer or one of the standard library's. */
export function pointsToLvalue(analysis: Analysis, pointer: Expression): boolean {
  const type = typeIn(analysis, pointer);
  if (isOptional(type)) return isLvalue(analysis, pointer);
  return type.kind === 'pointer' || type.kind === 'array' || !!libraryFamilyOf(type);
}

/** Whether an expression surely is an lvalue, so that a non-const reference can bind to it. */
export function isLvalue(analysis: Analysis, expression: Expression): boolean {
  return categoryOf(analysis, expression) === 'lvalue';
}
