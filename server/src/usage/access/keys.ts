import { isCopyOrMove, isDefinedClass, parameterTypesOf, type FunctionEntity } from '../../semantics';
import { isPasskey } from './roles';

/** Whether a function is public in name only, since a caller must show a passkey. */
export function takesPasskey(fn: FunctionEntity): boolean {
  return (
    !isCopyOrMove(fn) &&
    parameterTypesOf(fn).some((type) => type.kind === 'class' && isDefinedClass(type.entity) && isPasskey(type.entity))
  );
}
