import type { Expression, Statement } from '../../../summary/expressions';
import type { Scope } from '../../names/scope';
import { compareTypes } from '../../types/type-comparison';
import { builtin, decayed, unknownType } from '../../types/types';
import { declareLocally, declareVariable, walkParameters } from './declarations';
import { walkExpression } from './expressions';
import { convert, convertForBuiltIn, copyLocal } from './conversions';
import { iterate } from './operators';
import type { Walk } from './walk';

/** Returns the scope after the statement. */
export function walkStatement(walk: Walk, statement: Statement, scope: Scope): Scope {
  const { statement: outerStatement, parent } = walk;
  walk.statement = statement;
  walk.parent = undefined;
  const after = walkParts(walk, statement, scope);
  walk.statement = outerStatement;
  walk.parent = parent;
  return after;
}

function walkSequence(walk: Walk, statements: readonly Statement[] | undefined, start: Scope): Scope {
  let scope = start;
  for (const statement of statements ?? []) scope = walkStatement(walk, statement, scope);
  return scope;
}

export function walkCondition(walk: Walk, condition: Expression | undefined, scope: Scope): void {
  const isObject = condition && walkExpression(walk, condition, scope).kind === 'class';
  if (isObject) convert(walk, condition, builtin('bool'), scope, 'direct');
}

function walkParts(walk: Walk, statement: Statement, scope: Scope): Scope {
  switch (statement.kind) {
    case 'declaration':
      return statement.declarations.reduce((before, declaration) => declareLocally(walk, declaration, before), scope);
    case 'opaque':
      return walkSequence(walk, statement.parts, scope);
    case 'block':
      walkSequence(walk, statement.statements, scope);
      break;
    case 'expression':
      walkExpression(walk, statement.expression, scope);
      break;
    case 'label':
      if (statement.value) walkExpression(walk, statement.value, scope);
      break;
    case 'return': {
      if (!statement.value) break;
      const target = walk.returns;
      const type = walkExpression(walk, statement.value, scope);
      const agrees = !target.deduced || compareTypes(decayed(target.deduced), decayed(type)) !== 'different';
      target.deduced = agrees ? (target.deduced ?? type) : unknownType;
      if (target.declared) copyLocal(walk, statement.value, target.declared, scope);
      else if (type.kind === 'class' && target.copies) copyLocal(walk, statement.value, decayed(type), scope);
      break;
    }
    case 'if': {
      const inner = walkSequence(walk, statement.setup, scope);
      walkCondition(walk, statement.condition, inner);
      walkStatement(walk, statement.then, inner);
      if (statement.else) walkStatement(walk, statement.else, inner);
      break;
    }
    case 'switch':
    case 'loop': {
      const inner = walkSequence(walk, statement.setup, scope);
      if (statement.kind === 'loop') walkCondition(walk, statement.condition, inner);
      else if (statement.condition) {
        walkExpression(walk, statement.condition, inner);
        convertForBuiltIn(walk, statement.condition, inner);
      }
      if (statement.kind === 'loop' && statement.step) walkExpression(walk, statement.step, inner);
      walkStatement(walk, statement.body, inner);
      break;
    }
    case 'range-for': {
      const inner = walkSequence(walk, statement.setup, scope);
      const element = iterate(walk, statement.range, walkExpression(walk, statement.range, inner), inner);
      walkStatement(walk, statement.body, declareVariable(walk, statement.variable, inner, element));
      break;
    }
    case 'try':
      walkStatement(walk, statement.body, scope);
      for (const { parameter, body } of statement.handlers) {
        walkStatement(walk, body, walkParameters(walk, parameter ? [parameter] : [], scope));
      }
      break;
  }
  return scope;
}
