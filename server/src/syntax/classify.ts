// Guesses without lookup whether a run of tokens is a type, a declaration or an expression.
import { builtinTypeWords, classKeys, decltypeWords, noiseWords, setOf, specifierWords } from './keywords';
import type { Token } from './lexer';
import { hasMacroShape } from './macro-roles';
import {
  afterAttributes,
  attributeLength,
  isBraces,
  isName,
  isParens,
  isPointerOperator,
  isQualifier,
  isSquares,
  splitAt,
  type Tokens,
} from './tokens';

/** A `type` may carry a parameter's name and default. */
export type Reading = 'type' | 'expression' | 'either';

/** These can also start an expression: `int(x)`, `typename T::type{}`. */
const constructibleWords = new Set([...builtinTypeWords, ...decltypeWords, 'auto', 'typename']);
const onlyTypeWords = new Set([...classKeys, ...noiseWords, ...specifierWords, ...setOf('const volatile enum')]);
const declarationWords = setOf('using namespace static_assert _Static_assert template');

export function startsConstruction(token: Token): boolean {
  return token.kind === 'keyword' && constructibleWords.has(token.text);
}

/** `(*name)`, `(&)` or `(CALL *name)`, as in a pointer to a function or an array. */
export function holdsPointerDeclarator(group: Token | undefined): boolean {
  if (!isParens(group)) return false;
  const first = group.inner[0];
  const second = group.inner[1];
  if (isPointerOperator(first) || first?.text === '^') return true;
  const isConvention = first !== undefined && (noiseWords.has(first.text) || hasMacroShape(first.text));
  return isConvention && isPointerOperator(second);
}

export function readingOf(tokens: Tokens): Reading {
  const from = afterAttributes(tokens, 0);
  const first = tokens[from];
  if (!first) return 'either';
  if (tokens.length === 1 && isName(first)) return 'either';
  if (from > 0 || first.text === '...' || onlyTypeWords.has(first.text)) return 'type';
  if (first.text === 'this') return isName(tokens[1]) || tokens[1]?.kind === 'keyword' ? 'type' : 'expression';
  if (!isName(first) && !startsConstruction(first)) return 'expression';
  let reading: Reading = isName(first) ? 'either' : 'type';
  for (let at = 1; at < tokens.length; at++) {
    const previous = tokens[at - 1];
    const token = tokens[at];
    const next = tokens[at + 1];
    if (!token) break;
    if (token.text === '=' && at > 0) return reading === 'either' && at < 3 ? 'expression' : reading;
    if (token.text === '->' && isParens(previous) && first.text === 'auto') return 'type';
    if (attributeLength(tokens, at) > 0 || token.kind === 'member-pointer') return 'type';
    if (isName(token)) {
      if (isName(previous) || previous?.text === '...') reading = 'type';
      else if (isPointerOperator(previous) && tokens[at - 2]?.kind === 'group' && !decltypeWords.has(first.text)) {
        if (!hasMacroShape(first.text)) return 'expression';
      }
    } else if (isPointerOperator(token)) {
      if (!next || next.text === '...' || next.text === '=') reading = 'type';
      else if (isParens(next) && next.inner.length === 0) reading = 'type';
    } else if (isParens(token)) {
      if (decltypeWords.has(previous?.text ?? '') || previous?.text === 'noexcept') continue;
      if (holdsPointerDeclarator(token) && (isParens(next) || isSquares(next))) {
        if (token.inner.length === 1 || token.inner[0]?.kind === 'member-pointer') return 'type';
      } else if (previous?.kind !== 'identifier' || !hasMacroShape(previous.text)) {
        const inner = readingOfList(token);
        if (inner === 'expression') return inner;
        if (inner === 'type') reading = inner;
      }
    } else if (isQualifier(token) || noiseWords.has(token.text)) reading = 'type';
    else if (startsConstruction(token)) {
      if (isPointerOperator(previous)) return 'expression';
      reading = 'type';
    } else if (!isSquares(token) && token.text !== '...' && token.text !== 'noexcept') {
      if (!onlyTypeWords.has(token.text)) return 'expression';
      reading = 'type';
    }
  }
  return reading;
}

/** Whether parentheses hold parameters or arguments. The first item that shows it decides. */
function readingOfList(group: Token): Reading {
  for (const item of splitAt(group.inner, ',')) {
    const reading = readingOf(item);
    if (reading !== 'either') return reading;
  }
  return 'either';
}

/** For a statement without its `;`. As a condition, a declaration must have an initialiser. */
export function isDeclaration(tokens: Tokens, asCondition = false): boolean {
  let at = afterAttributes(tokens, 0);
  const first = tokens[at];
  if (!first) return false;
  if (first.text === '__extension__') return isDeclaration(tokens.slice(at + 1, at + 20), asCondition);
  if (onlyTypeWords.has(first.text) || declarationWords.has(first.text)) return true;
  if (!isName(first) && !startsConstruction(first)) return false;
  const hasOperand = decltypeWords.has(first.text) || first.text === 'typename';
  const isMacroType = hasMacroShape(first.text) && isParens(tokens[at + 1]) && isName(tokens[at + 2]);
  at += hasOperand || isMacroType ? 2 : 1;
  const second = tokens[at];
  if (isParens(second)) {
    const next = tokens[at + 1];
    if (!holdsPointerDeclarator(second) || !(isParens(next) || isSquares(next))) return false;
    if (!isName(first) || second.inner[0]?.kind === 'member-pointer') return true;
    return isParens(next) && (tokens[at + 2]?.text === '=' || readingOfList(next) === 'type');
  }
  if (!isName(first)) return !isBraces(second);
  if (isName(second) || second?.kind === 'member-pointer') return true;
  if (second && (onlyTypeWords.has(second.text) || startsConstruction(second))) return true;
  if (!isPointerOperator(second)) return false;
  while (isPointerOperator(tokens[at]) || isQualifier(tokens[at]) || noiseWords.has(tokens[at]?.text ?? '')) at++;
  if (holdsPointerDeclarator(tokens[at])) return !asCondition && isParens(tokens[at + 1]);
  if (tokens[at]?.kind !== 'identifier') return false;
  const after = tokens[at + 1];
  if (after?.text === '=' || (isBraces(after) && !(asCondition && second?.text === '&&'))) return true;
  if (asCondition || second?.text === '&&') return false;
  if (isParens(after) || isSquares(after)) return /^(|=|,|\[\]|\{\})$/.test(tokens[at + 2]?.text ?? '');
  return !after || after.text === ',' || isName(after) || attributeLength(tokens, at + 1) > 0;
}
