import type { MemberInitializer } from '../../../summary/expressions';
import { isConstructor, isDestructor, type Entity, type FunctionEntity } from '../../entities';
import { libraryFamilyOf } from '../../library/classes';
import { basesOf, constructorsOf, fieldsOf } from '../../names/classes';
import { namesTypeOrNamespace } from '../../names/lookup';
import type { Scope } from '../../names/scope';
import { typeOfFound } from '../../types/type-resolution';
import { classType, type Type } from '../../types/types';
import { typeOfVariable } from '../analysis';
import { walkItems } from './expressions';
import { construct, destroy, initialize } from './implicit';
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

/**
 * Walks a constructor's list. The bases and fields that it leaves out get their default constructors.
 * A destructor destroys them all.
 */
export function walkInitializers(
  walk: Walk,
  list: readonly MemberInitializer[],
  fn: FunctionEntity,
  scope: Scope,
): void {
  const named = list.map((initializer) => walkInitializer(walk, initializer, fn, scope));
  const destroys = isDestructor(fn);
  const cls = destroys || isConstructor(fn) ? fn.owner : undefined;
  // It delegates, or a macro or an unknown name may stand for any of them.
  if (!cls || named.some((entity) => !entity || entity === cls) || cls.declaration.key === 'union') return;
  const make = (type: Type, subobject: 'base' | 'field', isVirtual = false): void => {
    const object = type.kind === 'array' ? type.of : type;
    if (object.kind !== 'class' || object.reference) return;
    if (!destroys && constructorsOf(object.entity).length === 0) return;
    const { name } = fn.declaration;
    const reference = destroys ? destroy(walk, name, scope, object) : construct(walk, name, scope, object, []);
    // An abstract class leaves its virtual bases to its subclasses.
    if (reference) Object.assign(reference, { subobject, tentative: reference.tentative || isVirtual });
  };
  for (const { type, entity, specifier } of basesOf(cls))
    if (!named.includes(entity)) make(type, 'base', specifier.virtual);
  for (const field of fieldsOf(cls)) {
    const { value, args, static: isStatic } = field.declaration;
    // The members of an anonymous union are not constructed.
    const isLeftOut = !isStatic && (destroys || (!value && !args && !named.includes(field)));
    if (isLeftOut && cls.declaration.members.includes(field.declaration)) make(typeOfVariable(field), 'field');
  }
}
