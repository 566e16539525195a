import { macroArguments } from '../syntax/expansion';
import { makeToken, type Token } from '../syntax/lexer';
import { propertyWord, testHead } from '../syntax/library-macros';
import { hasMacroShape } from '../syntax/macro-roles';
import type { MacroDefinition } from '../syntax/source';
import { isParens, spanOf, unfold, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import { unpackBody } from './bodies';
import type { Access, Declaration, FunctionDeclaration, MacroUse } from './declarations';
import { expansionOf, lowerExpanded, markFromMacro, type Expansion } from './expansions';
import { lowerBody } from './lower-functions';
import { lowerName } from './lower-names';
import { lowerScope, type Scope } from './lower-scopes';
import type { Lowering } from './lowering';

/** How many of a macro's definitions are tried, fullest first. */
const mostDefinitions = 3;

function argumentsAsWritten(list: Token, lowering: Lowering): string[] {
  return list.inner.length === 0 ? [] : macroArguments(unfold([list])).map((tokens) => lowering.textOf(tokens));
}

/** `TEST_F(A, B) { ... }`, with the macro's name for that of the function. */
function lowerUnknownHead(tokens: Tokens, lowering: Lowering): FunctionDeclaration {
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

/** A body after a macro. If that is known to end in a function's head, the body is that function's. */
export function lowerMacroHeadedBody(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] {
  const written = tokens.slice(0, -1);
  const [name, list] = written;
  const isTest = !!name && testHead.test(name.text) && !!list?.inner.some(({ text }) => text === ',');
  const isCandidate = name && hasMacroShape(name.text) && !isTest && !lowering.inMacro;
  const [definition, another] = isCandidate ? lowering.macros.definitionsOf(name.text) : [];
  const expansion = definition && !another ? expansionOf(written, definition, lowering) : undefined;
  // Every use would make the same name of these.
  if (!name || !expansion || expansion.flat.some(({ text }) => /.__(LINE|COUNTER)__/.test(text)))
    return [lowerUnknownHead(tokens, lowering)];
  const span = spanOf(written);
  expansion.tokens.push(makeToken('group', '{}', span.start, span.end));
  const made = lowerMembers(written, expansion, scope, lowering, (last) => {
    const isPlain = last?.kind === 'function' && !last.macroArguments && last.body;
    return !!isPlain && unpackBody(isPlain).initializers.length === 0;
  });
  const fn = made?.at(-1);
  if (!made || fn?.kind !== 'function') return [lowerUnknownHead(tokens, lowering)];
  fn.body = lowerBody(tokens.slice(-1), lowering);
  fn.end = fn.body.end;
  return [expandedUse(macroUseOf(name, list, span, lowering), expansion), ...made];
}

/** The use, and after it what it declares if its definition is known and parses. */
export function lowerMacroUse(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] {
  const name = tokens[0];
  const list = tokens[1];
  if (!name || name.text === '_Pragma' || name.text === '__pragma') return [];
  const span = spanOf(tokens);
  const use = macroUseOf(name, list, span, lowering);
  if (scope.access) use.access = scope.access;
  if (name.text === 'Q_PROPERTY') for (const word of list?.inner ?? []) word.accounted ||= propertyWord.test(word.text);
  const { access, qt } = scope;
  const definitions = lowering.inMacro ? [] : lowering.macros.definitionsOf(name.text);
  const label = access && strictestLabelOf(definitions);
  if (label) {
    Object.assign(scope, { access: label, qt: undefined });
    use.expanded = true;
  }
  let made: Declaration[] | undefined;
  for (const definition of label ? [] : definitions.slice(0, mostDefinitions)) {
    const expansion = expansionOf(tokens, definition, lowering);
    made = expansion && lowerMembers(tokens, expansion, scope, lowering);
    if (!expansion || !made) continue;
    expandedUse(use, expansion);
    break;
  }
  if (scope.access && (label || scope.access !== access || scope.qt !== qt)) {
    scope.labels.push({ ...span, access: scope.access, fromMacro: true });
  }
  return [use, ...(made ?? [])];
}

function expandedUse(use: MacroUse, { varied }: Expansion): MacroUse {
  use.expanded = true;
  if (varied.length > 0) use.varies = true;
  return use;
}

/** For a macro that is an access label in every build, as one that opens a class to its tests. */
function strictestLabelOf(definitions: readonly MacroDefinition[]): Access | undefined {
  const labels = definitions.map(({ body }) => /^(public|protected|private)(?: ?:)?$/.exec(body)?.[1]);
  if (labels.includes(undefined)) return undefined;
  return (['private', 'protected', 'public'] as const).find((access) => labels.includes(access));
}

function lastAccessOf({ body }: MacroDefinition): string | undefined {
  return body.match(/\b(public|protected|private)(?= ?:|$)/g)?.at(-1);
}

function lowerMembers(
  use: Tokens,
  expansion: Expansion,
  scope: Scope,
  lowering: Lowering,
  endsWell: (last: Declaration | undefined) => boolean = () => true,
): Declaration[] | undefined {
  const { flat, tokens, varied } = expansion;
  const disagreesOnAccess = (name: string) => new Set(lowering.macros.definitionsOf(name).map(lastAccessOf)).size > 1;
  if (scope.access && varied.some(disagreesOnAccess)) return undefined;
  const inner: Scope = { ...scope, labels: [] };
  const declarations = lowerExpanded(lowering, () => lowerScope(tokens, inner, lowering));
  if (!declarations || !endsWell(declarations.at(-1))) return undefined;
  Object.assign(scope, { access: inner.access, qt: inner.qt });
  for (const token of flat) if (token.kind === 'identifier' && !token.accounted) lowering.expandedWords.push(token);
  // As strays, these stand for whatever their other definitions use.
  const { start, end } = spanOf(use);
  for (const name of varied) lowering.expandedWords.push(makeToken('identifier', name, start, end));
  const named = new Set(flat.filter((token) => token.accounted).map((token) => token.text));
  for (const token of unfold(use)) token.accounted ||= named.has(token.text);
  declarations.forEach(markFromMacro);
  return declarations;
}
