import { cachedIn } from '../cache';
import { ancestorsOf, friendsOf } from './classes';
import { namespaceOf, type ClassEntity, type FunctionEntity, type NamespaceEntity } from '../entities';
import { Table } from '../../index/keys';
import { lookupInNamespace } from './namespace-lookup';
import type { Scope } from './scope';
import { componentsOf, type Type } from '../types/types';

export interface Associated {
  classes: Set<ClassEntity>;
  namespaces: Set<NamespaceEntity>;
}

/** The classes and namespaces that argument-dependent lookup searches for arguments of these types. */
export function associatedWith(types: readonly Type[]): Associated {
  const classes = new Set<ClassEntity>();
  const namespaces = new Set<NamespaceEntity>();
  const add = (type: Type): void => {
    componentsOf(type).forEach(add);
    if (type.kind !== 'class' && type.kind !== 'enum') return;
    const related = type.kind === 'class' ? [type.entity, ...ancestorsOf(type.entity)] : [];
    for (const cls of type.entity.owner ? [...related, type.entity.owner] : related) classes.add(cls);
    for (const entity of [type.entity, ...related]) namespaces.add(namespaceOf(entity));
  };
  types.forEach(add);
  return { classes, namespaces };
}

function functionsIn(namespaces: Iterable<NamespaceEntity>, name: string, scope: Scope): FunctionEntity[] {
  return [...namespaces].flatMap((namespace) =>
    lookupInNamespace(namespace, name, scope.file).filter((entity) => entity.kind === 'function'),
  );
}

const mayNameFunction = cachedIn(
  ({ tables: { keys } }, name: string) => keys.has(Table.named, name) || keys.has(Table.befriending, name),
);

/** The non-member functions that argument-dependent lookup adds to a call, hidden friends included. */
export function lookupByArguments(name: string, args: readonly Type[], scope: Scope): FunctionEntity[] {
  if (!mayNameFunction(scope.model, name)) return [];
  const { classes, namespaces } = associatedWith(args);
  const friends = [...classes]
    .flatMap(friendsOf)
    .flatMap((friend) =>
      friend.name === name && !friend.function?.declaration.name.qualifier ? (friend.function ?? []) : [],
    );
  return [...functionsIn(namespaces, name, scope), ...friends];
}

/** The non-member overloads of an operator that an expression can reach, viable or not. */
export function freeOperatorsFor(name: string, operands: readonly Type[], scope: Scope): FunctionEntity[] {
  const enclosing: NamespaceEntity[] = [];
  for (let namespace: NamespaceEntity | undefined = scope.innermostNamespace; namespace; namespace = namespace.parent) {
    enclosing.push(namespace);
  }
  return [...new Set([...functionsIn(enclosing, name, scope), ...lookupByArguments(name, operands, scope)])];
}
