import { holdsPointerDeclarator, readingOf, startsConstruction } from './classify';
import { alternativeOperators, builtinTypeWords, castWords, decltypeWords, setOf } from './keywords';
import { makeToken, type Token } from './lexer';
import { hasMacroShape } from './macro-roles';
import { respelled, respellings } from './respellings';
import { fold, isAngles, isBraces, isLiteral, isName, isParens, isQualifier, isSquares, type Tokens } from './tokens';

/** One bracket level of code as the parser reads it: a spelling for each token. */
export interface Fragment {
  tokens: Token[];
  spellings: string[];
}

/** The text of a hole that is one operand. */
export type OperandForm = 'strings' | 'lambda' | 'new' | 'cast' | 'construct' | 'unevaluated' | 'requires';

const prefixOperators = setOf('! ~ + - * & ++ -- sizeof delete co_await throw co_yield');
const binaryOperators = setOf(`+ - * / % ^ & | && || << >> < > <= >= <=> == != = += -= *= /= %= ^= &= |= <<= >>= , ? :
  .* ->*`);
const unevaluatedWords = setOf('sizeof alignof __alignof __alignof__ _Alignof noexcept typeid');
export const operandWords = setOf('this true false nullptr');

export function operatorOf(token: Token): string {
  return token.kind === 'keyword' ? (alternativeOperators.get(token.text) ?? token.text) : token.text;
}

/** Adjacent strings, and the macros between them that must be strings too. */
function stringsEnd(tokens: Tokens, from: number): number {
  let at = from;
  let hasString = false;
  for (let token = tokens[at]; token; token = tokens[at]) {
    if (token.kind === 'string') hasString = true;
    else if (token.kind !== 'identifier') break;
    at += token.kind === 'identifier' && isParens(tokens[at + 1]) ? 2 : 1;
  }
  return hasString ? at : from;
}

function typeWordsEnd(tokens: Tokens, at: number): number {
  const text = tokens[at]?.text ?? '';
  if (decltypeWords.has(text) || /^(typename|struct|class|union|enum)$/.test(text)) return at + 2;
  if (!builtinTypeWords.has(text)) return at + 1;
  while (builtinTypeWords.has(tokens[at]?.text ?? '')) at++;
  return at;
}

function newEnd(tokens: Tokens, from: number): number {
  let at = from + 1;
  if (isParens(tokens[at]) && (isName(tokens[at + 1]) || tokens[at + 1]?.kind === 'keyword')) at++;
  while (isQualifier(tokens[at])) at++;
  at = typeWordsEnd(tokens, at);
  while (isQualifier(tokens[at]) || tokens[at]?.text === '*' || isSquares(tokens[at])) at++;
  return isParens(tokens[at]) || isBraces(tokens[at]) ? at + 1 : at;
}

/** The form and end of an operand of several tokens. */
function compoundOperand(tokens: Tokens, at: number, token: Token): [OperandForm, number] | undefined {
  const next = tokens[at + 1];
  if (token.kind === 'string' || (token.kind === 'identifier' && hasMacroShape(token.text))) {
    const end = stringsEnd(tokens, at);
    return end > at + 1 ? ['strings', end] : undefined;
  }
  if (token.kind === 'identifier') {
    if (next?.kind === 'string') return ['strings', stringsEnd(tokens, at)];
    const body = isParens(next) ? at + 2 : at + 1;
    return token.text === 'requires' && isBraces(tokens[body]) ? ['requires', body + 1] : undefined;
  }
  if (isSquares(token)) {
    let body = at + 1;
    while (body < tokens.length && !isBraces(tokens[body])) body++;
    return body < tokens.length ? ['lambda', body + 1] : undefined;
  }
  if (token.kind !== 'keyword') return undefined;
  if (token.text === 'new') return ['new', newEnd(tokens, at)];
  if (castWords.has(token.text)) return isAngles(next) && isParens(tokens[at + 2]) ? ['cast', at + 3] : undefined;
  if (unevaluatedWords.has(token.text)) {
    const operand = next?.text === '...' ? at + 2 : at + 1;
    return isParens(tokens[operand]) ? ['unevaluated', operand + 1] : undefined;
  }
  if (!startsConstruction(token)) return undefined;
  const args = typeWordsEnd(tokens, at);
  return isParens(tokens[args]) || isBraces(tokens[args]) ? ['construct', args + 1] : undefined;
}

