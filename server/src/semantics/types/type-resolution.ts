import { spell, type Name, type TemplateArgument, type TypeSyntax } from '../../summary/names';
import { typeOfExpression } from '../bodies/analysis';
import { cached, effort, underWay } from '../cache';
import { templateParametersOf, type Base } from '../names/classes';
import { likeliestAt } from '../names/configurations';
import { entitiesIn } from '../names/declared';
import {
  isClass,
  type AliasEntity,
  type ClassEntity,
  type Entity,
  type MemberEntity,
  type TemplateParameterEntity,
} from '../entities';
import { asLibraryTemplate, externalType } from '../library/classes';
import { lookupName, namesTypeOrNamespace, resolveQualifier, typeOfMissingMember, type Found } from '../names/lookup';
import type { Scope } from '../names/scope';
import { eitherOf, isArithmetic } from './arithmetic';
import { typeOfMacro } from './macro-types';
import { instantiate } from './specialisations';
import { compareTypes, isSameClass } from './type-comparison';
import {
  asConst,
  builtin,
  classType,
  dependentType,
  isDependent,
  noTypes,
  parameterType,
  pointerTo,
  qualified,
  unknownSpelled,
  unknownType,
  unseenType,
  type Bindings,
  type ClassType,
  type Type,
} from './types';

// Template metaprograms recurse and branch without end, and their results are never needed.
const maximumDepth = 40;
const maximumSteps = 80;
/** Of all the resolutions that are under way, which share one stack. */
const maximumNesting = 120;

/** The type that a piece of syntax denotes in a scope. `auto` is unknown here: its initialiser decides. */
export function resolveType(syntax: TypeSyntax, scope: Scope, bindings?: Bindings): Type {
  if (effort.depth === 0) effort.steps = 0;
  if (effort.depth >= maximumDepth || underWay.types >= maximumNesting) return unknownType;
  if (bindings && ++effort.steps > maximumSteps) return unknownType;
  effort.depth++;
  underWay.types++;
  try {
    return asConst(resolveUnqualified(syntax, scope, bindings), !!syntax.const);
  } finally {
    effort.depth--;
    underWay.types--;
  }
}

function resolveUnqualified(syntax: TypeSyntax, scope: Scope, bindings: Bindings | undefined): Type {
  switch (syntax.kind) {
    case 'named':
      return typeOfFound(lookupName(syntax.name, scope, 'type', bindings), syntax.name, scope, bindings);
    case 'builtin':
      return builtin(syntax.text);
    case 'pointer':
      return pointerTo(resolveType(syntax.to, scope, bindings));
    case 'reference': {
      const to = resolveType(syntax.to, scope, bindings);
      return qualified(to, !!to.const, syntax.rvalue && to.reference !== '&' ? '&&' : '&');
    }
    case 'array':
      return { kind: 'array', of: resolveType(syntax.of, scope, bindings) };
    case 'function':
      return {
        kind: 'function',
        returns: resolveType(syntax.returns, scope, bindings),
        parameters: resolveArguments(syntax.parameters, scope, bindings, resolveType),
      };
    case 'member-pointer': {
      const owner = resolveQualifier(syntax.owner, scope, bindings);
      return {
        kind: 'member-pointer',
        owner: owner.kind === 'namespace' ? unknownType : owner,
        to: resolveType(syntax.to, scope, bindings),
      };
    }
    case 'decltype':
      return typeOfExpression(syntax.operand, scope);
    case 'defined':
      return typeDefinedAt(syntax.definedAt, scope, bindings);
    case 'auto':
    case 'opaque':
      return unknownType;
  }
}

function typeDefinedAt(offset: number, from: Scope, bindings: Bindings | undefined): Type {
  const isIt = (entity: Entity): boolean =>
    (entity.kind === 'class' || entity.kind === 'enum') && entity.declaration.start === offset;
  let entity: Entity | undefined;
  for (let scope: Scope | undefined = from; scope && !entity; scope = scope.parent) entity = scope.entities?.find(isIt);
  entity ??= entitiesIn(from.model, from.file).find(isIt);
  if (entity?.kind === 'class') return classType(entity, [], bindings);
  return entity?.kind === 'enum' ? { kind: 'enum', entity } : unknownType;
}

function resolveArguments<Syntax>(
  syntax: readonly Syntax[],
  scope: Scope,
  bindings: Bindings | undefined,
  resolve: (each: Syntax, scope: Scope, bindings?: Bindings) => Type,
): Type[] {
  return syntax.map((each) => resolve(each, scope, bindings));
}

export function resolveArgument(argument: TemplateArgument, scope: Scope, bindings?: Bindings): Type {
  if (argument.kind === 'value') {
    const { value } = argument;
    return value.kind === 'literal' ? { kind: 'value', text: value.text } : unknownType;
  }
  if (argument.kind === 'named' && !argument.name.args) {
    const found = lookupName(argument.name, scope, 'any', bindings);
    const isValue = found.entities.length > 0 && !found.entities.some(namesTypeOrNamespace);
    if (isValue) return { kind: 'value', text: argument.name.text };
    if (found.entities[0]?.kind === 'template-parameter' && !bindings)
      return asConst(typeOfFound(found, argument.name, scope), !!argument.const);
  }
  return resolveType(argument, scope, bindings);
}

export function bind(
  entity: MemberEntity,
  args: readonly (Type | undefined)[],
  outer?: Bindings,
): Bindings | undefined {
  const parameters = templateParametersOf(entity);
  return parameters.length > 0 && args.length > 0 ? { parameters, args, outer } : outer;
}

/** The arguments with which to read the members of a class. */
export function bindingsOf(type: ClassType): Bindings | undefined {
  return type.entity.declaration.name?.args ? type.outer : bind(type.entity, type.args, type.outer);
}

