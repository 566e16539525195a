import {
  libraryElementOf,
  libraryPointeeOf,
  lookupInType,
  returnTypeOf,
  unknownType,
  type Type,
} from '../../semantics';
import { callOperatorsOf } from './callable';

function resultOfMember(type: Type, name: string): Type {
  const { entities, bindings } = lookupInType(type, name);
  const [member] = entities;
  return member?.kind === 'function' ? returnTypeOf(member, bindings) : unknownType;
}

/** What a pointer, array or iterator points at. */
export function elementBehind(iterator: Type): Type {
  if (iterator.kind === 'pointer') return iterator.to;
  if (iterator.kind === 'array') return iterator.of;
  if (iterator.kind === 'external') return libraryPointeeOf(iterator) ?? unknownType;
  return resultOfMember(iterator, 'operator*');
}

export function elementIn(range: Type): Type {
  if (range.kind === 'array') return range.of;
  if (range.kind === 'external') return libraryElementOf(range) ?? unknownType;
  return elementBehind(resultOfMember(range, 'begin'));
}

/** What a projection makes of an element. */
export function projectedBy(projection: Type): Type {
  const target = projection.kind === 'member-pointer' || projection.kind === 'pointer' ? projection.to : projection;
  if (target.kind === 'function' || target.kind === 'lambda') return target.returns;
  if (projection.kind === 'member-pointer') return target;
  return callOperatorsOf(projection).length === 1 ? resultOfMember(projection, 'operator()') : unknownType;
}
