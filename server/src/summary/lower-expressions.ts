import { isDeclaration } from '../syntax/classify';
import { maskExpression, operandWords, operatorOf } from '../syntax/expression-mask';
import type { Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import type { SyntaxNode } from '../syntax/parser';
import { isBraces, isLiteral, isName, isSquares, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import { addCues } from './cues';
import type { Arguments, Expression } from './expressions';
import { lowerName } from './lower-names';
import { lowerOperand, lowerStatementsAsExpression } from './lower-operands';
import { isType, lowerType } from './lower-types';
import type { Lowering } from './lowering';

/** Undefined, and nothing lowered, if the tokens are no expression. */
export function tryExpression(tokens: Tokens, lowering: Lowering): Expression | undefined {
  const first = tokens[0];
  if (!first || lowering.isTooDeep) return undefined;
  if (tokens.length === 1 && (isName(first) || isLiteral(first) || operandWords.has(first.text)))
    return lowerOperand(first, lowering);
  const isExpansion = tokens[tokens.length - 1]?.text === '...';
  const fragment = maskExpression(isExpansion ? tokens.slice(0, -1) : tokens);
  const tree = fragment && lowering.parse('expression', fragment);
  if (!tree) return undefined;
  const operand = lowerNode(tree, fragment.tokens, lowering);
  return isExpansion ? { kind: 'unary', ...spanOf(tokens), operator: '...', operand, postfix: true } : operand;
}

/** What does not parse is damaged. `around` is what to blame if there are no tokens. */
export function lowerExpression(tokens: Tokens, lowering: Lowering, around?: Span): Expression {
  return tryExpression(tokens, lowering) ?? salvage(tokens, lowering, around);
}

/** Keeps what stands in brackets. The names outside them stay strays, as their roles are unknown. */
export function salvage(tokens: Tokens, lowering: Lowering, around?: Span): Expression {
  const { start, end } = tokens.length === 0 && around ? around : spanOf(tokens);
  lowering.damage({ start, end });
  const groups = lowering.isTooDeep ? [] : tokens.filter((token) => token.kind === 'group');
  return { kind: 'opaque', start, end, parts: groups.flatMap((group) => lowerArguments(group, lowering).items) };
}

export function holdsStatements(tokens: Tokens): boolean {
  return tokens.some(
    (token) => token.text === ';' || (token.kind === 'keyword' && /^(if|for|while)$/.test(token.text)),
  );
}

function lowerDesignated(tokens: Tokens, lowering: Lowering): Expression | undefined {
  const first = tokens[0];
  const name = tokens[1];
  const next = tokens[2];
  if (first?.text === '.' && isName(name) && (next?.text === '=' || isBraces(next))) {
    const value = lowerExpression(tokens.slice(next.text === '=' ? 3 : 2), lowering, next);
    return { kind: 'designated', ...spanOf(tokens), name: lowerName(name, lowering), value };
  }
  if (!isSquares(first) || name?.text !== '=') return undefined;
  const parts = [lowerExpression(first.inner, lowering, first), lowerExpression(tokens.slice(2), lowering, name)];
  return { kind: 'opaque', ...spanOf(tokens), parts };
}

/** A macro's argument may also be a type, an operator, a declaration or statements. */
function lowerArgument(tokens: Tokens, list: Token, lowering: Lowering, ofMacro: boolean): Expression {
  const expression = tryExpression(tokens, lowering) ?? lowerDesignated(tokens, lowering);
  if (expression) return expression;
  const { start, end } = tokens.length > 0 ? spanOf(tokens) : list;
  if (tokens.length <= 1 || isType(tokens, lowering)) {
    if (!tokens.some((token) => token.kind === 'group' && token.text !== '()')) {
      if (!ofMacro && tokens[0]?.kind === 'punctuator') lowering.damage({ start, end });
      return { kind: 'opaque', start, end, parts: [] };
    }
  }
  const isCode = holdsStatements(tokens) || tokens[0]?.kind === 'keyword' || isDeclaration(tokens);
  if (ofMacro && isCode && !lowering.isTooDeep) return lowerStatementsAsExpression(tokens, { start, end }, lowering);
  return salvage(tokens, lowering);
}

export function lowerArguments(list: Token, lowering: Lowering, ofMacro = false): Arguments {
  const { start, end, inner } = list;
  lowering.depth++;
  const items =
    isBraces(list) && holdsStatements(inner)
      ? [lowerStatementsAsExpression(inner, list, lowering)]
      : splitAt(inner, ',').map((item) => lowerArgument(item, list, lowering, ofMacro));
  lowering.depth--;
  return isBraces(list) ? { start, end, items, braces: true } : { start, end, items };
}

function lowerNode(node: SyntaxNode | undefined, tokens: Tokens, lowering: Lowering): Expression {
  const first = tokens[node?.first ?? 0];
  const last = tokens[node?.last ?? tokens.length - 1];
  const span = { start: first?.start ?? 0, end: last?.end ?? 0 };
  lowering.depth++;
  const expression = node && first && last && !lowering.isTooDeep && lowerKnown(node, tokens, first, last, lowering);
  lowering.depth--;
  if (expression && lowering.cues) addCues(expression, lowering.cues);
  if (expression) return expression;
  lowering.damage(span);
  return { kind: 'opaque', ...span, parts: [] };
}

function lowerKnown(
  node: SyntaxNode,
  tokens: Tokens,
  first: Token,
  last: Token,
  lowering: Lowering,
): Expression | undefined {
  const start = first.start;
  const end = last.end;
  const { children } = node;
  const left = children[0];
  const right = children[children.length - 1];
  const lower = (child: SyntaxNode | undefined) => lowerNode(child, tokens, lowering);
  const unary = (): Expression => ({ kind: 'unary', start, end, operator: operatorOf(first), operand: lower(right) });
  switch (node.type) {
    case 'identifier':
      return lowerOperand(first, lowering);
    case 'field_expression': {
      if (!last.text) lowering.damage({ start, end });
      const member: Expression = { kind: 'member', start, end, object: lower(left), name: lowerName(last, lowering) };
      lowering.selected?.add(member.name.text);
      if (tokens[node.last - 1]?.text === '->') member.arrow = true;
      return member;
    }
    case 'call_expression': {
      const isOnName = node.last === node.first + 1 && isName(first);
      if (isBraces(last) && isOnName) {
        const type = lowerType([first], lowering, first);
        return { kind: 'construct', start, end, type, args: lowerArguments(last, lowering) };
      }
      if (isBraces(last)) return undefined;
      if (isOnName && /^(__builtin_)?offsetof$/.test(first.text)) return lowerOffsetOf(first, last, lowering);
      const ofMacro = isOnName && (hasMacroShape(first.text) || first.text.includes('assert'));
      return { kind: 'call', start, end, callee: lower(left), args: lowerArguments(last, lowering, ofMacro) };
    }
    case 'subscript_expression':
      return isSquares(last)
        ? { kind: 'subscript', start, end, object: lower(left), args: lowerArguments(last, lowering) }
        : { kind: 'unary', start, end, operator: last.text, operand: lower(left), postfix: true };
    case 'unary_expression':
    case 'pointer_expression':
    case 'update_expression':
      if (first.text === 'delete') return { kind: 'delete', start, end, operand: lower(right) };
      if (first.text === 'sizeof')
        return { kind: 'unevaluated', start, end, keyword: 'sizeof', operands: [lower(right)] };
      return unary();
    case 'cast_expression':
      return {
        kind: 'cast',
        start,
        end,
        style: 'c',
        type: lowerType(first.inner, lowering, first),
        operand: lower(right),
      };
    case 'assignment_expression':
    case 'binary_expression':
    case 'comma_expression': {
      if (right?.first === node.first + 1) return unary();
      const sign = tokens[(left?.last ?? 0) + 1];
      if (!sign) return undefined;
      const operator = operatorOf(sign);
      return { kind: 'binary', start, end, operator, operatorAt: sign.start, left: lower(left), right: lower(right) };
    }
    case 'conditional_expression': {
      const condition = lower(left);
      const whenTrue = children.length > 2 ? { whenTrue: lower(children[1]) } : {};
      return { kind: 'conditional', start, end, condition, ...whenTrue, whenFalse: lower(right) };
    }
    default:
      return undefined;
  }
}

/** The member stays a stray: as a plain name it would be looked up in the wrong scope. */
function lowerOffsetOf(keyword: Token, list: Token, lowering: Lowering): Expression {
  keyword.accounted = true;
  const type = lowerType(splitAt(list.inner, ',')[0] ?? [], lowering, list);
  return { kind: 'unevaluated', start: keyword.start, end: list.end, keyword: 'offsetof', operands: [], type };
}
