// Entities of two models are never the same object, so they are compared by these texts.

import {
  cached,
  componentsOf,
  decayed,
  isOpaque,
  libraryFamilyOf,
  parameterTypesOf,
  primaryOf,
  qualifiedName,
  someComponent,
  templateParametersOf,
  type Entity,
  type FunctionEntity,
  type Type,
} from '../../semantics';

function spell(type: Type, nameOf: (entity: Entity) => string, withArguments = true): string {
  const parts = withArguments || type.kind !== 'class' ? componentsOf(type) : [];
  const inner = parts.map((part) => spell(part, nameOf, withArguments)).join();
  const own =
    type.kind === 'class' || type.kind === 'enum'
      ? nameOf(type.entity)
      : type.kind === 'builtin' || type.kind === 'external'
        ? type.name
        : type.kind === 'value'
          ? type.text
          : type.kind === 'unknown'
            ? (type.spelling ?? '?')
            : type.kind;
  return `${type.const ? 'const ' : ''}${own}${inner && `<${inner}>`}${type.reference ?? ''}`;
}

const bareName = ({ name }: Entity): string => name;

export const typeKey = (type: Type): string => spell(type, qualifiedName);

/** The type of a value, without the scopes of its classes, which an edit may rename. Nothing if any of it is unknown. */
export function valueKey(type: Type): string | undefined {
  const isVague = someComponent(
    type,
    (part) =>
      isOpaque(part) || /^(function|lambda)$/.test(part.kind) || (part.kind === 'external' && !libraryFamilyOf(part)),
  );
  return isVague ? undefined : spell(decayed(type), bareName, false);
}

/** What tells overloads apart and stays when a function moves to another scope. */
export function parameterKeys(fn: FunctionEntity): string[] {
  return parameterTypesOf(fn).map((type) => spell(type.reference ? type : decayed(type), bareName, false));
}

const functionKey = cached((declaration: FunctionEntity): string => {
  const fn = primaryOf(declaration);
  const { const: isConst, volatile, refQualifier = '', variadic } = fn.declaration;
  const parameters = parameterTypesOf(fn).map((type) => typeKey(type.reference ? type : decayed(type)));
  const tail = `${variadic ? '...' : ''}${volatile ? ' volatile' : ''}${refQualifier}${isConst ? ' const' : ''}`;
  return `${fn.owner ? 'member ' : ''}${qualifiedName(fn)}<${templateParametersOf(fn).length}>(${parameters.join()})${tail}`;
});

/** The same for all declarations of one thing. */
export function keyOf(entity: Entity): string {
  if (entity.kind === 'function') return functionKey(entity);
  return entity.kind === 'external' ? 'unseen' : `${entity.kind} ${qualifiedName(entity)}`;
}

/** The same for a member function and its const twin. */
export const withoutConst = (key: string): string => key.replace(/ const$/, '');
