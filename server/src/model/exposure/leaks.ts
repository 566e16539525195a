import { takesPasskey } from '../access/keys';
import { returnTypeOf } from '../analysis';
import { isOrDerivesFrom } from '../classes';
import { isOperator, type FunctionEntity } from '../entities';
import { handlesReturnedBy, type Handle } from './handles';

const elementAccess = /^(at|data|front|back|top|first|second|last|c?r?(begin|end))$/i;
const wrapperAccess = /^(get|value|base)$/i;
const saysWritable = /mutable|writable|(^|_)mut($|_)|Mut($|[A-Z])/;
const singletonAccess = /instance|singleton/i;

/** The private field of its own class that a member hands out, unless handing it out is the class's evident purpose. */
export function leakOf(fn: FunctionEntity): Handle | undefined {
  const { owner, name, declaration } = fn;
  if (!owner || isOperator(fn) || elementAccess.test(name)) return undefined;
  if (saysWritable.test(name) || saysWritable.test(name.toLowerCase())) return undefined;
  const handle = handlesReturnedBy(fn).find(({ field }) => field.owner === owner && field.access === 'private');
  if (!handle || handle.isElement || takesPasskey(fn)) return undefined;
  const returned = returnTypeOf(fn);
  const object = returned.kind === 'pointer' && !returned.reference ? returned.to : returned;
  const isOwnKind =
    object.kind === 'class' && (isOrDerivesFrom(owner, object.entity) || isOrDerivesFrom(object.entity, owner));
  const isSingleton =
    !!declaration.static && !!handle.field.declaration.static && (isOwnKind || singletonAccess.test(name));
  // Like `std::optional::value`: the wrapper has no say in what a value of its user's type may be.
  const isWrapped = wrapperAccess.test(name) && object.kind === 'parameter';
  return isSingleton || isWrapped ? undefined : handle;
}
