import {
  analysisOf,
  compareTypes,
  decayed,
  definitionsOf,
  parameterTypesOf,
  referenceIn,
  returnTypeOf,
  typeOfVariable,
  type Analysis,
  type Entity,
  type FunctionEntity,
  type Type,
  type VariableEntity,
} from '../semantics';
import { unparenthesized, type Expression, type Statement } from '../summary/expressions';

/** The only statement of a function that has one definition. */
function soleStatementOf(fn: FunctionEntity): { analysis: Analysis; statement: Statement } | undefined {
  const [definition, other] = definitionsOf(fn);
  const analysis = definition && !other ? analysisOf(definition) : undefined;
  const [statement, next] = analysis?.body?.block.statements ?? [];
  return analysis && statement && !next ? { analysis, statement } : undefined;
}

function ownMemberAt(analysis: Analysis, written: Expression): Entity | undefined {
  const expression = unparenthesized(written);
  const isOwn = expression.kind === 'name' || (expression.kind === 'member' && expression.object.kind === 'this');
  return isOwn ? referenceIn(analysis, expression)?.targets[0] : undefined;
}

function hasTypeOf(type: Type | undefined, field: VariableEntity): boolean {
  return !!type && compareTypes(decayed(type), decayed(typeOfVariable(field))) === 'same';
}

/** The variable that a function without parameters does nothing but return, or return the address of. */
export function variableReturnedBy(fn: FunctionEntity): { variable: VariableEntity; isAddress: boolean } | undefined {
  const sole = fn.declaration.parameters.length === 0 ? soleStatementOf(fn) : undefined;
  const value = sole?.statement.kind === 'return' ? sole.statement.value : undefined;
  if (!sole || !value) return undefined;
  const isAddress = value.kind === 'unary' && value.operator === '&';
  const variable = ownMemberAt(sole.analysis, isAddress ? value.operand : value);
  return variable?.kind === 'variable' ? { variable, isAddress } : undefined;
}

export function isGetter(fn: FunctionEntity, field: VariableEntity): boolean {
  const returned = variableReturnedBy(fn);
  return returned?.variable === field && !returned.isAddress && hasTypeOf(returnTypeOf(fn), field);
}

export function isSetter(fn: FunctionEntity, field: VariableEntity): boolean {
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