/** The arguments with which to read the members of the base at the end of a path. */
export function bindingsAlong(
  start: ClassType | ClassEntity,
  path: readonly Base[],
  around?: Bindings,
): Bindings | undefined {
  let cls = 'entity' in start ? start.entity : start;
  let bindings = 'entity' in start ? bindingsOf(start) : around;
  for (const base of path) {
    const type = bindings && isDependent(base.type) ? resolveType(base.specifier.type, cls.scope, bindings) : base.type;
    if (type.kind !== 'class') return undefined;
    cls = type.entity;
    bindings = bindingsOf(type);
  }
  return bindings;
}

function bindingFor(parameters: unknown, bindings: Bindings | undefined): Bindings | undefined {
  return !bindings || bindings.parameters === parameters ? bindings : bindingFor(parameters, bindings.outer);
}

function typeOfParameter(entity: TemplateParameterEntity, bindings: Bindings | undefined): Type {
  const own = bindingFor(entity.scope.entities, bindings);
  if (!own) return parameterType(entity);
  const { pack, default: fallback } = entity.declaration;
  if (pack) return unknownType;
  return own.args[entity.position] ?? (fallback ? resolveArgument(fallback, entity.scope, own) : unknownType);
}

const aliasedType = cached(
  (alias: AliasEntity) => resolveType(alias.declaration.type, alias.scope),
  () => unknownType,
);

function typeOfClass(entity: ClassEntity, args: readonly Type[], bindings: Bindings | undefined): ClassType {
  if (args.length === 0) {
    const own = bindingFor(templateParametersOf(entity), bindings);
    if (own && !entity.declaration.name?.args)
      return classType(
        entity,
        own.args.map((type) => type ?? unknownType),
        own.outer,
      );
    return classType(entity, args, (entity.owner ?? own) ? bindings : undefined);
  }
  return instantiate(entity, args, entity.owner ? bindings : undefined);
}

/** The type denoted by a name that was already looked up. `bindings` are those in force where the name stands. */
export function typeOfFound(found: Found, name: Name, scope: Scope, bindings?: Bindings): Type {
  const { entities } = found;
  const first = likeliestClassOf(entities, name, scope) ?? entities.find(namesTypeOrNamespace);
  if (!first) {
    const type = typeOfMissingMember(found, name.text);
    return type.kind === 'unknown' ? unknownNamed(name, type.dependent) : type;
  }
  // A member of a template that has specialisations, such as a trait's `type`, could be anything.
  if (found.qualifier && !found.complete && first.kind === 'alias')
    return unknownNamed(name, isDependent(found.qualifier));
  const args = name.args ? resolveArguments(name.args, scope, bindings, resolveArgument) : noTypes;
  switch (first.kind) {
    case 'class':
      return entities.length > 1 && hasRival(first, entities)
        ? unknownNamed(name)
        : typeOfClass(first, args, found.bindings);
    case 'enum':
      return { kind: 'enum', entity: first };
    case 'template-parameter':
      return name.args ? dependentType : typeOfParameter(first, bindings);
    case 'external':
      return (name.qualifier || name.args ? undefined : typeOfMacro(name, scope)) ?? externalType(first.path, args);
    case 'alias':
      return typeOfAliases(first, found, name, args);
    default:
      return unknownNamed(name);
  }
}

const unknownNamed = (name: Name, dependent?: boolean): Type => unknownSpelled(spell(name), dependent);

function hasRival(cls: ClassEntity, entities: readonly Entity[]): boolean {
  return entities.some((other) => other.kind === 'class' && !isSameClass(other, cls));
}

function typeOfAlias(alias: AliasEntity, args: readonly Type[], bindings: Bindings | undefined): Type {
  const own = bind(alias, args, bindings);
  return own ? resolveType(alias.declaration.type, alias.scope, own) : aliasedType(alias);
}

function typeOfAliases(first: AliasEntity, { entities, bindings }: Found, name: Name, args: readonly Type[]): Type {
  let type: Type | undefined = typeOfAlias(first, args, bindings);
  for (const other of entities) {
    if (other === first || other.kind !== 'alias') continue;
    type = merged(type, typeOfAlias(other, args, bindings));
    if (!type) return unknownNamed(name);
  }
  if (type.kind !== 'unknown') return type;
  return qualified(unknownSpelled(name.text, type.dependent), !!type.const, type.reference);
}

/** What a name is that `#if` branches give both types: nothing, unless they differ only in an arithmetic type. */
export function merged(a: Type, b: Type): Type | undefined {
  if (a.kind === 'builtin' && b.kind === 'builtin')
    return isArithmetic(a) === isArithmetic(b) ? eitherOf(a, b) : undefined;
  if (a.kind === 'pointer' && b.kind === 'pointer') {
    const to = merged(a.to, b.to);
    return to && { ...a, to };
  }
  if (compareTypes(a, b) === 'same') return a;
  // Narrow and wide strings and streams.
  const [left, right] = [asLibraryTemplate(a), asLibraryTemplate(b)];
  if (left.kind !== 'external' || right.kind !== 'external' || left.name !== right.name) return undefined;
  const character =
    left.name.startsWith('std::basic_') && left.args[0] && right.args[0] && merged(left.args[0], right.args[0]);
  return character ? qualified(unseenType(left.name, [character]), !!a.const, a.reference) : undefined;
}

/** Of the definitions that `#if` branches give a class, the one that is likeliest to hold where the name stands. */
function likeliestClassOf(entities: readonly Entity[], name: Name, { file }: Scope): ClassEntity | undefined {
  const classes = entities.length > 1 ? entities.filter(isClass) : undefined;
  return classes && classes.length > 1 ? likeliestAt(classes, file, name) : entities.find(isClass);
}
