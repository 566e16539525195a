import { alternativeOperators, decltypeWords } from './keywords';
import type { Token } from './lexer';
import { hasMacroShape } from './macro-roles';
import { compactText, fold, isAngles, isParens, isSquares, type Tokens } from './tokens';

const mostParts = 64;

/** Folds `operator<` and its kin, before their signs are taken for brackets. Conversions wait for their types. */
export function foldOperatorNames(tokens: Token[]): Token[] {
  const output: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const sign = tokens[at + 1];
    const next = tokens[at + 2];
    if (!token) break;
    let symbol = '';
    let length = 2;
    if (token.text === 'operator' && sign) {
      if (sign.text === 'new' || sign.text === 'delete') {
        [symbol, length] = isSquares(next) ? [` ${sign.text}[]`, 3] : [` ${sign.text}`, 2];
      } else if (sign.text === '""' && (next?.kind === 'identifier' || next?.kind === 'keyword'))
        [symbol, length] = [`""${next.text}`, 3];
      else if (sign.text === 'co_await') symbol = ' co_await';
      else if (sign.kind === 'string' || sign.kind === 'group') symbol = sign.text;
      else if (sign.kind === 'punctuator' && sign.text !== '::' && sign.text !== ';') symbol = sign.text;
      else symbol = alternativeOperators.get(sign.text) ?? '';
    }
    output.push(symbol ? fold('operator', `operator${symbol}`, tokens.slice(at, at + length)) : token);
    if (symbol) at += length - 1;
  }
  return output;
}

/** The type of a conversion runs up to its parameter list. */
function conversionEnd(tokens: Tokens, at: number): number {
  const last = Math.min(tokens.length, at + mostParts);
  for (at++; at < last; at++) {
    const text = tokens[at]?.text ?? '';
    if (/^([;,]|\{\}|operator)$/.test(text)) break;
    if (text === '()' && !decltypeWords.has(tokens[at - 1]?.text ?? '') && !isParens(tokens[at + 1])) break;
  }
  return at;
}

/** `CAT(a, b)<T>` or `CAT(a, b)::type`. The call's text stands as the name, which no lookup will find. */
function isMadeName(tokens: Tokens, at: number): boolean {
  const macro = tokens[at];
  const list = tokens[at + 1];
  const next = tokens[at + 2];
  if (!macro || !isParens(list) || (!isAngles(next) && next?.text !== '::') || !hasMacroShape(macro.text)) return false;
  return (
    macro.kind === 'identifier' && (isAngles(next) || next.start <= list.end || tokens[at - 1]?.text === 'typename')
  );
}

/** Appends the part of a name at `at`, with its template arguments, and returns the index after it. */
function readPart(tokens: Tokens, at: number, parts: Token[], mayBeDestructor: boolean): number {
  const token = tokens[at];
  const next = tokens[at + 1];
  if (!token) return at;
  let end = at + 1;
  if (isMadeName(tokens, at) && next) {
    parts.push(fold('operator', compactText([token, next]), [token, next]));
    end++;
  } else if (token.kind === 'identifier' || token.kind === 'operator') parts.push(token);
  else if (token.text === '~' && mayBeDestructor && next?.kind === 'identifier') {
    parts.push(fold('operator', `~${next.text}`, [token, next]));
    end++;
  } else if (token.text === 'operator') {
    end = conversionEnd(tokens, at);
    const type = foldNames(tokens.slice(at + 1, end));
    parts.push(fold('operator', `operator ${compactText(type)}`, [token, ...type]));
  } else if (decltypeWords.has(token.text) && isParens(next) && tokens[at + 2]?.text === '::') {
    parts.push(fold('operator', 'decltype', [token, next]));
    end++;
  } else return at;
  const args = tokens[end];
  return isAngles(args) && parts.push(args) ? end + 1 : end;
}

/** `EXPORT ::std::string f();` */
function isMacroBeforeGlobal(parts: Tokens, scope: Token, next: Token | undefined): boolean {
  const word = parts[0];
  return (
    parts.length === 1 && !!word && scope.start > word.end && next?.start === scope.end && hasMacroShape(word.text)
  );
}

/**
 * Folds each name that is more than an identifier into one token. Its text is that of its last part, and it holds
 * its parts, their `<>` groups and each `::`. A destructor's or `decltype`'s part is an `operator` too.
 */
export function foldNames(tokens: Token[]): Token[] {
  const output: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at];
    if (!token) break;
    const previous = tokens[at - 1]?.text;
    const following = tokens[at + 1]?.text;
    const isMember = previous === '.' || previous === '->' || previous === 'template';
    const isPlain =
      token.kind === 'identifier'
        ? following !== '::' && following !== '<>' && !isMadeName(tokens, at)
        : token.kind !== 'operator' && token.kind !== 'keyword' && token.text !== '::' && token.text !== '~';
    if (token.text === 'template' && isMember && following !== '<>') at++;
    else if (token.text === '::' && (following === 'new' || following === 'delete')) at++;
    else if (isPlain) {
      output.push(token);
      at++;
    } else at = readName(tokens, at, output, isMember);
  }
  return output;
}

function readName(tokens: Tokens, from: number, output: Token[], isMember: boolean): number {
  const parts: Token[] = [];
  let at = readPart(tokens, from, parts, isMember);
  for (let scope = tokens[at]; scope?.text === '::' && parts.length < mostParts; scope = tokens[at]) {
    const next = tokens[at + 1];
    if (isMacroBeforeGlobal(parts, scope, next)) break;
    if (next?.text === '*' && parts.length > 0) {
      output.push(fold('member-pointer', '::*', [nameOf(parts), scope, next]));
      return at + 2;
    }
    const start = next?.text === 'template' ? at + 2 : at + 1;
    const count = parts.push(scope);
    const end = readPart(tokens, start, parts, count > 1);
    if (end === start) {
      parts.pop();
      break;
    }
    at = end;
  }
  const token = parts.length > 0 ? nameOf(parts) : tokens[from];
  if (token) output.push(token);
  return Math.max(at, from + 1);
}

function nameOf(parts: Token[]): Token {
  const last = parts.findLast((part) => part.kind !== 'group');
  return parts.length === 1 && last?.kind === 'identifier' ? last : fold('name', last?.text ?? '', parts);
}
