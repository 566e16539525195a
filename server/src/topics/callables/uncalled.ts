import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import type { Name } from '../../summary/names';
import {
  acceptsArity,
  analysisOf,
  basesOf,
  callParametersOf,
  classType,
  constructorsOf,
  conversionsOf,
  fieldsOf,
  isFullyKnown,
  isInstanceMember,
  isKnownMacro,
  lookupName,
  membersOf,
  namesTypeOrNamespace,
  referenceIn,
  resolveArgument,
  returnTypeOf,
  typeOfFound,
  unreadPartOf,
  type Analysis,
  type DeclaredEntity,
  type Model,
  type Scope,
  type Type,
} from '../../semantics';
import { lambdaAround } from '../../usage/effects/destinations';
import type { SourceFile } from '../../index/source-file';
import { entitiesAtOffsets } from '../../usage/text-search';
import { comparisonObjects } from './algorithms';
import { callOperatorsOf } from './callable';
import { expressionsOf, isBuiltin, parentOf, statementOf } from './code';

export interface UncalledComparator {
  call: ExpressionOf<'call'>;
  /** An object of the type can be made without arguments. */
  isDefaultConstructible: boolean;
}

/** A name, perhaps qualified, that is given two or more arguments where a condition can start. */
const callInCondition =
  /(?:&&|\|\||\breturn\b|[!(;=])\s*((?:\w+::){0,8}\w+)(?=(?:<[^;(){}]{0,200}>)?\s*\([^,;{}]{0,200},)/g;

function nameOf(spelling: string): Name | undefined {
  return spelling
    .split('::')
    .reduce<Name | undefined>((qualifier, text) => ({ text, qualifier, start: Infinity, end: Infinity }), undefined);
}

/** The names that some code may declare as types. Undefined if it may bring in any. */
function typesDeclaredBy(code: string): Set<string | undefined> | undefined {
  if (/\busing\s+namespace\b/.test(code)) return undefined;
  const matches = code.matchAll(
    /\b(?:struct|class|using)\s+(\w+)\b(?!::)|(?:\b(?:typedef|using)\b[^;{]*?|\}\s*)(\w+)\s*;/g,
  );
  return new Set(Array.from(matches, ([, declared, aliased]) => declared ?? aliased));
}

/** Resolving a body is the cost, so a body is only resolved if one of its calls is spelled with the name of a type. */
function entitiesCallingTypes(model: Model, file: SourceFile): DeclaredEntity[] {
  const matches = [...file.text.matchAll(callInCondition)];
  let next = 0;
  const holders = entitiesAtOffsets(
    model,
    file,
    matches.map(({ index }) => index),
  );
  return holders.filter(({ declaration, scope, kind }) => {
    const body = declaration.kind === 'function' ? declaration.body : kind === 'friend' ? declaration : undefined;
    if (!body) return false;
    while ((matches[next]?.index ?? Infinity) < body.start) next++;
    const spellings = new Set<string>();
    for (; (matches[next]?.index ?? Infinity) < body.end; next++) spellings.add(matches[next]?.[1] ?? '');
    if (spellings.size === 0) return false;
    const localTypes = typesDeclaredBy(file.text.slice(body.start, body.end));
    return [...spellings].some((spelling) => {
      const name = nameOf(spelling);
      const [entity] = name ? lookupName(name, scope).entities : [];
      if (entity?.kind === 'external')
        return comparisonObjects.has(entity.path) || (!name?.qualifier && (localTypes?.has(spelling) ?? true));
      if (entity?.kind === 'class') return isComparatorType(classType(entity));
      const type = name && entity && namesTypeOrNamespace(entity) ? typeNamedBy(name, scope) : undefined;
      return !!type && isComparatorType(type);
    });
  });
}

function isCondition(analysis: Analysis, expression: Expression): boolean {
  const parent = parentOf(analysis, expression);
  if (parent?.kind === 'conditional') return unparenthesized(parent.condition) === expression;
  if (parent)
    return (
      'operator' in parent && /^(!|&&|\|\|)$/.test(parent.operator) && !referenceIn(analysis, parent)?.targets.length
    );
  const statement = statementOf(analysis, expression);
  if (statement?.kind !== 'return')
    return (
      !!statement &&
      'condition' in statement &&
      !!statement.condition &&
      unparenthesized(statement.condition) === expression
    );
  const { entity } = analysis;
  const isOwnReturn =
    entity.kind === 'function' && analysis.expressions.get(expression)?.scope.enclosingFunction === entity;
  return isOwnReturn && !lambdaAround(analysis, expression) && isBuiltin(returnTypeOf(entity), 'bool');
}

/** A type that compares two things, and of which no object can be a condition. */
function isComparatorType(type: Type): boolean {
  if (type.kind === 'external') return comparisonObjects.has(type.name);
  if (type.kind !== 'class' || !callOperatorsOf(type).some((fn) => callParametersOf(fn).length === 2)) return false;
  const { entity } = type;
  const takesTwo =
    constructorsOf(entity).some((fn) => acceptsArity(fn, 2)) || membersOf(entity).some(({ kind }) => kind === 'using');
  const [base, another] = basesOf(entity);
  const hasOnlyTraits =
    base?.type.kind === 'external' && base.type.name === 'std::binary_function' && !another && !unreadPartOf(entity);
  return !takesTwo && (hasOnlyTraits || isFullyKnown(entity)) && conversionsOf(entity).length === 0;
}

/** A template parameter counts as its default. */
function typeNamedBy(name: Name, scope: Scope): Type | undefined {
  const found = lookupName(name, scope);
  const isType = found.complete && found.entities.length > 0 && found.entities.every(namesTypeOrNamespace);
  if (!isType || isKnownMacro(scope.model, name.text)) return undefined;
  const type = typeOfFound(found, name, scope);
  if (type.kind !== 'parameter') return type;
  const { declaration, scope: home } = type.entity;
  return declaration.kind === 'type' && declaration.default ? resolveArgument(declaration.default, home) : undefined;
}

function isDefaultConstructible(type: Type): boolean {
  if (type.kind !== 'class') return true;
  const constructors = constructorsOf(type.entity);
  if (constructors.length > 0)
    return constructors.some((fn) => acceptsArity(fn, 0) && fn.access === 'public' && !fn.declaration.deleted);
  return fieldsOf(type.entity).every(
    (field) => !isInstanceMember(field) || field.declaration.value || field.declaration.args,
  );
}

/** The conditions that construct a comparator from two operands, where they mean to call one. */
export function uncalledComparatorsIn(model: Model, file: SourceFile): UncalledComparator[] {
  return entitiesCallingTypes(model, file)
    .map(analysisOf)
    .flatMap((analysis) =>
      expressionsOf(analysis, 'call').flatMap((call) => {
        const reference = referenceIn(analysis, call.callee);
        if (call.callee.kind !== 'name' || call.args.items.length !== 2 || !reference || reference.unevaluated)
          return [];
        if (!reference.targets.every(namesTypeOrNamespace) || !isCondition(analysis, call)) return [];
        const type = typeNamedBy(call.callee.name, reference.scope);
        return type && isComparatorType(type) ? [{ call, isDefaultConstructible: isDefaultConstructible(type) }] : [];
      }),
    );
}