function isCast(group: Token, next: Token | undefined, afterNext: Token | undefined): boolean {
  if (!next || group.inner.length === 0) return false;
  const sign = operatorOf(next);
  if (isName(next) || isLiteral(next) || sign === '!' || sign === '~' || isBraces(next)) return true;
  if (next.kind === 'keyword') return !alternativeOperators.has(next.text);
  if (!isParens(next) && !prefixOperators.has(sign)) return false;
  if (isParens(next) && next.inner.length === 0) return false;
  const reading = readingOf(group.inner);
  // `(int(a)) - b` holds a conversion.
  if (reading === 'type') return !isParens(group.inner.at(-1)) || group.inner.some(holdsPointerDeclarator);
  if (reading === 'expression' || group.inner.length > 1) return false;
  // A lone name is seldom put in parentheses, but `(std::min)(a, b)` is. A prefix operator touches its operand.
  if (isParens(next)) {
    const isAnotherCast =
      isName(afterNext) || isLiteral(afterNext) || afterNext?.text === '~' || afterNext?.text === '!';
    return isAnotherCast || /_t$|_type$/.test(group.inner[0]?.text ?? '');
  }
  return afterNext?.start === next.end && (sign === '-' || !isLiteral(afterNext));
}

/** Undefined if the tokens cannot be an expression. */
export function maskExpression(tokens: Tokens): Fragment | undefined {
  const fragment: Fragment = { tokens: [], spellings: [] };
  const add = (token: Token, spelling: string) => {
    fragment.tokens.push(token);
    fragment.spellings.push(spelling);
  };
  let wantsOperand = true;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const next = tokens[at + 1];
    if (!token || token.text === '__extension__') continue;
    const sign = operatorOf(token);
    if (!wantsOperand) {
      if (sign === '.' || sign === '->') {
        if (next && !isName(next)) return undefined;
        add(token, sign);
        // Half-typed: the member has no name yet.
        add(next ?? makeToken('identifier', '', token.end, token.end), respellings.operand);
        at++;
      } else if (isSquares(token)) add(token, respellings.subscript);
      else if (isParens(token) || isBraces(token)) add(token, respelled(sign));
      else if (sign === '++' || sign === '--') add(token, respellings.postfix);
      else if (binaryOperators.has(sign)) {
        add(token, respelled(sign));
        wantsOperand = true;
      } else if (!isCallGuard(token, next)) return undefined;
      continue;
    }
    const compound = compoundOperand(tokens, at, token);
    wantsOperand = false;
    if (compound) {
      add(fold('hole', compound[0], tokens.slice(at, compound[1])), respellings.operand);
      at = compound[1] - 1;
    } else if (isParens(token) && isCast(token, next, tokens[at + 2])) {
      add(token, respellings.cast);
      wantsOperand = true;
    } else if (isName(token) || isLiteral(token) || isParens(token) || isBraces(token) || operandWords.has(sign)) {
      add(token, respellings.operand);
    } else if (sign === 'throw' && (!next || next.text === ':' || next.text === ',')) add(token, respellings.operand);
    else if (prefixOperators.has(sign) || (sign === ':' && tokens[at - 1]?.text === '?')) {
      add(token, respelled(sign));
      if (sign === 'delete' && isSquares(next) && next.inner.length === 0) at++;
      wantsOperand = true;
    } else return undefined;
  }
  return wantsOperand ? undefined : fragment;
}

/** The empty macro in `max NO_EXPANSION (a, b)`. */
function isCallGuard(token: Token, next: Token | undefined): boolean {
  return token.kind === 'identifier' && hasMacroShape(token.text) && isParens(next);
}
