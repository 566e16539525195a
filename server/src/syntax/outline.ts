// Finds where the declarations of a namespace or class end, so that each is parsed on its own.
import { readClassHead } from './class-head';
import { constraintEnd, readHead, type Setting } from './declaration-head';
import { accessWords, classKeys, setOf } from './keywords';

import { hasMacroShape, qtWords, soundsLikeAttribute } from './macro-roles';
import { afterAttributes, isAngles, isBraces, isName, isParens, isQualifier, type Tokens } from './tokens';

/** Nothing but a template head or a macro comes before these in a declaration. */
const openingWords = setOf('namespace using typedef template static_assert public protected private signals Q_SIGNALS');
const continuesFunction = setOf('const volatile noexcept throw try override final requires __attribute__');

const lookAhead = 40;

/** The index after the `:` of the access label at `at`, or `at`. */
export function labelEnd(tokens: Tokens, at: number): number {
  const text = tokens[at]?.text ?? '';
  if (!accessWords.has(text) && text !== 'signals' && text !== 'Q_SIGNALS') return at;
  const colon = tokens[at + 1]?.kind === 'identifier' ? at + 2 : at + 1;
  return tokens[colon]?.text === ':' && tokens[colon + 1]?.kind !== 'number' ? colon + 1 : at;
}

/** The index after the declaration that starts at `from`, with its `;` if it has one. */
export function declarationEnd(tokens: Tokens, from: number, setting: Setting): number {
  let hasParameters = false;
  let hasValue = false;
  let hasInitialisers = false;
  let isNamespace = false;
  // The parentheses are surely a function's, not a macro's or an attribute's.
  let isFunction = false;
  for (let at = from; at < tokens.length; at++) {
    const previous = tokens[at - 1];
    const token = tokens[at];
    const next = tokens[at + 1];
    if (!token || token.text === ';') return at + 1;
    const { text } = token;
    if (at > from && token.startsLine && !hasValue && followsMacroEnding(tokens, at, isFunction)) return at;
    if (token.kind === 'keyword') {
      if (at > from && labelEnd(tokens, at) > at) return at;
      if (text === 'namespace') isNamespace = previous?.text !== 'using';
      else if ((classKeys.has(text) || text === 'enum') && !hasValue) {
        const head = readClassHead(tokens, at, setting.macros);
        if (!head?.body) continue;
        at = head.end - 1;
        if (lacksSemicolon(tokens, head.end, tokens.slice(from, at))) return head.end;
        hasParameters = false;
      }
    } else if (text === 'requires') at = constraintEnd(tokens, at + 1) - 1;
    else if (text === '=') hasValue = true;
    else if (text === ':' || text === '->') {
      hasInitialisers ||= hasParameters && text === ':';
      isFunction = false;
    } else if (isParens(token)) {
      hasParameters = true;
      isFunction ||= !hasInitialisers && isName(previous) && !hasMacroShape(previous.text);
    } else if (isBraces(token) && !hasValue) {
      if (isNamespace || previous?.kind === 'string' || previous?.text === 'export' || at === from) return at + 1;
      const initialises = hasInitialisers && isName(previous) && /^(,|\{\}|\.\.\.)$/.test(next?.text ?? '');
      const isBody = hasParameters || (at === from + 1 && next?.text !== ';' && next?.text !== ',');
      if (isBody && !initialises && next?.text !== 'catch' && next?.text !== ',') return at + 1;
    }
  }
  return tokens.length;
}

/** A macro may end a declaration: it holds the function's body or `;`, or all that a template head declares. */
function followsMacroEnding(tokens: Tokens, at: number, isFunction: boolean): boolean {
  const token = tokens[at];
  const macro = tokens[at - (isParens(tokens[at - 1]) ? 2 : 1)];
  if (!token || macro?.kind !== 'identifier' || !hasMacroShape(macro.text)) return false;
  if (openingWords.has(token.text)) return true;
  if (!isFunction || hasMacroShape(token.text) || continuesFunction.has(token.text)) return false;
  return isName(token) || token.kind === 'keyword' || token.text === '~';
}

/** After a class's `}`, a new line that is more than a declarator starts the next declaration. */
function lacksSemicolon(tokens: Tokens, at: number, before: Tokens): boolean {
  const next = tokens[at];
  const afterNext = tokens[at + 1];
  if (!next?.startsLine || before.some((token) => token.text === 'typedef')) return false;
  if (next.kind === 'keyword') return afterAttributes(tokens, at) === at && !isQualifier(next);
  return isName(next) && !hasMacroShape(next.text) && !/^([;,=]|\[\]|\{\})$/.test(afterNext?.text ?? ';');
}

/** The index after the macro that stands at `at` in place of a whole declaration, or `at`. */
export function macroUseEnd(tokens: Tokens, at: number, setting: Setting): number {
  const name = tokens[at];
  if (name?.kind !== 'identifier' || name.text === setting.className || qtWords.has(name.text)) return at;
  const hasArguments = isParens(tokens[at + 1]);
  const end = at + (hasArguments ? 2 : 1);
  const next = tokens[end];
  const isShaped = hasMacroShape(name.text);
  if (next?.text === ';' || !next) {
    return hasArguments || isShaped || setting.macros.definitionsOf(name.text).length > 0 ? end : at;
  }
  if (!isShaped && !hasArguments) return at;
  if (next.kind !== 'keyword' && !isName(next) && next.text !== '~' && afterAttributes(tokens, end) === end) return at;
  const definitions = setting.macros.definitionsOf(name.text);
  if (definitions.some(({ body }) => /[;}:]$/.test(body))) return end;
  if (next.text !== 'template' && openingWords.has(next.text)) return end;
  if (!next.startsLine && !isAngles(tokens[end + 1])) return at;
  if (soundsLikeAttribute(name.text)) return at;
  if (next.kind === 'keyword' && !/^(const|try|noexcept)$/.test(next.text)) return end;
  return standsAlone(tokens.slice(end, end + lookAhead), setting) ? end : at;
}

/** Whether a declaration starts here that does not need the line above for its type. */
function standsAlone(tokens: Tokens, setting: Setting): boolean {
  const first = tokens[0];
  const second = tokens[1];
  const third = tokens[2];
  if (first?.kind === 'identifier' && hasMacroShape(first.text)) {
    if (first.text.includes('_') || !second || second.startsLine) return true;
    if (isParens(second) && (!third || third.startsLine || third.text === ';')) return true;
  }
  if (first?.kind === 'identifier' && isParens(second) && /^(TEST|[A-Z]+_)/.test(first.text)) return true;
  const { type, rest } = readHead(tokens, setting);
  const name = rest[0];
  if (type.some((token) => !isQualifier(token))) return name !== undefined && !/^[;=,]|\[\]|\{\}/.test(name.text);
  if (!name) return false;
  const owner = name.inner.filter((part) => part.kind === 'identifier').at(-2)?.text ?? setting.className;
  return name.text === owner || /^(~|operator )/.test(name.text);
}
