import type { Expression, ExpressionOf } from '../../../summary/expressions';
import { referenceIn } from '../analysis';
import { freeOperatorsFor } from '../../names/argument-lookup';
import { isFunction, isInstanceMember, type FunctionEntity } from '../../entities';
import { parameterTypesOf } from '../../names/functions';
import {
  isStream,
  libraryElementOf,
  libraryFamilyOf,
  libraryMethodResult,
  libraryPointeeOf,
} from '../../library/library';
import { lookupInType } from '../../names/lookup';
import { acceptsArity, fitOf, narrowOverloads } from '../../types/overloads';
import { pointeeOf } from '../../types/pointees';
import type { Scope } from '../../names/scope';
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
  type Bindings,
  type Type,
} from '../../types/types';
import { applyFunctions } from './calls';
import { walkExpression, walkItems } from './expressions';
import { convert, destroy } from './implicit';
import type { Walk } from './walk';

const comparison = /^(==|!=|<|>|<=|>=)$/;
const memberOnly = /^(operator(=|\(\)|\[\]|->)|begin|end|await_\w+)$/;

const mayBeAnyClass = (type: Type): boolean => isOpaque(type) || (type.kind === 'external' && !libraryFamilyOf(type));

function viable(
  functions: readonly FunctionEntity[],
  args: readonly Type[] | undefined,
  bindings?: Bindings,
): FunctionEntity[] {
  if (!args) return [...functions];
  return functions.filter(
    (fn) =>
      acceptsArity(fn, args.length) &&
      parameterTypesOf(fn, bindings).every((type, at) => !args[at] || fitOf(args[at], type) !== 'none'),
  );
}

/** Records what an operator, or an implicit call of `begin`, may use. Nothing comes back if the built-in one applies. */
export function applyOperator(
  walk: Walk,
  expression: Expression,
  scope: Scope,
  name: string,
  object: Type,
  args: readonly Type[] | undefined,
  items: readonly Expression[] = [],
): Type | undefined {
  const form = name.startsWith('operator') ? 'operator' : 'implicit';
  const operands = [object, ...(args ?? [])];
  if (mayBeAnyClass(object)) {
    walk.refer(expression, scope, { form, name, expression, targets: [], resolved: false, object });
    return unknownFrom(object);
  }
  const known = object.kind === 'external' ? libraryMethodResult(object, name, args?.length ?? 0) : undefined;
  if (known || !operands.some(({ kind }) => kind === 'class')) return known;

  const found = object.kind === 'class' ? lookupInType(object, name) : undefined;
  if (found?.qualifier?.kind === 'external') {
    const pointee =
      args?.length === 0 && /^operator(\*|->)$/.test(name) ? libraryPointeeOf(found.qualifier) : undefined;
    if (pointee) return name === 'operator*' ? pointee : pointerTo(pointee);
    const inherited = libraryMethodResult(found.qualifier, name, args?.length ?? 0);
    if (inherited) return inherited;
  }
  const shape = { args, object, bindings: found?.bindings };
  const members = narrowOverloads(viable(found?.entities.filter(isFunction) ?? [], args, found?.bindings), shape);
  // Streams have hundreds of non-member overloads, and all return the stream.
  const isStreaming = /^operator(<<|>>)$/.test(name) && isStream(object);
  const searchesNamespaces = !memberOnly.test(name) && !isStreaming;
  const free = searchesNamespaces
    ? narrowOverloads(viable(freeOperatorsFor(name, operands, scope), operands), { args: operands })
    : [];
  const targets = [...members, ...free];
  const resolved = found?.complete ?? true;
  if (targets.length > 0 || !resolved) {
    const reference = walk.refer(expression, scope, {
      form,
      name,
      expression,
      targets,
      resolved,
      namingClass: found?.namingClass,
      object,
    });
    if (form === 'operator' && expression.kind !== 'member') walk.attach(expression, reference);
  }
  if (members.length > 0 && free.length === 0) return applyFunctions(walk, members, shape, items, [], scope);
  if (members.length === 0 && free.length > 0) return applyFunctions(walk, free, { args: operands }, [], [], scope);
  if (isStreaming && members.length === 0) return object;
  return targets.length > 0 || !resolved ? unknownType : undefined;
}

/** The object that `->` reaches, through any chain of `operator->`. */
export function followArrow(walk: Walk, expression: Expression, start: Type, scope: Scope): Type {
  let type = start;
  for (let hops = 0; hops < 8; hops++) {
    const pointee = pointeeOf(type);
    if (pointee) return pointee;
    const next = applyOperator(walk, expression, scope, 'operator->', type, []);
    if (!next || isOpaque(next)) return unknownFrom(next ?? type);
    type = next;
  }
  return unknownType;
}

function dereference(walk: Walk, expression: Expression, type: Type, scope: Scope): Type {
  return (
    pointeeOf(type) ??
    applyOperator(walk, expression, scope, 'operator*', type, []) ??
    (type.kind === 'function' ? type : unknownType)
  );
}

/** The type of the elements that a range-for visits. */
export function iterate(walk: Walk, range: Expression, type: Type, scope: Scope): Type {
  const element =
    type.kind === 'external' ? libraryElementOf(type) : type.kind === 'array' ? pointeeOf(type) : undefined;
  if (element) return element;
  const own = referenceIn(walk.analysis, range);
  const iterator = applyOperator(walk, range, scope, 'begin', type, []) ?? unknownType;
  applyOperator(walk, range, scope, 'end', type, []);
  destroy(walk, range, scope, iterator);
  applyOperator(walk, range, scope, 'operator++', iterator, []);
  applyOperator(walk, range, scope, 'operator!=', iterator, [iterator]);
  const result = dereference(walk, range, iterator, scope);
  const facts = walk.analysis.expressions.get(range);
  if (facts) facts.reference = own;
  return result;
}

