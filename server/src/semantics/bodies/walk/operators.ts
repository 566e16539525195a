import type { Expression, ExpressionOf } from '../../../summary/expressions';
import { referenceIn } from '../analysis';
import { isInstanceMember } from '../../entities';
import { libraryFamilyOf } from '../../library/classes';
import { libraryElementOf } from '../../library/contents';
import { lookupInType } from '../../names/lookup';
import type { Scope } from '../../names/scope';
import { asNumber, commonArithmetic, promoted } from '../../types/arithmetic';
import { pointeeOf } from '../../types/pointees';
import {
  builtin,
  classType,
  decayed,
  isOpaque,
  pointerTo,
  qualified,
  unknownFrom,
  unknownType,
  withoutReference,
  type Type,
} from '../../types/types';
import { convert, convertForBuiltIn, copyLocal } from './conversions';
import { walkExpression, walkItems } from './expressions';
import { destroy } from './implicit';
import { applyOperator, useOperator, type Value } from './operator-calls';
import type { Walk } from './walk';

const comparison = /^(==|!=|<|>|<=|>=)$/;

/** The object that `->` reaches, through any chain of `operator->`. */
export function followArrow(walk: Walk, member: ExpressionOf<'member'>, start: Type, scope: Scope): Type {
  let type = start;
  for (let hops = 0; hops < 8; hops++) {
    const pointee = pointeeOf(type);
    if (pointee) return pointee;
    const next = applyOperator(walk, member, scope, 'operator->', hops === 0 ? member.object : { type }, []);
    if (!next || isOpaque(next)) return unknownFrom(next ?? type);
    type = next;
  }
  return unknownType;
}

function dereference(
  walk: Walk,
  expression: Expression,
  operand: { expression?: Expression; type: Type },
  scope: Scope,
): Type {
  const { type } = operand;
  const result = pointeeOf(type) ?? applyOperator(walk, expression, scope, 'operator*', operand, []);
  if (result || type.kind === 'function') return result ?? type;
  return (operand.expression && pointeeOf(convertForBuiltIn(walk, operand.expression, scope))) ?? unknownType;
}

/** The type of the elements that a range-for visits. */
export function iterate(walk: Walk, range: Expression, type: Type, scope: Scope): Type {
  const element =
    type.kind === 'external' ? libraryElementOf(type) : type.kind === 'array' ? pointeeOf(type) : undefined;
  if (element) return element;
  const own = referenceIn(walk.analysis, range);
  const iterator = { type: applyOperator(walk, range, scope, 'begin', { type }, []) ?? unknownType };
  applyOperator(walk, range, scope, 'end', { type }, []);
  destroy(walk, range, scope, iterator.type);
  applyOperator(walk, range, scope, 'operator++', iterator, []);
  applyOperator(walk, range, scope, 'operator!=', iterator, [iterator]);
  const result = dereference(walk, range, iterator, scope);
  const facts = walk.analysis.expressions.get(range);
  if (facts) facts.reference = own;
  return result;
}

function addressOf(walk: Walk, expression: ExpressionOf<'unary'>, type: Type, scope: Scope): Type {
  const { operand } = expression;
  const reference = operand.kind === 'name' && operand.name.qualifier ? referenceIn(walk.analysis, operand) : undefined;
  const member = reference?.targets.find(isInstanceMember);
  if (member && 'owner' in member && member.owner)
    return { kind: 'member-pointer', owner: classType(member.owner), to: type };
  const overloaded =
    type.kind === 'class' ? applyOperator(walk, expression, scope, 'operator&', operand, []) : undefined;
  return overloaded && !isOpaque(overloaded) ? overloaded : pointerTo(withoutReference(type));
}

export function walkUnary(walk: Walk, expression: ExpressionOf<'unary'>, scope: Scope): Type {
  const { operator, operand, postfix } = expression;
  const type = walkExpression(walk, operand, scope);
  if (operator === '*') return dereference(walk, expression, { expression: operand, type }, scope);
  if (operator === '...') return type;
  if (operator === '&') return addressOf(walk, expression, type, scope);
  if (operator === 'throw' && type.kind === 'class') copyLocal(walk, operand, decayed(type), scope);
  if (operator === 'co_await') {
    const awaiter = { type: applyOperator(walk, expression, scope, 'operator co_await', operand, []) ?? type };
    for (const name of ['await_ready', 'await_suspend', 'await_resume'])
      applyOperator(walk, expression, scope, name, awaiter, undefined);
  }
  if (/^[a-z]/.test(operator)) return unknownType;
  const args: Value[] = postfix ? [{ type: builtin('int') }] : [];
  const result = applyOperator(walk, expression, scope, `operator${operator}`, operand, args);
  if (operator === '!') {
    if (!result) convert(walk, operand, builtin('bool'), scope, 'direct');
    return !result || isOpaque(result) ? builtin('bool') : result;
  }
  if (result) return result;
  const plain = convertForBuiltIn(walk, operand, scope);
  if (operator.length === 2) return postfix ? decayed(plain) : plain;
  const number = asNumber(plain);
  return number ? promoted(number) : plain.kind === 'pointer' ? decayed(plain) : unknownType;
}

