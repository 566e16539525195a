import {
  analysisOf,
  callParametersOf,
  definitionsOf,
  displayName,
  entityAround,
  fitOf,
  freeOperatorsFor,
  isOpaque,
  isOrDerivesFrom,
  lookupInType,
  parameterTypesOf,
  primaryOf,
  referenceIn,
  typeIn,
  type Analysis,
  type ClassType,
  type FunctionEntity,
  type LocalEntity,
  type Scope,
  type Type,
} from '../../semantics';
import type { Parameter } from '../../summary/declarations';
import { unparenthesized, type Block, type Expression, type ExpressionOf } from '../../summary/expressions';
import { placeOf, type Place } from '../../text/span';
import { expressionsOf, targetOf, unwrapped } from './code';

/** A lambda or a function's definition, with the analysis that its expressions belong to. */
export interface Callable {
  analysis: Analysis;
  /** The lambda, or the function's name. It identifies the callable. */
  place: Place;
  parameters: readonly Parameter[];
  body: Block;
  function?: FunctionEntity;
  lambda?: ExpressionOf<'lambda'>;
}

export function callableOfLambda(analysis: Analysis, lambda: ExpressionOf<'lambda'>): Callable {
  const place = placeOf(analysis.entity.file.path, lambda);
  return { analysis, place, parameters: lambda.parameters, body: lambda.body, lambda };
}

/** Nothing unless this very declaration has a body that was written out. */
export function callableOfDefinition(fn: FunctionEntity): Callable | undefined {
  if (!fn.declaration.body || fn.declaration.fromMacro) return undefined;
  const analysis = analysisOf(fn);
  const parameters = callParametersOf(fn);
  return analysis.body && { analysis, place: fn.place, parameters, body: analysis.body.block, function: fn };
}

export function callablesOfFunction(fn: FunctionEntity): Callable[] {
  return (fn.declaration.body ? [fn] : definitionsOf(fn)).flatMap((each) => callableOfDefinition(each) ?? []);
}

export function isSameCallable({ place: a }: Callable, { place: b }: Callable): boolean {
  return a.path === b.path && a.start === b.start;
}

export function parametersOf({ analysis, parameters }: Callable): LocalEntity[] {
  return parameters.flatMap((parameter) => analysis.locals.find((local) => local.declaration === parameter) ?? []);
}

/** As a message's subject: "`byAge`", "`ByAge`" for its call operator, or "The lambda". */
export function subjectOf({ analysis, function: fn, lambda }: Callable): string {
  if (fn?.name === 'operator()' && fn.owner?.name === '') return 'The functor';
  if (fn) return `\`${displayName(fn.name === 'operator()' && fn.owner ? fn.owner : fn)}\``;
  const { entity, locals } = analysis;
  const isWhole = entity.kind === 'variable' && entity.declaration.value === lambda;
  const variable = isWhole ? entity : locals.find(({ initializer }) => initializer === lambda);
  return variable ? `\`${variable.name}\`` : 'The lambda';
}

export function callOperatorsOf(type: Type): FunctionEntity[] {
  if (type.kind !== 'class') return [];
  return lookupInType(type, 'operator()').entities.filter((entity) => entity.kind === 'function');
}

/** Whether a value of this type is surely something to call. */
export function isCallableType(type: Type): boolean {
  if (type.kind === 'pointer') return type.to.kind === 'function';
  if (type.kind === 'external') return type.name === 'std::function';
  return ['function', 'lambda', 'member-pointer'].includes(type.kind) || callOperatorsOf(type).length > 0;
}

/** The functions that `f` or `&f` names. */
export function functionsNamedBy(analysis: Analysis, expression: Expression): FunctionEntity[] {
  const inner = unparenthesized(expression);
  if (inner.kind === 'unary' && inner.operator === '&') return functionsNamedBy(analysis, inner.operand);
  const targets = inner.kind === 'name' ? (referenceIn(analysis, inner)?.targets ?? []) : [];
  const functions = targets.filter((target) => target.kind === 'function');
  return functions.length === targets.length ? [...new Set(functions.map(primaryOf))] : [];
}

