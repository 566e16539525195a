import type { MemberInitializer } from '../../../summary/expressions';
import { isConstructor, type Entity, type FunctionEntity } from '../../entities';
import { libraryFamilyOf } from '../../library/classes';
import { basesOf, constructorsOf, fieldsOf } from '../../names/classes';
import { namesTypeOrNamespace } from '../../names/lookup';
import type { Scope } from '../../names/scope';
import { typeOfFound } from '../../types/type-resolution';
import { classType, type Type } from '../../types/types';
import { typeOfVariable } from '../analysis';
import { walkItems } from './expressions';
import { construct, initialize } from './implicit';
import { typeOfValue } from './members';
import { referToName, walkToName } from './names';
import type { Walk } from './walk';

/** Returns the field or class that it initialises, if that is known. */
function walkInitializer(
  walk: Walk,
  { name, args }: MemberInitializer,
  fn: FunctionEntity,
  scope: Scope,
): Entity | undefined {
  // Parameters do not hide the member here: `x(x)` is common.
  const found = walkToName(walk, name, fn.scope, 'any');
  const reference = referToName(walk, name, scope, found);
  const isType = found.entities.some(namesTypeOrNamespace);
  if (!isType && fn.owner) Object.assign(reference, { implicitThis: true, object: classType(fn.owner) });
  const type = isType ? typeOfFound(found, name, fn.scope) : typeOfValue(found, undefined);
  initialize(walk, name, scope, type, args, walkItems(walk, args, scope));
  const [first] = found.entities;
  if (isType && type.kind === 'class') return type.entity;
  return first?.kind === 'variable' || libraryFamilyOf(type) ? first : undefined;
}

/** Walks a constructor's list. The bases and fields that it leaves out get their default constructors. */
export function walkInitializers(
  walk: Walk,
  list: readonly MemberInitializer[],
  fn: FunctionEntity,
  scope: Scope,
): void {
  const named = list.map((initializer) => walkInitializer(walk, initializer, fn, scope));
  const cls = isConstructor(fn) ? fn.owner : undefined;
  // It delegates, or a macro or an unknown name may stand for any of them.
  if (!cls || named.some((entity) => !entity || entity === cls) || cls.declaration.key === 'union') return;
  const make = (type: Type, subobject: 'base' | 'field'): void => {
    const object = type.kind === 'array' ? type.of : type;
    if (object.kind !== 'class' || object.reference || constructorsOf(object.entity).length === 0) return;
    const reference = construct(walk, fn.declaration.name, scope, object, []);
    if (reference) reference.subobject = subobject;
  };
  for (const { type, entity } of basesOf(cls)) if (!named.includes(entity)) make(type, 'base');
  for (const field of fieldsOf(cls)) {
    const { value, args, static: isStatic } = field.declaration;
    // The members of an anonymous union are not constructed.
    const isLeftOut = !value && !args && !isStatic && !named.includes(field);
    if (isLeftOut && cls.declaration.members.includes(field.declaration)) make(typeOfVariable(field), 'field');
  }
}
