import {
  fieldsOf,
  holdsWhenever,
  isInstanceMember,
  typeOfVariable,
  type ClassEntity,
  type VariableEntity,
} from '../../semantics';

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

/** Private state of the same object, in the same configuration as a field. */
export function privateDataBeside(field: VariableEntity, cls: ClassEntity): VariableEntity | undefined {
  const { file, declaration } = field;
  return fieldsOf(cls).find(
    (other) =>
      other.access === 'private' &&
      other.name !== '' &&
      isInstanceMember(other) &&
      (holdsWhenever(file, other.declaration, declaration) || holdsWhenever(file, declaration, other.declaration)),
  );
}