/** The overloads that a call with these arguments means, or none if that is undecided. Const twins both stay. */
function overloadsFor(functions: readonly FunctionEntity[], args: readonly Type[] | undefined): FunctionEntity[] {
  const sized = functions.filter((fn) => !args || callParametersOf(fn).length === args.length);
  if (sized.length <= 1 || !args) return sized;
  const fitsOf = (fn: FunctionEntity) => parameterTypesOf(fn).map((type, at) => fitOf(args[at] ?? type, type));
  const exact = sized.filter((fn) => fitsOf(fn).every((fit) => fit === 'exact'));
  const viable = sized.filter((fn) => !fitsOf(fn).includes('none'));
  return exact.length > 0 ? exact : viable.length === 1 ? viable : [];
}

/** The definition of a lambda type. `near` is tried first, since expressions of two analyses must not be mixed. */
function lambdaOfType({ expression, scope }: Extract<Type, { kind: 'lambda' }>, near: Analysis): Callable[] {
  if (near.expressions.has(expression)) return [callableOfLambda(near, expression)];
  const holder = entityAround(scope.model, scope.file, expression.start);
  if (!holder) return [];
  const analysis = analysisOf(holder);
  const lambda = expressionsOf(analysis, 'lambda').find(({ start }) => start === expression.start);
  return lambda ? [callableOfLambda(analysis, lambda)] : [];
}

/** The code that calling a lambda or functor of this type runs. */
export function callablesOfType(type: Type, near: Analysis, args?: readonly Type[]): Callable[] {
  if (type.kind === 'lambda') return lambdaOfType(type, near);
  return overloadsFor(callOperatorsOf(type), args).flatMap(callablesOfFunction);
}

/** The code that calling a value runs: a lambda, a functor, a function, or a variable that was initialised with one. */
export function callablesOf(analysis: Analysis, expression: Expression, args?: readonly Type[], hops = 0): Callable[] {
  const inner = unwrapped(analysis, expression);
  const functions = functionsNamedBy(analysis, inner);
  if (functions.length > 0) return overloadsFor(functions, args).flatMap(callablesOfFunction);
  const type = typeIn(analysis, inner);
  if (type.kind === 'lambda' || type.kind === 'class') return callablesOfType(type, analysis, args);
  const variable = hops < 4 ? targetOf(analysis, inner) : undefined;
  if (variable?.kind === 'local' && variable.initializer)
    return callablesOf(analysis, variable.initializer, args, hops + 1);
  if (variable?.kind !== 'variable') return [];
  const value = variable.declaration.value ?? variable.declaration.args?.items[0];
  return value ? callablesOf(analysisOf(variable), value, args, hops + 1) : [];
}

/** The member or free operators that compare two objects of a class, without any conversion but to a base. */
export function comparisonOperatorsOf(type: ClassType, operator: string, scope: Scope): FunctionEntity[] {
  const name = `operator${operator}`;
  const takesIt = (parameter: Type): boolean =>
    parameter.kind === 'class' && isOrDerivesFrom(type.entity, parameter.entity);
  const members = lookupInType(type, name).entities.filter((entity) => entity.kind === 'function');
  const found = [...members, ...freeOperatorsFor(name, [type, type], scope)].filter(
    (fn) => !fn.declaration.deleted && parameterTypesOf(fn).every(takesIt),
  );
  const own = found.filter((fn) =>
    parameterTypesOf(fn).every((each) => each.kind === 'class' && each.entity === type.entity),
  );
  return [...new Set((own.length > 0 ? own : found).map(primaryOf))];
}

/** The type that a callable compares, for one whose parameters do not say. */
export function knownOr(type: Type, fallback: Type | undefined): Type {
  return isOpaque(type) && fallback ? fallback : type;
}
