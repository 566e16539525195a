import {
  acceptsArity,
  analysisOf,
  classesIn,
  classType,
  compareTypes,
  constructorsOf,
  decayed,
  definitionsOf,
  holdsWhenever,
  isOperator,
  isVirtual,
  lookupInType,
  methodsOf,
  parameterTypesOf,
  referenceIn,
  returnTypeOf,
  typeOfVariable,
  type Analysis,
  type ClassEntity,
  type Entity,
  type FunctionEntity,
  type Reference,
  type Type,
  type VariableEntity,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Access } from '../summary/declarations';
import { unparenthesized, type Expression, type Statement } from '../summary/expressions';
import { straysIn } from '../usage/doubt';
import { isScalar } from '../usage/effects/destinations';
import { isOnWritableObject } from '../usage/effects/objects';

/** What a use wants of an accessor: a copy, a const reference, an assignment or a writable reference. */
export type Need = 'value' | 'view' | 'setter' | 'handle';

/** The `return *this;` of a setter that can be chained. */
function returnsSelf(statement: Statement): boolean {
  const value = statement.kind === 'return' ? statement.value : undefined;
  return (value?.kind === 'unary' && value.operator === '*' ? value.operand : value)?.kind === 'this';
}

/** The only statement of a function that has one definition. */
function soleStatementOf(fn: FunctionEntity): { analysis: Analysis; statement: Statement } | undefined {
  const [definition, other] = definitionsOf(fn);
  const analysis = definition && !other ? analysisOf(definition) : undefined;
  const [statement, ...rest] = analysis?.body?.block.statements ?? [];
  return analysis && statement && rest.every(returnsSelf) ? { analysis, statement } : undefined;
}

function ownMemberAt(analysis: Analysis, written: Expression): Entity | undefined {
  const expression = unparenthesized(written);
  const isOwn = expression.kind === 'name' || (expression.kind === 'member' && expression.object.kind === 'this');
  return isOwn ? referenceIn(analysis, expression)?.targets[0] : undefined;
}

function hasTypeOf(type: Type | undefined, field: VariableEntity): boolean {
  return !!type && compareTypes(decayed(type), decayed(typeOfVariable(field))) === 'same';
}

function isGetter(fn: FunctionEntity, field: VariableEntity): boolean {
  const sole = fn.declaration.parameters.length === 0 ? soleStatementOf(fn) : undefined;
  const value = sole?.statement.kind === 'return' ? sole.statement.value : undefined;
  return !!sole && !!value && ownMemberAt(sole.analysis, value) === field && hasTypeOf(returnTypeOf(fn), field);
}

function isSetter(fn: FunctionEntity, field: VariableEntity): boolean {
  const [parameter, other] = parameterTypesOf(fn);
  const takesAnything =
    parameter && !other && (!parameter.reference || (parameter.const && parameter.reference === '&'));
  const sole = takesAnything && hasTypeOf(parameter, field) ? soleStatementOf(fn) : undefined;
  const assignment = sole?.statement.kind === 'expression' ? sole.statement.expression : undefined;
  if (!sole || assignment?.kind !== 'binary' || assignment.operator !== '=') return false;
  const { left, right } = assignment;
  const value =
    right.kind === 'call' && referenceIn(sole.analysis, right)?.name === 'move' ? right.args.items[0] : right;
  return (
    !!value &&
    ownMemberAt(sole.analysis, left) === field &&
    referenceIn(sole.analysis, value)?.targets[0]?.kind === 'local'
  );
}

function serves(fn: FunctionEntity, field: VariableEntity, need: Need, mayCopy: boolean): boolean {
  if (need === 'setter') return isSetter(fn, field);
  const { reference, const: isConst } = returnTypeOf(fn);
  const type = typeOfVariable(field);
  // What a reference member leads to may be written through any object.
  if (type.reference) return reference === '&' && !!isConst === !!type.const && isGetter(fn, field);
  const fits = {
    value: !!reference || mayCopy || isScalar(type),
    view: !!reference,
    handle: !!reference && !isConst,
  };
  return fits[need] && reference !== '&&' && isGetter(fn, field);
}

/** Whether a call links wherever the use of a field did, which needs no symbol. */
function links(fn: FunctionEntity, cls: ClassEntity, from: SourceFile): boolean {
  const [definition] = definitionsOf(fn);
  if (!definition || definition.file.isHeader || definition.file === from)
    return !!definition && (definition.file === fn.file || fn.model.sees(from, definition.file));
  const isExported = ({ file, declaration: { keyAt, attributes }, place, owner }: ClassEntity): boolean =>
    !!attributes?.includes('visibility') ||
    straysIn(file, { start: keyAt, end: place.start }).length > 0 ||
    (!!owner && isExported(owner));
  const around = [cls.file, ...cls.model.includedBy(cls.file)].flatMap((file) => classesIn(cls.model, file));
  return !definition.declaration.inline && !fn.declaration.inline && (isExported(cls) || !around.some(isExported));
}

/**
 * A member function that does for one use of a field exactly what the use does, and that its plain name surely calls
 * there. It is public, or has the access `within`, and copies no object unless it `mayCopy`.
 * A local of the same name is the caller's to get past.
 */
export function existingAccessor(
  field: VariableEntity,
  analysis: Analysis,
  { namingClass, expression, scope }: Reference,
  need: Need,
  { within = 'public', mayCopy = false }: { within?: Access; mayCopy?: boolean } = {},
): FunctionEntity | undefined {
  const { owner, declaration } = field;
  if (!owner || !expression || typeOfVariable(field).kind === 'array') return undefined;
  const isWritable = !!declaration.static || isOnWritableObject(analysis, expression);
  const mayBeConstant =
    constructorsOf(owner).some((fn) => fn.declaration.constexpr) || !!scope.enclosingFunction?.declaration.constexpr;
  const isCallable = (fn: FunctionEntity): boolean => {
    const own = fn.declaration;
    const head = { start: own.start, end: own.body?.start ?? own.end };
    const isDiscouraged =
      !!own.attributes?.some((name) => name === 'deprecated' || need === 'setter') ||
      straysIn(fn.file, head).some(({ word }) => /deprecat/i.test(word));
    const isPlain = !own.templates && !own.refQualifier && !isOperator(fn) && !isVirtual(fn) && !isDiscouraged;
    return (
      isPlain &&
      (fn.access === 'public' || fn.access === within) &&
      !!own.static === !!declaration.static &&
      (!mayBeConstant || !!own.constexpr) &&
      holdsWhenever(fn.file, own, owner.declaration) &&
      serves(fn, field, need, mayCopy) &&
      links(fn, owner, scope.file)
    );
  };
  const arity = need === 'setter' ? 1 : 0;
  const takesIt = (fn: Entity): fn is FunctionEntity => fn.kind === 'function' && acceptsArity(fn, arity);
  return methodsOf(owner).find((fn) => {
    if (fn.declaration.parameters.length !== arity || !isCallable(fn)) return false;
    const overloads = lookupInType(namingClass ?? classType(owner), fn.name).entities.filter(takesIt);
    const writable = overloads.filter((each) => !each.declaration.const);
    const chosen = isWritable && writable.length > 0 && arity === 0 ? writable : overloads;
    return chosen.includes(fn) && chosen.every(isCallable) && (isWritable || writable.length < overloads.length);
  });
}
