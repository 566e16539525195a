import { typeOfVariable } from '../analysis';
import type { VariableEntity } from '../entities';

function isConst(field: VariableEntity): boolean {
  let type = typeOfVariable(field);
  while (type.kind === 'array' && !type.const) type = type.of;
  return !!type.const || !!field.declaration.constexpr;
}

/** A static member that never changes: a named value rather than state. */
export function isConstant(field: VariableEntity): boolean {
  return !!field.declaration.static && isConst(field);
}

/** Whether assigning to it changes its own object. What a reference member leads to is not part of that. */
export function isWritable(field: VariableEntity): boolean {
  return !isConst(field) && !typeOfVariable(field).reference;
}
