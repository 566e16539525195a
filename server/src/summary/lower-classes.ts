import { leastSuspicious, type ClassHead } from '../syntax/class-head';
import { accessWords } from '../syntax/keywords';
import type { Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import { afterAttributes, indexOfText, isName, isParens, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import { encloses, type Span } from '../text/span';
import type { Access, BaseSpecifier, ClassDeclaration, EnumDeclaration } from './declarations';
import { lowerExpression } from './lower-expressions';
import { lowerName } from './lower-names';
import { lowerScope, type Scope } from './lower-scopes';
import { lowerType } from './lower-types';
import type { Lowering } from './lowering';

function lowerBase(tokens: Tokens, defaultAccess: Access, lowering: Lowering): BaseSpecifier {
  const span = spanOf(tokens);
  const rest = tokens.slice(afterAttributes(tokens, 0));
  const access = rest.find((token) => accessWords.has(token.text))?.text as Access | undefined;
  const words = rest.filter((token) => !accessWords.has(token.text) && token.text !== 'virtual');
  const isMacro = words.some((word, at) => isName(word) && isParens(words[at + 1]));
  const name = words.length > 1 && words.every(isName) ? leastSuspicious(words, lowering.macros) : undefined;
  const type = isMacro ? { kind: 'opaque' as const, ...span } : lowerType(name ? [name] : words, lowering, span);
  // A macro may hold the access.
  if (name && !access) lowering.damage(span);
  const base: BaseSpecifier = { ...span, type, access: access ?? defaultAccess };
  if (rest.some((token) => token.text === 'virtual')) base.virtual = true;
  return base;
}

export function lowerClass(head: ClassHead, { start, end }: Span, lowering: Lowering): ClassDeclaration {
  const key = head.key.text as ClassDeclaration['key'];
  const access = key === 'class' ? 'private' : 'public';
  const bases = splitAt(head.clause, ',')
    .filter((base) => base.length > 0)
    .map((base) => lowerBase(base, access, lowering));
  const declaration: ClassDeclaration = {
    kind: 'class',
    start,
    end,
    key,
    keyAt: head.key.start,
    bases,
    labels: [],
    members: [],
  };
  if (head.name) declaration.name = lowerName(head.name, lowering);
  if (head.final) declaration.final = head.final.accounted = true;
  const { body } = head;
  if (!body) return declaration;
  declaration.body = { start: body.start, end: body.end };
  const scope: Scope = { position: 'class', className: head.name?.text, access, labels: declaration.labels };
  declaration.members = lowerScope(body.inner, scope, lowering);
  for (const include of lowering.lateIncludes) {
    if (encloses(body, include) && !body.inner.some((token) => encloses(token, include))) lowering.damage(include);
  }
  return declaration;
}

function lowerEnumerators(body: Token, lowering: Lowering): NonNullable<EnumDeclaration['enumerators']> {
  return splitAt(body.inner, ',').flatMap((tokens) => {
    let at = 0;
    // A list macro: `enum { COLOURS(DECLARE) Count };`
    while (isName(tokens[at]) && isParens(tokens[at + 1])) at += 2;
    const name = tokens[at];
    if (!name) return [];
    const equals = indexOfText(tokens, '=');
    const isOdd = (token: Token) => token.kind === 'identifier' && !hasMacroShape(token.text);
    if (name.kind !== 'identifier' || tokens.slice(at + 1, equals).some(isOdd)) lowering.damage(spanOf(tokens));
    if (name.kind !== 'identifier') return [];
    const value = equals < tokens.length && { value: lowerExpression(tokens.slice(equals + 1), lowering, name) };
    return [{ name: lowerName(name, lowering), ...value }];
  });
}

export function lowerEnum(head: ClassHead, { start, end }: Span, lowering: Lowering): EnumDeclaration {
  const declaration: EnumDeclaration = { kind: 'enum', start, end };
  if (head.name) declaration.name = lowerName(head.name, lowering);
  if (head.scoped) declaration.scoped = true;
  if (head.clause.length > 0) declaration.underlying = lowerType(head.clause, lowering, head.key);
  if (head.body) declaration.enumerators = lowerEnumerators(head.body, lowering);
  return declaration;
}
