import { foldBrackets } from '../syntax/brackets';
import { expand, macroArguments } from '../syntax/expansion';
import { makeToken, type Token } from '../syntax/lexer';
import { LimitExceeded } from '../syntax/limits';
import type { MacroDefinition } from '../syntax/source';
import { isParens, spanOf, unfold, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { Declaration, FunctionDeclaration, MacroUse } from './declarations';
import { lowerBody } from './lower-functions';
import { lowerName } from './lower-names';
import { lowerScope, type Scope } from './lower-scopes';
import type { Lowering } from './lowering';

/** How many of a macro's definitions are tried, fullest first. */
const mostDefinitions = 3;

function argumentsAsWritten(list: Token, lowering: Lowering): string[] {
  return list.inner.length === 0 ? [] : macroArguments(unfold([list])).map((tokens) => lowering.textOf(tokens));
}

/** `TEST_F(A, B) { ... }` */
export function lowerMacroHeadedBody(tokens: Tokens, lowering: Lowering): FunctionDeclaration {
  const name = tokens[0] ?? makeToken('identifier', '', 0, 0);
  const list = tokens[1];
  const { start, end } = isParens(list) ? list : { start: name.end, end: name.end };
  return {
    kind: 'function',
    ...spanOf(tokens),
    name: lowerName(name, lowering),
    parameters: [],
    parameterList: { start, end },
    macroArguments: isParens(list) ? argumentsAsWritten(list, lowering) : [],
    body: lowerBody(tokens.slice(-1), lowering),
  };
}

export function macroUseOf(name: Token, list: Token | undefined, span: Span, lowering: Lowering): MacroUse {
  const use: MacroUse = { kind: 'macro', ...span, name: lowerName(name, lowering) };
  if (isParens(list)) use.args = argumentsAsWritten(list, lowering);
  return use;
}

/** The use, and after it what it declares if its definition is known and parses. */
export function lowerMacroUse(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] {
  const name = tokens[0];
  const list = tokens[1];
  if (!name || name.text === '_Pragma' || name.text === '__pragma') return [];
  const span = spanOf(tokens);
  const use = macroUseOf(name, list, span, lowering);
  if (scope.access) use.access = scope.access;
  const access = scope.access;
  const qt = scope.qt;
  const definitions = lowering.inMacro ? [] : lowering.macros.definitionsOf(name.text);
  let made: Declaration[] | undefined;
  if (new Set(definitions.map(lastAccessOf)).size === 1) {
    for (const definition of definitions.slice(0, mostDefinitions))
      made ??= lowerExpansion(tokens, definition, span, scope, lowering);
  }
  if (made) use.expanded = true;
  else if (scope.access && /^Q_(OBJECT|GADGET)$/.test(name.text))
    Object.assign(scope, { access: 'private', qt: undefined });
  if (scope.access && (scope.access !== access || scope.qt !== qt)) {
    scope.labels.push({ ...span, access: scope.access, fromMacro: true });
  }
  return [use, ...(made ?? [])];
}

function lastAccessOf({ body }: MacroDefinition): string | undefined {
  return body.match(/\b(public|protected|private)(?= ?:)/g)?.at(-1);
}

function lowerExpansion(use: Tokens, definition: MacroDefinition, span: Span, scope: Scope, lowering: Lowering) {
  const written = unfold(use);
  const flat = expand(written, definition, span, lowering.macros);
  const tokens = flat && foldExpansion(flat);
  if (!tokens) return undefined;
  const { damaged, lateIncludes } = lowering;
  const inner: Scope = { ...scope, labels: [] };
  Object.assign(lowering, { damaged: [], lateIncludes: [], inMacro: true });
  const declarations = lowerScope(tokens, inner, lowering);
  const parsed = lowering.damaged.length === 0;
  Object.assign(lowering, { damaged, lateIncludes, inMacro: false });
  if (!parsed) return undefined;
  Object.assign(scope, { access: inner.access, qt: inner.qt });
  for (const token of flat) if (token.kind === 'identifier' && !token.accounted) lowering.expandedWords.push(token);
  const named = new Set(flat.filter((token) => token.accounted).map((token) => token.text));
  for (const token of written) token.accounted ||= named.has(token.text);
  declarations.forEach(markFromMacro);
  return declarations;
}

/** Undefined if its brackets do not match. */
function foldExpansion(flat: Token[]): Token[] | undefined {
  try {
    const tokens = foldBrackets(flat);
    return tokens.some((token) => token.text === '{' || token.text === '}') ? undefined : tokens;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

function markFromMacro(declaration: Declaration): void {
  declaration.fromMacro = true;
  if (declaration.kind === 'friend' && declaration.function) declaration.function.fromMacro = true;
  if (declaration.kind === 'class') for (const label of declaration.labels) label.fromMacro = true;
  if (declaration.kind === 'class' || declaration.kind === 'namespace') declaration.members.forEach(markFromMacro);
}
