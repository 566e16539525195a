import { leastSuspicious } from '../syntax/class-head';
import { makeToken, type Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import { declarationEnd, labelEnd, macroUseEnd } from '../syntax/outline';
import { isBraces, isName, isParens, isQualifier, spanOf, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { Access, AccessLabel, Declaration, NamespaceDeclaration } from './declarations';
import { lowerDeclaration } from './lower-declarations';
import { lowerMacroHeadedBody, lowerMacroUse } from './lower-macros';
import { lowerName } from './lower-names';
import type { Lowering } from './lowering';

/** A namespace or class whose members are being read. `access` and `qt` follow its labels. */
export interface Scope {
  position: 'namespace' | 'class';
  className?: string | undefined;
  access?: Access | undefined;
  qt?: AccessLabel['qt'];
  labels: AccessLabel[];
}

/** How many lines of one unparsable declaration are tried as the start of the next. */
const mostRetries = 8;

export function lowerScope(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] {
  const declarations: Declaration[] = [];
  const setting = lowering.setting(scope.position, scope.className);
  const add = (found: Declaration[]) => {
    for (const declaration of found) declarations.push(inScope(declaration, scope));
  };
  lowering.depth++;
  for (let at = 0, end; at < tokens.length; at = end) {
    lowering.checkTime();
    if (tokens[at]?.text === ';') end = at + 1;
    else if (scope.position === 'class' && (end = labelEnd(tokens, at)) > at) addLabel(tokens.slice(at, end), scope);
    else if (scope.position === 'class' && isMacroLabel(tokens, at)) {
      end = at + 2;
      add(lowerMacroUse(tokens.slice(at, at + 1), scope, lowering));
    } else if ((end = macroUseEnd(tokens, at, setting)) > at) {
      if (tokens[end]?.text === ';') end++;
      add(lowerMacroUse(tokens.slice(at, end), scope, lowering));
    } else {
      end = declarationEnd(tokens, at, setting);
      add(lowerWithRecovery(tokens.slice(at, end), scope, lowering));
    }
  }
  lowering.depth--;
  return declarations;
}

function inScope(declaration: Declaration, { access, qt }: Scope): Declaration {
  if (!access || declaration.access) return declaration;
  declaration.access = access;
  if (qt && declaration.kind === 'function') declaration.qt ??= qt === 'slots' ? 'slot' : 'signal';
  return declaration;
}

function isMacroLabel(tokens: Tokens, at: number): boolean {
  const word = tokens[at];
  const colon = tokens[at + 1];
  const next = tokens[at + 2];
  return word?.kind === 'identifier' && colon?.text === ':' && hasMacroShape(word.text) && next?.kind !== 'number';
}

function addLabel(tokens: Tokens, scope: Scope): void {
  const first = tokens[0];
  const second = tokens[1];
  const isSignals = first?.kind === 'identifier';
  const label: AccessLabel = { ...spanOf(tokens), access: isSignals ? 'public' : (first?.text as Access) };
  if (isSignals) label.qt = 'signals';
  else if (/slots/i.test(second?.text ?? '')) label.qt = 'slots';
  if (label.qt) for (const token of tokens) token.accounted = true;
  scope.labels.push(label);
  scope.access = label.access;
  scope.qt = label.qt;
}

/** A half-typed line runs into the next declaration, which is then looked for at the start of each later line. */
function lowerWithRecovery(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] {
  for (let at = 0, retries = 0; at < tokens.length && retries <= mostRetries; retries++) {
    const declarations = lowerItem(at === 0 ? tokens : tokens.slice(at), scope, lowering);
    if (declarations) {
      if (at > 0) lowering.damage({ start: spanOf(tokens).start, end: tokens[at]?.end ?? 0 });
      return declarations;
    }
    do at++;
    while (at < tokens.length && !(tokens[at]?.startsLine && tokens[at]?.kind !== 'punctuator'));
  }
  lowering.damage(spanOf(tokens));
  return [];
}

function lowerItem(tokens: Tokens, scope: Scope, lowering: Lowering): Declaration[] | undefined {
  const span = spanOf(tokens);
  const first = tokens[0];
  const second = tokens[1];
  const third = tokens[2];
  const last = tokens.at(-1);
  if (!first || !last || lowering.isTooDeep) return undefined;
  if (isBraces(last)) {
    const keyword = tokens.findIndex((token) => token.text === 'namespace');
    if (keyword >= 0) return [lowerNamespace(tokens, keyword, last, lowering)];
    const isLinkage = tokens.at(-2)?.kind === 'string' || (first.text === 'export' && second === last);
    if (isLinkage) return lowerScope(last.inner, scope, lowering);
    const isMacroHead = first.kind === 'identifier' && first.text !== scope.className;
    if (isMacroHead && (second === last || (isParens(second) && (third === last || isQualifier(third))))) {
      return lowerMacroHeadedBody(tokens, scope, lowering);
    }
  }
  if (scope.position === 'namespace' && isModuleLine(tokens)) return [];
  const setting = lowering.setting(scope.position, scope.className);
  const declarations = lowerDeclaration(last.text === ';' ? tokens.slice(0, -1) : tokens, span, setting, lowering);
  const kind = declarations?.at(-1)?.kind;
  const endsWell = last.text === ';' || lowering.inMacro || kind === 'macro' || (isBraces(last) && kind !== 'class');
  if (declarations && !endsWell) lowering.damage({ start: last.end - 1, end: last.end });
  return declarations;
}

/** `export module a.b;`, `import <vector>;`, `module :private;` */
function isModuleLine(tokens: Tokens): boolean {
  const word = tokens[tokens[0]?.text === 'export' ? 1 : 0];
  return (
    (word?.text === 'module' || word?.text === 'import') &&
    !tokens.some((token) => token.text === '=' || isParens(token))
  );
}

function lowerNamespace(tokens: Tokens, keyword: number, braces: Token, lowering: Lowering): Declaration {
  const span = spanOf(tokens);
  const body: Span = { start: braces.start, end: braces.end };
  const words = tokens.slice(keyword + 1, -1);
  const isPath = words.some((word) => word.text === '::');
  const plain = words.filter((word, at) => isName(word) && !isParens(words[at + 1]));
  // A name that a macro makes is at least the same in every file.
  const name = leastSuspicious(plain, lowering.macros) ?? words.find((word) => word.kind === 'identifier');
  const path = (isPath ? words : name ? [name] : []).flatMap((word) => (word.kind === 'name' ? word.inner : [word]));
  const parts = path.filter((part) => part.kind === 'identifier').slice(0, 32);
  if (tokens.slice(0, keyword).some((token) => token.kind === 'identifier' && !hasMacroShape(token.text))) {
    lowering.damage({ start: span.start, end: braces.start });
  }
  lowering.depth += parts.length;
  let members = lowerScope(braces.inner, { position: 'namespace', labels: [] }, lowering);
  lowering.depth -= parts.length;
  let namespace: NamespaceDeclaration = { kind: 'namespace', ...span, body, members };
  const unnamed = makeToken('identifier', '', 0, 0);
  for (const part of parts.length > 0 ? parts.toReversed() : [unnamed]) {
    namespace = { kind: 'namespace', ...span, body, members };
    if (part !== unnamed) namespace.name = lowerName(part, lowering);
    const before = part === (parts[0] ?? unnamed) ? tokens[keyword - 1] : path[path.indexOf(part) - 1];
    if (before?.text === 'inline') namespace.inline = true;
    members = [namespace];
  }
  return namespace;
}