export function walkUnary(walk: Walk, expression: ExpressionOf<'unary'>, scope: Scope): Type {
  const { operator, operand } = expression;
  const type = walkExpression(walk, operand, scope);
  if (operator === '*') return dereference(walk, expression, type, scope);
  if (operator === '...') return type;
  if (operator === 'co_await') {
    const awaiter = applyOperator(walk, expression, scope, 'operator co_await', type, []) ?? type;
    for (const name of ['await_ready', 'await_suspend', 'await_resume'])
      applyOperator(walk, expression, scope, name, awaiter, undefined);
  }
  if (/^[a-z]/.test(operator)) return unknownType;
  if (operator === '&') {
    const reference =
      operand.kind === 'name' && operand.name.qualifier ? referenceIn(walk.analysis, operand) : undefined;
    const member = reference?.targets.find(isInstanceMember);
    if (member && 'owner' in member && member.owner)
      return { kind: 'member-pointer', owner: classType(member.owner), to: type };
    const overloaded =
      type.kind === 'class' ? applyOperator(walk, expression, scope, 'operator&', type, []) : undefined;
    return overloaded && !isOpaque(overloaded) ? overloaded : pointerTo(withoutReference(type));
  }
  const result = applyOperator(
    walk,
    expression,
    scope,
    `operator${operator}`,
    type,
    expression.postfix ? [builtin('int')] : [],
  );
  if (!result) convert(walk, operand, type, builtin(operator === '!' ? 'bool' : 'int'), scope);
  if (!result && /^[-+~]$/.test(operator) && type.kind !== 'pointer')
    return builtinResult(operator, type, builtin('int'));
  return operator === '!' && (!result || isOpaque(result)) ? builtin('bool') : (result ?? type);
}

function builtinResult(operator: string, left: Type, right: Type): Type {
  const [a, b] = [decayed(left), decayed(right)];
  if (a.kind === 'pointer')
    return b.kind === 'pointer' ? builtin('ptrdiff_t') : isOpaque(b) && operator === '-' ? unknownType : a;
  if (b.kind === 'pointer' && a.kind === 'builtin') return b;
  if (operator === '+' && libraryFamilyOf(b) === 'string') return b;
  if (a.kind !== 'builtin' || b.kind !== 'builtin') return unknownFrom(b);
  if (a.name === b.name && !/char|short|bool/.test(a.name)) return a;
  return (
    [a, b].find(({ name }) => name.includes('double')) ??
    [a, b].find(({ name }) => name === 'float') ??
    builtin('intmax_t')
  );
}

export function walkBinary(walk: Walk, expression: ExpressionOf<'binary'>, scope: Scope): Type {
  const { operator } = expression;
  const left = walkExpression(walk, expression.left, scope);
  const right = walkExpression(walk, expression.right, scope);
  const overloaded =
    (operator === ',' || operator === '->*') && (left.kind === 'class' || right.kind === 'class')
      ? applyOperator(walk, expression, scope, `operator${operator}`, left, [right], [expression.right])
      : undefined;
  if (overloaded) return overloaded;
  if (operator === ',') return right;
  if (operator === '.*' || operator === '->*') return right.kind === 'member-pointer' ? right.to : unknownFrom(right);

  const isComparison = comparison.test(operator);
  if (isComparison && (left.kind === 'class' || right.kind === 'class' || isOpaque(left) || isOpaque(right))) {
    // C++20 rewrites and reverses comparisons.
    const rewritten = operator === '==' || operator === '!=' ? 'operator==' : 'operator<=>';
    for (const [object, other] of operator === '=='
      ? [[right, left]]
      : [
          [left, right],
          [right, left],
        ]) {
      const hasMember = object?.kind === 'class' && lookupInType(object, rewritten).entities.length > 0;
      if (object && other && (hasMember || isOpaque(object)))
        applyOperator(walk, expression, scope, rewritten, object, [other]);
    }
  }
  const result = applyOperator(walk, expression, scope, `operator${operator}`, left, [right], [expression.right]);
  const isLogical = operator === '&&' || operator === '||';
  if (!result && operator === '=') convert(walk, expression.right, right, qualified(left, true, '&'), scope);
  else if (!result) {
    convert(walk, expression.left, left, builtin(isLogical ? 'bool' : 'int'), scope);
    convert(walk, expression.right, right, builtin(isLogical ? 'bool' : 'int'), scope);
  }
  if (isComparison || isLogical) return result && !isOpaque(result) ? result : builtin('bool');
  if (operator.endsWith('=')) return result && !isOpaque(result) ? result : left;
  return result ?? builtinResult(operator, left, right);
}

export function walkSubscript(walk: Walk, expression: ExpressionOf<'subscript'>, scope: Scope): Type {
  const object = walkExpression(walk, expression.object, scope);
  const args = walkItems(walk, expression.args, scope);
  if (object.kind === 'pointer' || object.kind === 'array') return pointeeOf(object) ?? unknownType;
  return (
    applyOperator(walk, expression, scope, 'operator[]', object, args, expression.args.items) ?? unknownFrom(object)
  );
}
