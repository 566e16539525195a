import { otherBranch } from '../syntax/alternatives';
import { readingOf } from '../syntax/classify';
import { readQualifiers } from '../syntax/declarator-mask';
import type { OperandForm } from '../syntax/expression-mask';
import { detached, type Token } from '../syntax/lexer';
import { indexOfText, isAngles, isBraces, isName, isParens, splitAt, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { Capture, Expression, ExpressionOf } from './expressions';
import { holdsStatements, lowerArguments, lowerExpression } from './lower-expressions';
import { lowerName } from './lower-names';
import { lowerBlock, lowerStatements } from './lower-statements';
import { lowerTemplateHead } from './lower-templates';
import { lowerParameters, lowerType, trailingReturn, tryType } from './lower-types';
import { namelessSelection } from './bodies';
import type { Lowering } from './lowering';

const longestString = 40;

function literalType({ kind, text }: Token): ExpressionOf<'literal'>['type'] {
  if (kind === 'keyword') return text === 'nullptr' ? 'nullptr' : 'bool';
  if (kind === 'number' && text.length === 1) return 'integer';
  if (kind !== 'number') return /["']$/.test(text) ? (kind === 'string' ? 'string' : 'char') : 'user';
  if (/^(0[xX][\da-fA-F']+|0[bB][01']+|[\d']+)([uUlLzZ]*|u?i\d+)$/.test(text)) return 'integer';
  return /^(0[xX][\da-fA-F'.]+[pP][+-]?\d+|[\d'.]+([eE][+-]?\d+)?)([fFlLqQ]\d*)?$/.test(text) ? 'floating' : 'user';
}

function lowerLiteral(token: Token, { start, end }: Span): Expression {
  return { kind: 'literal', start, end, type: literalType(token), text: detached(token.text.slice(0, longestString)) };
}

/** Lowers what the parser saw as one name. */
export function lowerOperand(token: Token, lowering: Lowering): Expression {
  const { start, end } = token;
  if (isName(token)) return { kind: 'name', start, end, name: lowerName(token, lowering) };
  if (token.kind === 'hole') return lowerCompound(token, lowering);
  if (isParens(token)) return lowerParenthesized(token, lowering);
  if (isBraces(token)) {
    if (holdsStatements(token.inner)) return lowerStatementsAsExpression(token.inner, token, lowering);
    if (token.inner.length === 0) lowering.selected?.add(namelessSelection);
    return { kind: 'list', start, end, args: lowerArguments(token, lowering) };
  }
  if (token.text === 'this') return { kind: 'this', start, end };
  return token.text === 'throw' ? { kind: 'opaque', start, end, parts: [] } : lowerLiteral(token, token);
}

function lowerParenthesized(group: Token, lowering: Lowering): Expression {
  const { start, end, inner } = group;
  if (indexOfText(inner, otherBranch) < inner.length) {
    const parts = splitAt(inner, otherBranch).map((value) => lowerExpression(value, lowering, group));
    return { kind: 'opaque', start, end, parts };
  }
  const dots = indexOfText(inner, '...');
  const isFold = dots < inner.length && (dots === 0 || inner[dots - 1]?.kind === 'punctuator');
  if (isFold) {
    const operands = [inner.slice(0, Math.max(0, dots - 1)), inner.slice(dots + 2)].filter((run) => run.length > 0);
    return { kind: 'opaque', start, end, parts: operands.map((operand) => lowerExpression(operand, lowering)) };
  }
  // Only a macro takes a type or nothing in parentheses.
  if (inner.length === 0 || (readingOf(inner) === 'type' && inner.at(-1)?.kind !== 'group')) {
    return { kind: 'opaque', start, end, parts: [] };
  }
  return { kind: 'parenthesized', start, end, inner: lowerExpression(inner, lowering) };
}

/** Statements inside an expression, as a macro's argument or in GNU's `({ ... })`, get a lambda for their scope. */
export function lowerStatementsAsExpression(tokens: Tokens, { start, end }: Span, lowering: Lowering): Expression {
  const body = { kind: 'block' as const, start, end, statements: lowerStatements(tokens, lowering, true) };
  const captures: Capture[] = [{ start, end: start, byReference: true }];
  return { kind: 'opaque', start, end, parts: [{ kind: 'lambda', start, end, captures, parameters: [], body }] };
}

function lowerCompound(hole: Token, lowering: Lowering): Expression {
  const { start, end, inner } = hole;
  const first = inner[0] ?? hole;
  const second = inner[1] ?? hole;
  const last = inner.at(-1) ?? hole;
  switch (hole.text as OperandForm) {
    case 'strings':
      return lowerLiteral(inner.find((token) => token.kind === 'string') ?? first, hole);
    case 'lambda':
      return lowerLambda(hole, first, last, lowering);
    case 'new':
      return lowerNew(hole, lowering);
    case 'cast': {
      const style = first.text.slice(0, -'_cast'.length) as 'static' | 'dynamic' | 'const' | 'reinterpret';
      const type = lowerType(second.inner, lowering, second);
      return { kind: 'cast', start, end, style, type, operand: lowerExpression(last.inner, lowering, last) };
    }
    case 'construct': {
      const type = lowerType(inner.slice(0, -1), lowering, hole);
      return { kind: 'construct', start, end, type, args: lowerArguments(last, lowering) };
    }
    case 'unevaluated': {
      const keyword = /alignof/i.test(first.text) ? 'alignof' : first.text;
      const isType = keyword === 'alignof' || (keyword !== 'noexcept' && readingOf(last.inner) === 'type');
      const type = isType ? tryType(last.inner, lowering) : undefined;
      if (type) return { kind: 'unevaluated', start, end, keyword, operands: [], type };
      return { kind: 'unevaluated', start, end, keyword, operands: [lowerExpression(last.inner, lowering, last)] };
    }
    case 'requires': {
      const parameters = isParens(second) ? { parameters: lowerParameters(second, lowering).parameters } : {};
      const operands = splitAt(last.inner, ';').flatMap((each) => lowerRequirement(each, lowering));
      return { kind: 'unevaluated', start, end, keyword: 'requires', operands, ...parameters };
    }
  }
}

function lowerRequirement(tokens: Tokens, lowering: Lowering): Expression[] {
  const first = tokens[0];
  if (!first) return [];
  if (isBraces(first)) {
    const result = tokens.slice(indexOfText(tokens, '->') + 1);
    return [first.inner, result].filter((run) => run.length > 0).map((run) => lowerExpression(run, lowering));
  }

  return [
    lowerExpression(first.text === 'typename' || first.text === 'requires' ? tokens.slice(1) : tokens, lowering, first),
  ];
}

function lowerNew(hole: Token, lowering: Lowering): Expression {
  const tokens = hole.inner.slice(1);
  const last = tokens.at(-1);
  const isDecltype = /decltype|typeof/.test(tokens.at(-2)?.text ?? '');
  const args = tokens.length > 1 && (isParens(last) || isBraces(last)) && !isDecltype ? tokens.pop() : undefined;
  const placement = tokens.length > 1 && isParens(tokens[0]) ? tokens.shift() : undefined;
  const only = tokens[0];
  const type = lowerType(tokens.length === 1 && isParens(only) ? only.inner : tokens, lowering, hole);
  const expression: Expression = { kind: 'new', start: hole.start, end: hole.end, type };
  if (args) expression.args = lowerArguments(args, lowering);
  if (placement) expression.placement = lowerArguments(placement, lowering);
  return expression;
}

function lowerCapture(tokens: Tokens, list: Token, lowering: Lowering): Capture {
  const capture: Capture = { start: (tokens[0] ?? list).start, end: (tokens.at(-1) ?? list).end };
  const at = tokens.findIndex((token) => token.kind === 'identifier' || token.text === 'this');
  const name = tokens[at];
  const next = tokens[at + 1];
  if (tokens[0]?.text === '&' || (name?.text === 'this' && at === 0)) capture.byReference = true;
  if (name?.text === 'this') capture.this = true;
  else if (name) capture.name = lowerName(name, lowering);
  if (name && next?.text === '=') capture.value = lowerExpression(tokens.slice(at + 2), lowering, next);
  else if (name && next?.kind === 'group') capture.value = lowerExpression(next.inner, lowering, next);
  return capture;
}

function lowerLambda(hole: Token, list: Token, block: Token, lowering: Lowering): Expression {
  const tokens = hole.inner;
  const captures = splitAt(list.inner, ',').map((capture) => lowerCapture(capture, list, lowering));
  let at = 1;
  const angles = isAngles(tokens[at]) ? tokens[at++] : undefined;
  while (tokens[at]?.text === '__device__' || tokens[at]?.text === '__host__') at++;
  at = readQualifiers(tokens, at, [], []) < tokens.length - 1 ? indexOfText(tokens, '()', at) : at;
  const parameterList = isParens(tokens[at]) ? tokens[at++] : undefined;
  const qualifiers: Token[] = [];
  if (readQualifiers(tokens, at, qualifiers, []) !== tokens.length - 1)
    lowering.damage({ start: list.end, end: block.start });
  const parameters = parameterList ? lowerParameters(parameterList, lowering).parameters : [];
  const { start, end } = hole;
  const lambda: Expression = { kind: 'lambda', start, end, captures, parameters, body: lowerBlock(block, lowering) };
  if (angles) lambda.template = lowerTemplateHead({ keyword: angles, parameters: angles, requires: [] }, lowering);
  const returns = trailingReturn(qualifiers, lowering);
  if (returns) lambda.returns = returns;
  if (qualifiers.some((token) => token.text === 'mutable')) lambda.mutable = true;
  return lambda;
}
