// What a generic object may turn out to be, going by what the workspace gives its template or lambda.

import {
  analysisOf,
  cached,
  declarationsOf,
  deduce,
  isDependent,
  isOpaque,
  libraryElementOf,
  libraryFamilyOf,
  libraryPointeeOf,
  referenceIn,
  resolveArgument,
  someComponent,
  standardNameOf,
  templateParametersOf,
  typeIn,
  unknownType,
  type Analysis,
  type ClassEntity,
  type FunctionEntity,
  type LocalEntity,
  type Reference,
  type Type,
} from '../../semantics';
import { unparenthesized, type Expression, type ExpressionOf } from '../../summary/expressions';
import { encloses } from '../../text/span';
import { blindSpotsFor, referencesNear, usagesOf } from '../usages';

type Parameter = (Type & { kind: 'parameter' })['entity'];

/** The algorithms that call their callable with elements of their ranges, or with the values beside them. */
const passesElements =
  /^(ranges::)?(\w+_if(_not)?|(all|any|none)_of|for_each(_n)?|transform|accumulate|(stable_|partial_)?sort|\w+_element|\w*partition\w*|(lower|upper)_bound|equal(_range)?|binary_search|unique(_copy)?|adjacent_find|is_sorted\w*|\w+_heap|merge|includes|mismatch)$/;

function elementOf(type: Type): Type | undefined {
  if (type.kind === 'pointer') return type.to;
  if (type.kind === 'array') return type.of;
  return type.kind === 'external' ? (libraryElementOf(type) ?? libraryPointeeOf(type)) : undefined;
}

/** What one use of a lambda gives the parameter at a position. */
function givenAt(analysis: Analysis, use: Expression, position: number): Type[] {
  const call = analysis.expressions.get(use)?.parent;
  if (call?.kind !== 'call') return [unknownType];
  const { items } = call.args;
  if (call.callee === use) return [items[position] ? typeIn(analysis, items[position]) : unknownType];
  const name = standardNameOf(referenceIn(analysis, call)?.targets ?? []) ?? '';
  if (!passesElements.test(name)) return [unknownType];
  const isInserter = (item: Expression): boolean =>
    item.kind === 'call' && /inserter$/.test(standardNameOf(referenceIn(analysis, item)?.targets ?? []) ?? '');
  return items
    .filter((item) => item !== use && !isInserter(item))
    .map((item) => typeIn(analysis, item))
    .map((type) => elementOf(type) ?? (type.kind === 'builtin' || libraryFamilyOf(type) ? type : unknownType));
}

function givenToLambda(analysis: Analysis, lambda: ExpressionOf<'lambda'>, position: number): Type[] {
  const holder = analysis.locals.find(({ initializer }) => initializer === lambda);
  if (!holder) return givenAt(analysis, lambda, position);
  return analysis.references
    .filter(({ targets }) => targets.includes(holder))
    .flatMap(({ expression }) => (expression ? givenAt(analysis, expression, position) : unknownType));
}

function givenToFunction(fn: FunctionEntity, position: number): Type[] {
  const { sure, possible, blindSpots } = usagesOf(fn);
  if (blindSpots.length > 0 || /^operator\b/.test(fn.name) || fn.name === fn.owner?.name) return [unknownType];
  const isUse = ({ within, place }: Reference): boolean => within.place.start !== place.start;
  return [...sure, ...possible].filter(isUse).map(({ call, syntax, scope, within }) => {
    const given = (syntax?.args ?? []).map((argument) => resolveArgument(argument, scope));
    const args = call?.items.map((item) => typeIn(analysisOf(within), item));
    return deduce(fn, given, { args })?.args[position] ?? unknownType;
  });
}

function givenToClass(cls: ClassEntity, position: number): Type[] {
  if (cls.declaration.name?.args || blindSpotsFor(cls).length > 0) return [unknownType];
  return referencesNear(cls, cls.name).flatMap(({ syntax, scope, targets }) => {
    if (!targets.includes(cls) || (!syntax?.args && scope.enclosingClass === cls)) return [];
    const argument = syntax?.args?.[position];
    return argument ? resolveArgument(argument, scope) : unknownType;
  });
}

