// Finds where statements end, so that each is parsed on its own.
import { isDeclaration } from './classify';
import { castWords, setOf } from './keywords';
import { hasMacroShape } from './macro-roles';
import { isBraces, isName, isParens, splitAt, type Tokens } from './tokens';

/** None of these continues a statement, so one that lacks its `;` ends before them. */
const statementWords = setOf('if else for while do switch case break continue goto return co_return try catch');
const foreach = /for_?each/i;

/** Where the simple statement at `from` stops: at its `;`, or before what cannot be part of it. */
export function statementEnd(tokens: Tokens, from: number): number {
  for (let at = from; at < tokens.length; at++) {
    const token = tokens[at];
    if (!token || token.text === ';') return at;
    if (at === from || token.kind !== 'keyword') continue;
    if (statementWords.has(token.text) || (token.startsLine && tokens[at - 1]?.text === '.')) return at;
  }
  return tokens.length;
}

/** The first later line that may start a statement of its own, or -1. */
export function nextLineAt(tokens: Tokens): number {
  return tokens.findIndex((token, at) => {
    const last = tokens[at - 1];
    if (!last || !token.startsLine || !(isName(token) || token.kind === 'keyword')) return false;
    return last.kind !== 'punctuator' || /^(\.|->|::|\(|\+\+|--)$/.test(last.text);
  });
}

/** The first `:` from `at` on that belongs to no `?`, or the length. */
export function colonAt(tokens: Tokens, at: number): number {
  for (let open = 0; at < tokens.length && tokens[at]?.text !== ';'; at++) {
    if (tokens[at]?.text === '?') open++;
    else if (tokens[at]?.text === ':' && open-- === 0) return at;
  }
  return tokens.length;
}

/** Qt's `emit`, which stands for nothing. */
export function isEmit(tokens: Tokens, at: number): boolean {
  const text = tokens[at]?.text;
  if (text !== 'emit' && text !== 'Q_EMIT') return false;
  const next = tokens[at + 1];
  return isName(next) || next?.text === 'this' || castWords.has(next?.text ?? '');
}

/** The index after the macro at `at` that needs no `;`, or `at`. */
export function statementMacroEnd(tokens: Tokens, at: number): number {
  const name = tokens[at];
  if (name?.kind !== 'identifier') return at;
  const hasArguments = isParens(tokens[at + 1]);
  const end = at + (hasArguments ? 2 : 1);
  const next = tokens[end];
  if (next?.kind === 'punctuator' && !next.startsLine) return at;
  const isShaped = hasMacroShape(name.text) || name.text === 'forever' || (hasArguments && foreach.test(name.text));
  if (isBraces(next)) return hasArguments || (isShaped && tokens[end + 1]?.text !== '.') ? end : at;
  if (!isShaped) return at;
  if (!next) return end;
  if (!isName(next) && next.kind !== 'keyword') {
    return next.startsLine && /^(\+\+|--|\*|\[\])$/.test(next.text) && name.text.includes('_') ? end : at;
  }
  if (statementWords.has(next.text) || foreachParts(tokens, at)) return end;
  if (next.startsLine) return end;
  // In `TYPEOF(a) b = a;` it is a type.
  const isUsed =
    next.kind === 'keyword' || hasMacroShape(next.text) || /^(\.|->|<<)$/.test(tokens[end + 1]?.text ?? '');
  return hasArguments && (isUsed || foreach.test(name.text)) ? end : at;
}

/** The declaration and the range of `foreach (const T& item, items)`. */
export function foreachParts(tokens: Tokens, at: number): Tokens[] | undefined {
  const list = tokens[at + 1];
  const parts = isParens(list) && foreach.test(tokens[at]?.text ?? '') ? splitAt(list.inner, ',') : [];
  return parts.length === 2 && isDeclaration(parts[0] ?? []) ? parts : undefined;
}
