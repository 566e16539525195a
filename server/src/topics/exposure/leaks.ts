import { takesPasskey } from '../../usage/access/keys';
import {
  cached,
  definitionsOf,
  isOperator,
  isOrDerivesFrom,
  membersOf,
  returnTypeOf,
  typeOfVariable,
  type ClassEntity,
  type FunctionEntity,
} from '../../semantics';
import { handlesReturnedBy, type Handle } from '../../usage/effects/handles';
import { bodySpells, bodyText } from '../../usage/effects/mentions';

const elementAccess = /^(at|data|front|back|top|first|second|last|c?r?(begin|end))$/i;
const wrapperAccess = /^(get|value|base)$/i;
const saysWritable = /mutable|writable|(^|_)mut($|_)|Mut($|[A-Z])/;
const singletonAccess = /instance|singleton/i;

const privateNamesOf = cached((cls: ClassEntity) =>
  membersOf(cls).filter((member) => {
    if (member.kind === 'variable') return member.access === 'private';
    const returns = member.kind === 'function' && member.access !== 'public' ? member.declaration.returns : undefined;
    return returns?.kind === 'reference' || returns?.kind === 'pointer';
  }),
);

/** Whether the text allows a leak: it names private data or a non-public accessor and, for a pointer, takes an address. */
function mayLeak(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { returns } = fn.declaration;
  if (!returns || returns.kind === 'builtin' || ('to' in returns && returns.to.const)) return false;
  return definitionsOf(fn).some((definition) => {
    const named = privateNamesOf(cls).filter(({ name }) => bodySpells(definition, name));
    if (returns.kind !== 'pointer') return named.length > 0;
    const takesAddress = named.length > 0 && /&|data|addressof/.test(bodyText(definition));
    return (
      takesAddress || named.some((member) => member.kind !== 'variable' || typeOfVariable(member).kind === 'array')
    );
  });
}

/** The private field of its own class that a member hands out, unless handing it out is the class's evident purpose. */
export function leakOf(fn: FunctionEntity): Handle | undefined {
  const { owner, name, declaration } = fn;
  if (!owner || isOperator(fn) || elementAccess.test(name)) return undefined;
  if (saysWritable.test(name) || saysWritable.test(name.toLowerCase())) return undefined;
  if (!mayLeak(fn, owner)) return undefined;
  const handle = handlesReturnedBy(fn).find(({ field }) => field.owner === owner && field.access === 'private');
  if (!handle || handle.isElement || takesPasskey(fn)) return undefined;
  const returned = returnTypeOf(fn);
  const object = returned.kind === 'pointer' ? returned.to : returned;
  const isOwnKind =
    object.kind === 'class' && (isOrDerivesFrom(owner, object.entity) || isOrDerivesFrom(object.entity, owner));
  const isSingleton =
    !!declaration.static && !!handle.field.declaration.static && (isOwnKind || singletonAccess.test(name));
  // Like `std::optional::value`: the wrapper has no say in what a value of its user's type may be.
  const isWrapped = wrapperAccess.test(name) && object.kind === 'parameter';
  return isSingleton || isWrapped ? undefined : handle;
}
