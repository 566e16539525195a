import {
  basesOf,
  bindingsOf,
  fieldsOf,
  resolveType,
  typeOfVariable,
  unknownType,
  type ExternalType,
  type Type,
} from '../../semantics';
import { orderedContainers } from './algorithms';

/** A set, map or priority queue. */
export interface OrderedType {
  type: ExternalType;
  associative: boolean;
  key: Type;
  /** Absent if it is left to the default. */
  comparator?: Type;
}

export function asOrdered(type: Type): OrderedType | undefined {
  const container = type.kind === 'external' ? orderedContainers.get(type.name) : undefined;
  if (!container || type.kind !== 'external') return undefined;
  return {
    type,
    associative: container.associative,
    key: type.args[0] ?? unknownType,
    comparator: type.args[container.position],
  };
}

/** The ordered containers that a type is, or that a template of the user's makes from its arguments. */
export function orderedTypesIn(type: Type, depth = 0): OrderedType[] {
  const own = asOrdered(type);
  if (own) return [own];
  if (type.kind !== 'class' || type.args.length === 0 || depth > 1) return [];
  const { entity } = type;
  const bindings = bindingsOf(type);
  return [
    ...basesOf(entity).map(({ specifier }) => resolveType(specifier.type, entity.scope, bindings)),
    ...fieldsOf(entity).map((field) => typeOfVariable(field, bindings)),
  ].flatMap((part) => orderedTypesIn(part, depth + 1));
}
