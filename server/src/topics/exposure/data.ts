import { typeOfVariable, type VariableEntity } from '../../semantics';

export function isConst(field: VariableEntity): boolean {
  let type = typeOfVariable(field);
  while (type.kind === 'array' && !type.const) type = type.of;
  return !!type.const || !!field.declaration.constexpr;
}

/** A static member that never changes: a named value rather than state. */
export function isConstant(field: VariableEntity): boolean {
  return !!field.declaration.static && isConst(field);
}
