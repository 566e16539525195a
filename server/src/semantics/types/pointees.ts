import { isSmartPointer } from '../library/classes';
import { libraryPointeeOf } from '../library/contents';
import { asConst, type Type } from './types';

/**
 * What `*` and `->` reach without an operator of the workspace. `pointers` leaves out arrays, optionals and iterators,
 * and so keeps the types that compare and print as an address.
 */
export function pointeeOf(type: Type, through: 'anything' | 'pointers' = 'anything'): Type | undefined {
  if (type.kind === 'pointer') return type.to;
  if (through === 'pointers') return type.kind === 'external' && isSmartPointer(type) ? type.args[0] : undefined;
  if (type.kind === 'array') return asConst(type.of, !!type.const);
  return type.kind === 'external' ? libraryPointeeOf(type) : undefined;
}