function givenToTemplate(within: Analysis['entity'], parameter: Parameter): Type[] {
  const { position, depth } = parameter;
  const owners: (ClassEntity | FunctionEntity)[] = within.kind === 'function' ? declarationsOf(within).slice(0, 1) : [];
  for (let cls = within.owner; cls; cls = cls.owner) owners.push(cls);
  const template = owners.find((each) => templateParametersOf(each)[position]?.depth === depth);
  if (!template || parameter.declaration.pack) return [unknownType];
  return argumentsOfTemplate(template)[position] ?? [unknownType];
}

/** For each parameter, all that the workspace gives it. What a template passes on to itself adds nothing. */
const argumentsOfTemplate = cached((template: ClassEntity | FunctionEntity): Type[][] =>
  templateParametersOf(template).map((own, position) =>
    (template.kind === 'class' ? givenToClass(template, position) : givenToFunction(template, position)).filter(
      (type) => type.kind !== 'parameter' || type.entity !== own,
    ),
  ),
);

function lambdaOf(analysis: Analysis, local: LocalEntity): ExpressionOf<'lambda'> | undefined {
  const lambdas = [...analysis.expressions.keys()].filter((each) => each.kind === 'lambda');
  return lambdas.find(({ parameters }) => parameters.some((each) => each === local.declaration));
}

const allKnown = (types: Type[]): Type[] | undefined =>
  types.length > 0 && !types.some((type) => isOpaque(type) || isDependent(type)) ? types : undefined;

/** All types that the `auto` parameter of a lambda takes, if the expression names one and they are known. */
export function lambdaArgumentsFor(analysis: Analysis, expression: Expression): Type[] | undefined {
  const [local] = referenceIn(analysis, unparenthesized(expression))?.targets ?? [];
  const lambda = local?.kind === 'local' && isDependent(local.type) ? lambdaOf(analysis, local) : undefined;
  const position = lambda?.parameters.findIndex((each) => local?.kind === 'local' && encloses(each, local.place));
  return lambda && allKnown(givenToLambda(analysis, lambda, position ?? 0));
}

/** What an object was got from by a member, a subscript or `*`. */
function sourceOf(analysis: Analysis, expression: Expression): Expression | undefined {
  if (expression.kind === 'member' || expression.kind === 'subscript') return expression.object;
  if (expression.kind === 'call') return expression.callee.kind === 'member' ? expression.callee.object : undefined;
  if (expression.kind === 'unary') return expression.operator === '*' ? expression.operand : undefined;
  const [local] = referenceIn(analysis, expression)?.targets ?? [];
  if (local?.kind !== 'local') return undefined;
  const loops = [...analysis.expressions.values()].map(({ statement }) => statement);
  const loop = loops.find((each) => each?.kind === 'range-for' && each.variable === local.declaration);
  const isDeduced = local.type.kind === 'unknown';
  return !isDeduced ? undefined : loop?.kind === 'range-for' ? loop.range : local.initializer;
}

/** Made of built-in and standard types alone, so that nothing of the workspace's can come out of it. */
const isStandard = (type: Type): boolean =>
  !someComponent(type, (part) => !(/^(builtin|pointer|array|value)$/.test(part.kind) || libraryFamilyOf(part)));

/** Whether a generic expression surely never has a type that passes a test, which no standard type may pass. */
export function isNever(analysis: Analysis, expression: Expression, test: (type: Type) => boolean): boolean {
  const own = unparenthesized(expression);
  const type = typeIn(analysis, own);
  const core = type.kind === 'pointer' ? type.to : type;
  const types =
    core.kind === 'parameter'
      ? allKnown(givenToTemplate(analysis.entity, core.entity))
      : lambdaArgumentsFor(analysis, own);
  if (types) return !types.some(test);
  const source = sourceOf(analysis, own);
  return !!source && isNever(analysis, source, (each) => !isStandard(each));
}

/** The class that `->` leads to from a pointer, or from one of the standard library's. */
export function pointeeBehind(type: Type): Type {
  if (type.kind === 'pointer') return type.to;
  return (type.kind === 'external' && libraryPointeeOf(type)) || unknownType;
}
