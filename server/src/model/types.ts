import type { ExpressionOf } from '../summary/expressions';
import {
  displayName,
  type ClassEntity,
  type EnumEntity,
  type FunctionEntity,
  type TemplateParameterEntity,
} from './entities';
import type { Scope } from './scope';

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

/** A type that the workspace does not define. `library.ts` knows the standard ones. */
export interface ExternalType extends Qualifiers {
  kind: 'external';
  /** Qualified as far as known: `std::vector`. */
  name: string;
  args: readonly Type[];
}

/** Aliases are already resolved. */
export type Type =
  | ClassType
  | ExternalType
  | (Qualifiers &
      (
        | { kind: 'enum'; entity: EnumEntity }
        /** Keyword types, `nullptr_t`, and the standard integer aliases such as `size_t`. */
        | { kind: 'builtin'; name: string }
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

export const unknownType: Type = { kind: 'unknown' };
export const dependentType: Type = { kind: 'unknown', dependent: true };

export function builtin(name: string): Type {
  return { kind: 'builtin', name };
}

export function pointerTo(to: Type): Type {
  return { kind: 'pointer', to };
}

export function classType(entity: ClassEntity): ClassType {
  return { kind: 'class', entity, args: [] };
}

export function asConst<T extends Type>(type: T, isConst: boolean | undefined = true): T {
  return isConst && !type.const ? { ...type, const: true } : type;
}

/** What `auto` deduces: no reference, no top-level const, arrays and functions as pointers. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return pointerTo(asConst(type.of, !!type.const));
  const plain = type.const || type.reference ? { ...type, const: false, reference: undefined } : type;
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
      return [];
  }
}

export function someComponent(type: Type, test: (component: Type) => boolean): boolean {
  return test(type) || componentsOf(type).some((component) => someComponent(component, test));
}

/** Whether it is built from a template parameter. */
export function isDependent(type: Type): boolean {
  return someComponent(type, (part) => part.kind === 'parameter' || (part.kind === 'unknown' && !!part.dependent));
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
