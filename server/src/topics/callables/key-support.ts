// Whether a container's key surely lacks what the container needs of it.

import { Table } from '../../index/keys';
import {
  ancestorsOf,
  basesOf,
  compareTypes,
  componentsOf,
  conversionsOf,
  decayed,
  entitiesAtSites,
  fitOf,
  friendsOf,
  isDefinedClass,
  isDependent,
  isFullyKnown,
  isOpaque,
  lookupInType,
  macrosMentioning,
  parameterTypesOf,
  resolveArgument,
  type ClassType,
  type Model,
  type Scope,
  type Type,
} from '../../semantics';
import { blindSpotsFor } from '../../usage/usages';
import { isBuiltin } from './code';

function isSpecialisedFor(name: string, key: Type, model: Model): boolean {
  const sites = [
    ...model.tables.keys.sites(Table.named, name),
    ...model.tables.keys.sites(Table.qualifiedName, name, 'std'),
  ];
  return entitiesAtSites(model, sites).some(({ declaration, scope }) => {
    const [argument] = declaration.kind === 'class' ? (declaration.name?.args ?? []) : [];
    const type = argument && resolveArgument(argument, scope);
    return !!type && (isOpaque(type) || compareTypes(decayed(type), decayed(key)) !== 'different');
  });
}

/** Nothing of the class, or about it, is out of sight. */
function isPlainClass(type: Type): type is ClassType {
  return (
    type.kind === 'class' &&
    isDefinedClass(type.entity) &&
    !isDependent(type) &&
    !type.uncertain &&
    isFullyKnown(type.entity) &&
    blindSpotsFor(type.entity).length === 0
  );
}

export function lacksLess(key: Type, scope: Scope): boolean {
  const { model } = scope;
  if (key.kind !== 'class' || ['<', '<=>'].some((each) => lookupInType(key, `operator${each}`).entities.length > 0))
    return false;
  const family = [key.entity, ...ancestorsOf(key.entity)];
  if (
    family.some(
      (cls) =>
        conversionsOf(cls).length > 0 ||
        friendsOf(cls).some(({ name }) => name.startsWith('operator<') && name !== 'operator<<'),
    )
  )
    return false;
  const mayTakeIt = (type: Type): boolean => fitOf(key, type) !== 'none';
  const operators = ['operator<', 'operator<=>'].flatMap((name) =>
    entitiesAtSites(model, model.tables.keys.sites(Table.named, name)),
  );
  return (
    !operators.some((fn) => fn.kind !== 'function' || parameterTypesOf(fn).every(mayTakeIt)) &&
    isPlainClass(key) &&
    // A template base, such as those of Boost.Operators, may supply it.
    family.every((cls) => basesOf(cls).every(({ type }) => componentsOf(type).length === 0)) &&
    !isSpecialisedFor('less', key, model)
  );
}

export function lacksHash(key: Type, { model }: Scope): boolean {
  const isComposite =
    key.kind === 'external' &&
    /^std::(pair|tuple|vector|array|set|map)$/.test(key.name) &&
    !key.args.some((part) => isBuiltin(part, 'bool') || isDependent(part));
  // A macro can write a specialisation that the index does not hold.
  const isWrittenByMacro = macrosMentioning(model, 'hash').length > 0;
  return (isComposite || isPlainClass(key)) && !isWrittenByMacro && !isSpecialisedFor('hash', key, model);
}
