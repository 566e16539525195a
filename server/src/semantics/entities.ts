import type {
  Access,
  AliasDeclaration,
  ClassDeclaration,
  EnumDeclaration,
  FriendDeclaration,
  FunctionDeclaration,
  MacroUse,
  NamespaceAliasDeclaration,
  OtherDeclaration,
  Parameter,
  TemplateParameter,
  UsingDeclaration,
  VariableDeclaration,
} from '../summary/declarations';
import type { Capture, Expression } from '../summary/expressions';
import type { Place } from '../text/span';
import type { Remembering } from './cache';
import { joinPath } from '../index/keys';
import type { Model } from './model';
import type { Scope } from './names/scope';
import type { SourceFile } from '../index/source-file';
import type { Type } from './types/types';

/** One declaration in its context. Within a model there is one object for each, so `===` compares them. */
interface Declared<Kind extends string, Syntax> extends Remembering {
  kind: Kind;
  model: Model;
  /** Unqualified; empty if it has none. */
  name: string;
  /** Its name, or the whole declaration if it has none. */
  place: Place;
  file: SourceFile;
  declaration: Syntax;
  /** Where the names in the declaration are looked up. It includes the declaration's template parameters. */
  scope: Scope;
  /** The class that it is a member of, also when it stands outside that class. */
  owner?: ClassEntity;
  /** Members only. For a function defined out of line, ask its `primaryOf`. */
  access?: Access;
}

/** A definition or specialisation. Lookup yields a forward declaration only if it knows no definition. */
export type ClassEntity = Declared<'class', ClassDeclaration>;
export type EnumEntity = Declared<'enum', EnumDeclaration>;
export type EnumeratorEntity = Declared<'enumerator', EnumDeclaration> & { enum: EnumEntity };
/** One declaration or definition; `functions.ts` joins them. */
export type FunctionEntity = Declared<'function', FunctionDeclaration> & {
  /** The class in which this friend declaration stands. */
  friendOf?: ClassEntity;
};
/** A data member or a variable at namespace scope. */
export type VariableEntity = Declared<'variable', VariableDeclaration>;
export type AliasEntity = Declared<'alias', AliasDeclaration>;
export type UsingEntity = Declared<'using', UsingDeclaration | NamespaceAliasDeclaration>;
export type FriendEntity = Declared<'friend', FriendDeclaration> & { owner: ClassEntity; function?: FunctionEntity };
export type OtherEntity = Declared<'other', MacroUse | OtherDeclaration>;

export type TemplateParameterEntity = Declared<'template-parameter', TemplateParameter> & {
  /** How many template heads enclose its own. */
  depth: number;
  position: number;
};

/** A parameter, local variable, structured binding or init-capture. */
export type LocalEntity = Declared<'local', VariableDeclaration | Parameter | Capture> & {
  role: 'parameter' | 'variable' | 'binding' | 'capture';
  type: Type;
  /** What follows `=`, or the only argument. */
  initializer?: Expression;
};

export interface NamespaceEntity extends Remembering {
  kind: 'namespace';
  model: Model;
  name: string;
  /** Empty for the global namespace. */
  path: string;
  parent?: NamespaceEntity;
}

/** Something that the workspace does not declare. */
export interface ExternalEntity {
  kind: 'external';
  model: Model;
  name: string;
  /** As far as known: `std::sort` also after `using namespace std` or `using std::sort`. */
  path: string;
}

/** What stands directly in a namespace or class. */
export type DeclaredEntity =
  ClassEntity | EnumEntity | FunctionEntity | VariableEntity | AliasEntity | UsingEntity | FriendEntity | OtherEntity;

export type MemberEntity = DeclaredEntity | EnumeratorEntity;
export type Entity = MemberEntity | TemplateParameterEntity | LocalEntity | NamespaceEntity | ExternalEntity;

/** The class that an entity is a member of, for any kind of entity. */
export function ownerOf(entity: Entity): ClassEntity | undefined {
  return 'owner' in entity ? entity.owner : undefined;
}

/** The classes around a point in the code, innermost first. */
export function classesAround(start: Scope): ClassEntity[] {
  const classes: ClassEntity[] = [];
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) if (scope.class) classes.push(scope.class);
  return classes;
}

export function enclosingClasses(entity: MemberEntity): ClassEntity[] {
  return classesAround(entity.scope);
}

/** The innermost namespace that an entity belongs to. */
export function namespaceOf(entity: MemberEntity): NamespaceEntity {
  return entity.scope.innermostNamespace;
}

/** `Outer::Inner::f`: with classes but no namespaces, as messages name things. */
export function displayName(entity: Entity): string {
  const owner = ownerOf(entity);
  const name = entity.name || '(unnamed)';
  return owner ? `${displayName(owner)}::${name}` : name;
}

/** Without template arguments, so all specialisations of a template share it. */
export function qualifiedName(entity: Entity): string {
  if (entity.kind === 'namespace' || entity.kind === 'external') return entity.path;
  if (entity.kind === 'local' || entity.kind === 'template-parameter') return entity.name;
  const name = entity.name || '(unnamed)';
  return joinPath(entity.owner ? qualifiedName(entity.owner) : namespaceOf(entity).path, name);
}

/** Whether it has template parameters of its own or stands in a template. */
export function isTemplated(entity: MemberEntity): boolean {
  return entity.scope.templateDepth > 0;
}

/** A parameter or a local variable that lives as long as its block. */
export function isAutomatic(entity: Entity): entity is LocalEntity {
  return entity.kind === 'local' && !(entity.role === 'variable' && (entity.declaration as VariableDeclaration).static);
}

export function isClass(entity: Entity): entity is ClassEntity {
  return entity.kind === 'class';
}

export function isFunction(entity: Entity): entity is FunctionEntity {
  return entity.kind === 'function';
}

export function isConstructor(entity: Entity): boolean {
  return entity.kind === 'function' && entity.name === entity.owner?.name;
}

export function isDestructor(entity: Entity): boolean {
  return entity.kind === 'function' && entity.name.startsWith('~');
}

/** Includes conversions. */
export function isOperator(entity: Entity): boolean {
  return entity.kind === 'function' && /^operator\b/.test(entity.name);
}

export function isConversion(entity: Entity): boolean {
  return entity.kind === 'function' && /^operator (?!(new|delete|co_await)\b)/.test(entity.name);
}

/** A non-static data member or member function. For a function defined out of line, pass its `primaryOf`. */
export function isInstanceMember(entity: Entity): boolean {
  return (entity.kind === 'function' || entity.kind === 'variable') && !!entity.owner && !entity.declaration.static;
}
