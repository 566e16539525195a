import {
  basesOf,
  bindingsOf,
  displayName,
  fieldsOf,
  methodsOf,
  orderedContainers,
  resolveArgument,
  resolveType,
  templateParametersOf,
  typeOfVariable,
  unknownType,
  type ClassType,
  type Type,
} from '../../semantics';
import { asLibraryContainer } from './libraries';
import { isComparatorType, type Manner } from './ordering-calls';
import { forwardingsOf } from './wrappers';

/** A set, map or priority queue, or a class of the project's that orders. */
export interface OrderedType {
  title: string;
  /** For a class of the project's. */
  manner?: Manner;
  associative: boolean;
  key: Type;
  /** Absent if it is left to the default. */
  comparator?: Type;
}

/** Only the standard ones. */
export function asOrdered(type: Type): OrderedType | undefined {
  const container = type.kind === 'external' ? orderedContainers.get(type.name) : undefined;
  if (!container || type.kind !== 'external') return undefined;
  return {
    title: type.name,
    associative: container.associative,
    key: type.args[0] ?? unknownType,
    comparator: type.args[container.position],
  };
}

export function mannerOf({ manner, associative }: OrderedType): Manner {
  return manner ?? { purpose: associative ? 'associative' : 'queue', answer: 'truth', isOwn: false };
}

/** A class template whose member functions order by one of its arguments, given or left to its default. */
function asOwnOrdered(type: ClassType, depth: number): OrderedType[] {
  const { entity, args } = type;
  return templateParametersOf(entity).flatMap(({ declaration, scope }, position) => {
    const comparator =
      args[position] ?? (declaration.default && resolveArgument(declaration.default, scope, bindingsOf(type)));
    const isPassedOn = depth > 0 && position > 0 && comparator?.kind === 'parameter';
    if (!comparator || !(isPassedOn || isComparatorType(comparator))) return [];
    const uses = methodsOf(entity).flatMap((fn) =>
      forwardingsOf(fn, Math.max(depth, 1)).filter(({ classArgument }) => classArgument === position),
    );
    const use = uses.find(({ purpose }) => purpose === 'sort') ?? uses[0];
    if (!use) return [];
    const manner: Manner = {
      purpose: use.purpose === 'sort' ? 'sort' : 'associative',
      answer: use.answer,
      isOwn: use.isOwn,
    };
    return [
      {
        title: displayName(entity),
        manner,
        associative: false,
        key: (position > 0 ? args[0] : undefined) ?? unknownType,
        comparator,
      },
    ];
  });
}

/** The ordered containers that a type is, or that a template of the user's makes from its arguments. */
export function orderedTypesIn(type: Type, depth = 0, nesting = 0): OrderedType[] {
  const known = asOrdered(type) ?? asLibraryContainer(type);
  if (known) return [known];
  if (type.kind !== 'class' || type.args.length === 0 || nesting > 1) return [];
  const { entity } = type;
  const bindings = bindingsOf(type);
  const parts = [
    ...basesOf(entity).map(({ specifier }) => resolveType(specifier.type, entity.scope, bindings)),
    ...fieldsOf(entity).map((field) => typeOfVariable(field, bindings)),
  ].flatMap((part) => orderedTypesIn(part, depth, nesting + 1));
  return parts.length > 0 ? parts : asOwnOrdered(type, depth);
}
