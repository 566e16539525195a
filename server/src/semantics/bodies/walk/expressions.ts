import type { Arguments, Expression, ExpressionOf } from '../../../summary/expressions';
import type { Span } from '../../../text/span';
import { deduceFrom, isDeduced } from '../analysis';
import type { Entity } from '../../entities';
import type { ExpressionFacts } from '../reference';
import { enterTemplates, type Scope } from '../../names/scope';
import { typeOfInteger } from '../../types/arithmetic';
import { resolveType } from '../../types/type-resolution';
import { asConst, builtin, decayed, pointerTo, unknownFrom, unknownType, type Type } from '../../types/types';
import { walkCall } from './calls';
import { walkParameters } from './declarations';
import { walkConditional } from './conditional';
import { convert } from './conversions';
import { construct, destroy, initialize } from './implicit';
import { valueOfMacro } from './macro-uses';
import { asCaptured, thisTypeIn, typeOfValue, walkMember, walkNameExpression } from './members';
import { walkName, walkTemplateHeads, walkType } from './names';
import { walkBinary, walkSubscript, walkUnary } from './operators';
import { walkStatement } from './statements';
import type { Walk } from './walk';

/** Records an expression, and makes it the parent of what is walked until `leave`. */
export function enter(walk: Walk, expression: Expression, scope: Scope): ExpressionFacts {
  const { parent, statement } = walk;
  const facts: ExpressionFacts = { type: unknownType, scope, parent, statement, reference: undefined };
  walk.analysis.expressions.set(expression, facts);
  walk.parent = expression;
  return facts;
}

export function leave(walk: Walk, facts: ExpressionFacts, type: Type): Type {
  walk.parent = facts.parent;
  return (facts.type = type);
}

export function walkExpression(walk: Walk, expression: Expression, scope: Scope): Type {
  // A macro's arguments were walked where they stand.
  const known = walk.expansion && walk.analysis.expressions.get(expression);
  return known ? known.type : leave(walk, enter(walk, expression, scope), typeOf(walk, expression, scope));
}

/** The types of some arguments, or nothing if a pack expansion or damage hides their number. */
export function walkItems(walk: Walk, args: Arguments, scope: Scope): Type[] | undefined {
  const types = args.items.map((item) => walkExpression(walk, item, scope));
  const hidesCount = (item: Expression): boolean =>
    item.kind === 'opaque' || (item.kind === 'unary' && item.operator === '...');
  return args.items.some(hidesCount) ? undefined : types;
}

const characterOf = ([prefix]: string): Type =>
  builtin(prefix === 'L' ? 'wchar_t' : prefix === 'u' ? 'char16_t' : prefix === 'U' ? 'char32_t' : 'char');

function typeOfLiteral({ type, text }: ExpressionOf<'literal'>): Type {
  switch (type) {
    case 'integer':
      return typeOfInteger(text);
    case 'floating':
      return builtin(/f$/i.test(text) ? 'float' : /l$/i.test(text) ? 'long double' : 'double');
    case 'bool':
      return builtin('bool');
    case 'char':
      return /^[LuU]?'(.|\\\w+|\\.)'$/.test(text) ? characterOf(text) : unknownType;
    case 'string':
      // What `u8` makes depends on the standard.
      return text.startsWith('u8') ? pointerTo(unknownType) : { kind: 'array', of: asConst(characterOf(text)) };
    case 'nullptr':
      return builtin('nullptr_t');
    case 'user':
      return unknownType;
  }
}

