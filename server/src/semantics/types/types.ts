import type { ExpressionOf } from '../../summary/expressions';
import {
  displayName,
  type ClassEntity,
  type EnumEntity,
  type FunctionEntity,
  type TemplateParameterEntity,
} from '../entities';
import type { Scope } from '../names/scope';

/** The arguments given to the parameters of one template, and to those of the templates around it. */
export interface Bindings {
  /** The scope that the template's head opens. */
  parameters: readonly unknown[];
  args: readonly (Type | undefined)[];
  outer?: Bindings;
}

interface Qualifiers {
  const?: boolean;
  /** A reference is a mark on the type that it refers to, since member access sees through it. */
  reference?: '&' | '&&';
}

export interface ClassType extends Qualifiers {
  kind: 'class';
  entity: ClassEntity;
  /** As written: defaults are left out. Empty inside the template itself, where its parameters stand for themselves. */
  args: readonly Type[];
  /** For a member of a class template, and for the parameters of a partial specialisation. */
  outer?: Bindings;
  /** The arguments may select another specialisation than `entity`. */
  uncertain?: boolean;
}

/** A type that the workspace does not define. `library/` knows the standard ones. */
export interface ExternalType extends Qualifiers {
  kind: 'external';
  /** Qualified as far as known: `std::vector`. */
  name: string;
  args: readonly Type[];
}

/** Keyword types, `nullptr_t`, and the standard integer aliases such as `size_t`. */
export interface BuiltinType extends Qualifiers {
  kind: 'builtin';
  name: string;
  /** The keyword types that it may be, if platforms or `#if` branches differ. `name` is then no sure way to spell it. */
  among?: readonly string[];
}

/** Aliases are already resolved. */
export type Type =
  | ClassType
  | ExternalType
  | BuiltinType
  | (Qualifiers &
      (
        | { kind: 'enum'; entity: EnumEntity }
        | { kind: 'pointer'; to: Type }
        | { kind: 'array'; of: Type }
        /** `entity` is set when the type is that of a named function. */
        | { kind: 'function'; returns: Type; parameters: readonly Type[]; entity?: FunctionEntity }
        | { kind: 'member-pointer'; owner: Type; to: Type }
        /** `scope` is the one around the lambda. */
        | { kind: 'lambda'; expression: ExpressionOf<'lambda'>; scope: Scope; returns: Type }
        | { kind: 'parameter'; entity: TemplateParameterEntity }
        /** A template argument that is no type. */
        | { kind: 'value'; text: string }
        /** `dependent` if it waits for a template's arguments. */
        | { kind: 'unknown'; spelling?: string; dependent?: boolean }
      ));

export function unknownSpelled(spelling: string | undefined, dependent = false): Type {
  return { kind: 'unknown', const: false, reference: undefined, spelling, dependent };
}

export const unknownType = unknownSpelled(undefined);
export const dependentType = unknownSpelled(undefined, true);

export const noTypes: readonly Type[] = [];

// The commonest types are made here with all their fields, since code that meets few shapes of object runs faster.

export function builtin(name: string, among?: readonly string[]): BuiltinType {
  return { kind: 'builtin', const: false, reference: undefined, name, among };
}

export function pointerTo(to: Type): Type {
  return { kind: 'pointer', const: false, reference: undefined, to };
}

export function classType(entity: ClassEntity, args = noTypes, outer?: Bindings, uncertain = false): ClassType {
  return { kind: 'class', const: false, reference: undefined, entity, args, outer, uncertain };
}

export function unseenType(name: string, args = noTypes): ExternalType {
  return { kind: 'external', const: false, reference: undefined, name, args };
}

export function parameterType(entity: TemplateParameterEntity): Type {
  return { kind: 'parameter', const: false, reference: undefined, entity };
}

/** The same type with other qualifiers. */
export function qualified<T extends Type>(type: T, isConst: boolean, reference: Qualifiers['reference']): T {
  if (!type.const !== isConst && type.reference === reference) return type;
  const copy = copyOf(type);
  copy.const = isConst;
  copy.reference = reference;
  return copy as T;
}

function copyOf(type: Type): Type {
  switch (type.kind) {
    case 'class':
      return classType(type.entity, type.args, type.outer, type.uncertain);
    case 'builtin':
      return builtin(type.name, type.among);
    case 'pointer':
      return pointerTo(type.to);
    case 'external':
      return unseenType(type.name, type.args);
    case 'parameter':
      return parameterType(type.entity);
    case 'unknown':
      return unknownSpelled(type.spelling, type.dependent);
    default:
      return { ...type };
  }
}

export function asConst<T extends Type>(type: T, isConst: boolean | undefined = true): T {
  return isConst && !type.const ? qualified(type, true, type.reference) : type;
}

export function withoutReference<T extends Type>(type: T): T {
  return qualified(type, !!type.const, undefined);
}

/** What `auto` deduces: no reference, no top-level const, arrays and functions as pointers. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return pointerTo(asConst(type.of, !!type.const));
  const plain = qualified(type, false, undefined);
  return plain.kind === 'function' ? pointerTo(plain) : plain;
}

/** The types that a type is directly built from. */
export function componentsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'class':
    case 'external':
      return type.args;
    case 'pointer':
      return [type.to];
    case 'array':
      return [type.of];
    case 'function':
      return [type.returns, ...type.parameters];
    case 'member-pointer':
      return [type.owner, type.to];
    default:
      return noTypes;
  }
}

export function someComponent(type: Type, test: (component: Type) => boolean): boolean {
  if (test(type)) return true;
  for (const component of componentsOf(type)) if (someComponent(component, test)) return true;
  return false;
}

/** Whether it is built from a template parameter. */
export function isDependent(type: Type): boolean {
  if (type.kind === 'unknown') return !!type.dependent;
  return type.kind === 'parameter' || componentsOf(type).some(isDependent);
}

/** Whether nothing is known about its members: it could be any class. */
export function isOpaque(type: Type): boolean {
  return type.kind === 'unknown' || type.kind === 'parameter';
}

/** The type of whatever comes out of an opaque one. */
export function unknownFrom(type: Type): Type {
  return isDependent(type) ? dependentType : unknownType;
}

/** For messages. It is not always valid C++. */
export function describeType(type: Type): string {
  const list = (types: readonly Type[]): string => types.map(describeType).join(', ');
  const core = (): string => {
    switch (type.kind) {
      case 'class':
      case 'external': {
        const name = type.kind === 'class' ? displayName(type.entity) : type.name;
        return type.args.length > 0 ? `${name}<${list(type.args)}>` : name;
      }
      case 'enum':
      case 'parameter':
        return displayName(type.entity);
      case 'builtin':
        return type.name;
      case 'pointer':
        return `${describeType(type.to)}*`;
      case 'array':
        return `${describeType(type.of)}[]`;
      case 'function':
        return `${describeType(type.returns)}(${list(type.parameters)})`;
      case 'member-pointer':
        return `${describeType(type.to)} ${describeType(type.owner)}::*`;
      case 'lambda':
        return 'lambda';
      case 'value':
        return type.text;
      case 'unknown':
        return type.spelling ?? '?';
    }
  };
  const qualified = !type.const ? core() : type.kind === 'pointer' ? `${core()} const` : `const ${core()}`;
  return qualified + (type.reference ?? '');
}