function builtinResult(operator: string, left: Type, right: Type): Type {
  const [a, b] = [decayed(left), decayed(right)];
  if (operator === '+' && libraryFamilyOf(b) === 'string') return b;
  if (a.kind === 'pointer') {
    if (b.kind === 'pointer') return builtin('ptrdiff_t');
    return asNumber(b) || (operator === '+' && b.kind !== 'class') ? a : unknownType;
  }
  const [x, y] = [asNumber(a), asNumber(b)];
  if (x && b.kind === 'pointer') return b;
  if (x && (operator === '<<' || operator === '>>')) return promoted(x);
  return x && y && operator !== '<=>' ? commonArithmetic(x, y) : unknownFrom(b);
}

/** C++20 rewrites and reverses comparisons. */
function rewriteComparison(walk: Walk, expression: ExpressionOf<'binary'>, scope: Scope): void {
  const { operator, left, right } = expression;
  const rewritten = operator === '==' || operator === '!=' ? 'operator==' : 'operator<=>';
  const facts = walk.analysis.expressions.get(expression);
  const own = facts?.reference;
  for (const [object, other] of [[left, right] as const, [right, left] as const].slice(operator === '==' ? 1 : 0)) {
    const type = walk.analysis.expressions.get(object)?.type ?? unknownType;
    const hasMember = type.kind === 'class' && lookupInType(type, rewritten).entities.length > 0;
    const mayHave = isOpaque(type) || hasMember;
    if (mayHave && useOperator(walk, expression, scope, rewritten, object, [other]).fitsPlainly) break;
  }
  walk.attach(expression, own);
}

export function walkBinary(walk: Walk, expression: ExpressionOf<'binary'>, scope: Scope): Type {
  const { operator } = expression;
  const left = walkExpression(walk, expression.left, scope);
  const right = walkExpression(walk, expression.right, scope);
  const use = () => useOperator(walk, expression, scope, `operator${operator}`, expression.left, [expression.right]);
  const hasClass = left.kind === 'class' || right.kind === 'class';
  if (operator === ',' || operator === '->*' || operator === '.*') {
    const overloaded = hasClass && operator !== '.*' ? use().type : undefined;
    return overloaded ?? (operator === ',' ? right : right.kind === 'member-pointer' ? right.to : unknownFrom(right));
  }

  const { type: result, fitsPlainly } = use();
  const isComparison = comparison.test(operator);
  const recorded = walk.analysis.references.length;
  if (isComparison && !fitsPlainly && (hasClass || isOpaque(left) || isOpaque(right)))
    if (
      !result ||
      !hasClass ||
      isOpaque(left) ||
      isOpaque(right) ||
      !referenceIn(walk.analysis, expression)?.targets.length
    )
      rewriteComparison(walk, expression, scope);
  const isLogical = operator === '&&' || operator === '||';
  let [a, b] = [left, right];
  const mayBeBuiltIn = !result || (isLogical && !!referenceIn(walk.analysis, expression)?.tentative);
  if (mayBeBuiltIn && walk.analysis.references.length === recorded) {
    if (operator === '=') convert(walk, expression.right, qualified(left, true, '&'), scope);
    else if (isLogical)
      for (const side of [expression.left, expression.right]) convert(walk, side, builtin('bool'), scope, 'direct');
    else if (hasClass)
      [a, b] = [convertForBuiltIn(walk, expression.left, scope), convertForBuiltIn(walk, expression.right, scope)];
  }
  if (isComparison || isLogical) return result && !isOpaque(result) ? result : builtin('bool');
  if (operator.endsWith('=')) return result && !isOpaque(result) ? result : left;
  return result ?? builtinResult(operator, a, b);
}

export function walkSubscript(walk: Walk, expression: ExpressionOf<'subscript'>, scope: Scope): Type {
  const object = walkExpression(walk, expression.object, scope);
  const { items } = expression.args;
  const args = walkItems(walk, expression.args, scope);
  const isBuiltIn = object.kind === 'pointer' || object.kind === 'array';
  const result = isBuiltIn
    ? undefined
    : applyOperator(walk, expression, scope, 'operator[]', expression.object, args && items);
  if (result) return result;
  if (items[0]) convertForBuiltIn(walk, items[0], scope);
  return pointeeOf(convertForBuiltIn(walk, expression.object, scope)) ?? unknownFrom(object);
}