function typeOf(walk: Walk, expression: Expression, scope: Scope): Type {
  switch (expression.kind) {
    case 'literal':
      return typeOfLiteral(expression);
    case 'this':
      return pointerTo(thisTypeIn(scope) ?? unknownType);
    case 'name': {
      const { found } = walkNameExpression(walk, expression, scope);
      const type = typeOfValue(found, thisTypeIn(scope), expression.name.text);
      const isUnseen = type.kind === 'unknown' && found.entities[0]?.kind === 'external' && !expression.name.qualifier;
      if (isUnseen) return valueOfMacro(walk, expression, scope);
      return scope.lambdas.length > 0 ? asCaptured(type, found.entities[0], scope) : type;
    }
    case 'member': {
      const { found, reference } = walkMember(walk, expression, scope);
      return typeOfValue(found, reference.object, expression.name.text);
    }
    case 'call':
      return walkCall(walk, expression, scope);
    case 'unary':
      return walkUnary(walk, expression, scope);
    case 'binary':
      return walkBinary(walk, expression, scope);
    case 'subscript':
      return walkSubscript(walk, expression, scope);
    case 'parenthesized':
      return walkExpression(walk, expression.inner, scope);
    case 'lambda':
      return walkLambda(walk, expression, scope);
    case 'list':
      walkItems(walk, expression.args, scope);
      return unknownType;
    case 'designated':
      walk.refer(expression.name, scope, {
        form: 'name',
        name: expression.name.text,
        syntax: expression.name,
        targets: [],
        resolved: false,
      });
      return walkExpression(walk, expression.value, scope);
    case 'conditional':
      return walkConditional(walk, expression, scope);
    case 'cast': {
      walkType(walk, expression.type, scope);
      const type = resolveType(expression.type, scope);
      walkExpression(walk, expression.operand, scope);
      if (expression.style !== 'reinterpret') convert(walk, expression.operand, type, scope, 'direct');
      return type;
    }
    case 'construct':
    case 'new': {
      walkType(walk, expression.type, scope);
      const type = resolveType(expression.type, scope);
      if (expression.kind === 'new' && expression.placement) walkItems(walk, expression.placement, scope);
      const types = expression.args ? walkItems(walk, expression.args, scope) : [];
      walk.attach(expression, initialize(walk, expression.type, scope, type, expression.args, types, expression));
      if (expression.kind === 'new') return pointerTo(type.kind === 'array' ? type.of : type);
      destroy(walk, expression, scope, type);
      return type;
    }
    case 'delete': {
      const pointer = walkExpression(walk, expression.operand, scope);
      destroy(walk, expression, scope, pointer.kind === 'pointer' ? pointer.to : unknownFrom(pointer), true);
      return builtin('void');
    }
    case 'unevaluated':
      walk.inside('unevaluated', () => {
        const inner = expression.parameters ? walkParameters(walk, expression.parameters, scope) : scope;
        if (expression.type) walkType(walk, expression.type, inner);
        // The second operand of `offsetof` is a member of the first.
        const operands = expression.keyword === 'offsetof' ? inner.with({ open: true }) : inner;
        for (const operand of expression.operands) walkExpression(walk, operand, operands);
      });
      return expression.keyword === 'typeid'
        ? unknownType
        : builtin(/noexcept|requires/.test(expression.keyword) ? 'bool' : 'size_t');
    case 'opaque':
      for (const part of expression.parts) walkExpression(walk, part, scope.with({ open: true }));
      return unknownType;
  }
}

function walkLambda(walk: Walk, lambda: ExpressionOf<'lambda'>, outer: Scope): Type {
  const entities: Entity[] = [];
  const copy = (at: Span, type: Type): void => {
    if (type.kind === 'class') construct(walk, at, outer, decayed(type), [{ type, category: 'lvalue' }]);
  };
  for (const capture of lambda.captures) {
    const { name, value } = capture;
    if (name && value) {
      const given = walkExpression(walk, value, outer);
      const type: Type = capture.byReference ? { ...given, reference: '&' } : decayed(given);
      if (type.kind === 'class') convert(walk, value, type, outer);
      entities.push(
        walk.local(outer, name, { name: name.text, declaration: capture, role: 'capture', type, initializer: value }),
      );
    } else if (name) {
      const [variable] = walkName(walk, name, outer, 'any').targets;
      if (!capture.byReference && variable?.kind === 'local') copy(name, variable.type);
    } else if (capture.this && !capture.byReference) {
      copy(capture, thisTypeIn(outer) ?? unknownType);
    }
  }
  const heads = lambda.template && [lambda.template];
  const templated = enterTemplates(outer.with({ entities, lambda }), heads);
  walkTemplateHeads(walk, heads, templated);
  const scope = walkParameters(walk, lambda.parameters, templated);
  if (lambda.returns) walkType(walk, lambda.returns, scope);

  const enclosing = walk.returns;
  const declared = lambda.returns && !isDeduced(lambda.returns) ? resolveType(lambda.returns, scope) : undefined;
  walk.returns = { declared, copies: !lambda.returns };
  walkStatement(walk, lambda.body, scope);
  const deduced = walk.returns.deduced ?? builtin('void');
  walk.returns = enclosing;
  const returns = declared ?? (lambda.returns ? deduceFrom(lambda.returns, deduced) : decayed(deduced));
  return { kind: 'lambda', expression: lambda, scope: outer, returns };
}
