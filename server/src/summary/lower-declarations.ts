import type { ClassHead } from '../syntax/class-head';
import { readHead, type Head, type Setting } from '../syntax/declaration-head';
import { asmWords } from '../syntax/keywords';
import type { Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import { indexOfText, isBraces, isName, isParens, isSquares, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { Declaration, FriendDeclaration, VariableDeclaration } from './declarations';
import { lowerClass, lowerEnum } from './lower-classes';
import { lowerArguments, lowerExpression } from './lower-expressions';
import { lowerFunction } from './lower-functions';
import { macroUseOf } from './lower-macros';
import { attributeNames, lowerName } from './lower-names';
import { lowerTemplateHead } from './lower-templates';
import {
  applySteps,
  damageDoubtful,
  hasType,
  isType,
  lowerBaseType,
  lowerParameters,
  lowerType,
  parseDeclarators,
  trailingReturn,
  type ParsedDeclarator,
} from './lower-types';
import { namelessSelection } from './bodies';
import type { Lowering } from './lowering';
import type { TypeSyntax } from './names';

const variableFlags = ['static', 'extern', 'inline', 'constexpr', 'mutable'] as const;

const specifier = (head: Head, text: string) => head.specifiers.find((token) => token.text === text);
const isThreadLocal = ({ text }: Token) => text === 'thread_local' || text === '__thread' || text === '_Thread_local';
const isAlignas = ({ text }: Token) => text === 'alignas' || text === '_Alignas';

export function lowerLocalDeclaration(tokens: Tokens, span: Span, lowering: Lowering): Declaration[] | undefined {
  return lowerDeclaration(tokens, span, lowering.setting('block'), lowering);
}

/** Takes a declaration without its `;`. Undefined, and nothing lowered, if it does not parse. */
export function lowerDeclaration(
  tokens: Tokens,
  span: Span,
  setting: Setting,
  lowering: Lowering,
): Declaration[] | undefined {
  if (lowering.isTooDeep) return undefined;
  const head = readHead(tokens, setting);
  // In a function, words that make no sense together are more likely two statements.
  if (setting.position === 'block' && head.doubtful.length > 0) return undefined;
  lowering.depth++;
  const declarations =
    lowerByKeyword(head, span, lowering) ??
    lowerFriendTypes(head, tokens, span, lowering) ??
    lowerLateMacro(head, span, setting, lowering) ??
    lowerDeclarators(head, span, setting, lowering);
  if (declarations) addHead(declarations, head, lowering);
  lowering.depth--;
  return declarations;
}

function addHead(declarations: Declaration[], head: Head, lowering: Lowering): void {
  damageDoubtful(head.doubtful, lowering);
  if (declarations.length === 0 || head.templates.length + head.attributes.length === 0) return;
  const templates = head.templates.map((template) => lowerTemplateHead(template, lowering));
  for (const declaration of declarations) {
    const both =
      declaration.kind === 'friend' && declaration.function ? [declaration, declaration.function] : [declaration];
    for (const each of both) {
      if (templates.length > 0) each.templates = templates;
      addAttributes(each, head.attributes);
    }
  }
}

function addAttributes(declaration: Declaration, tokens: Tokens): void {
  const names = tokens.length > 0 ? attributeNames(tokens) : [];
  if (names.length > 0) declaration.attributes = [...new Set([...(declaration.attributes ?? []), ...names])];
}

function lowerByKeyword(head: Head, span: Span, lowering: Lowering): Declaration[] | undefined {
  const keyword = head.rest[0];
  const second = head.rest[1];
  const third = head.rest[2];
  const word = head.type[0];
  if (word?.text === 'concept' && isName(keyword) && second?.text === '=') {
    word.accounted = true;
    const expressions = [lowerExpression(head.rest.slice(2), lowering, second)];
    return [{ kind: 'other', ...span, name: lowerName(keyword, lowering), expressions, types: [] }];
  }
  if (keyword?.kind !== 'keyword' || !second) return undefined;
  if (keyword.text === 'using') return lowerUsing(head.rest.slice(1), span, lowering);
  if (/static_assert/i.test(keyword.text) && isParens(second)) {
    return [
      { kind: 'other', ...span, staticAssert: true, expressions: lowerArguments(second, lowering).items, types: [] },
    ];
  }
  const target = head.rest[3];
  if (keyword.text === 'namespace' && isName(second) && third?.text === '=' && isName(target)) {
    return [
      { kind: 'namespace-alias', ...span, name: lowerName(second, lowering), target: lowerName(target, lowering) },
    ];
  }
  return asmWords.has(keyword.text) ? [] : undefined;
}

function lowerUsing(tokens: Tokens, span: Span, lowering: Lowering): Declaration[] | undefined {
  const first = tokens[0];
  const second = tokens[1];
  const equals = indexOfText(tokens, '=');
  if (first?.kind === 'identifier' && equals < tokens.length) {
    const aliased = tokens.slice(equals + 1);
    const defines = isBraces(aliased.at(-1)) ? readHead(aliased, lowering.setting('type')).defines : undefined;
    const type: TypeSyntax = defines
      ? { kind: 'defined', ...spanOf(aliased), definedAt: span.start }
      : lowerType(aliased, lowering, span);
    const alias: Declaration = { kind: 'alias', ...span, name: lowerName(first, lowering), type };
    addAttributes(alias, tokens.slice(1, equals).filter(isSquares));
    return defines ? share([lowerDefined(defines, span, lowering), alias]) : [alias];
  }
  if (first?.text === 'namespace' || first?.text === 'enum') {
    if (!isName(second) || tokens.length > 2) return undefined;
    return [{ kind: 'using', ...span, form: first.text, target: lowerName(second, lowering) }];
  }
  const items = splitAt(tokens, ',').map((item) => item.filter(({ text }) => text !== 'typename' && text !== '...'));
  if (items.length === 0 || !items.every((item) => item.length === 1 && isName(item[0]))) return undefined;
  return share(
    items.flat().map((name) => ({ kind: 'using', ...span, form: 'declaration', target: lowerName(name, lowering) })),
  );
}

function share(declarations: Declaration[]): Declaration[] {
  if (declarations.length > 1) for (const declaration of declarations) declaration.shared = true;
  return declarations;
}

/** `friend class A;`, `friend typename T::X;`, `friend A, B;`, `friend Ts...;` */
function lowerFriendTypes(head: Head, tokens: Tokens, span: Span, lowering: Lowering): Declaration[] | undefined {
  const keyword = specifier(head, 'friend');
  if (!keyword || !hasType(head)) return undefined;
  const [first = [], ...others] = splitAt(head.rest, ',');
  if (first.some((token) => token.text !== '...') || !others.every((other) => isType(other, lowering)))
    return undefined;
  const type = lowerBaseType(head.type, lowering);
  if (first.length > 0) type.pack = true;
  const types = [type, ...others.map((other) => lowerType(other, lowering, spanOf(tokens)))];
  return share(
    types.map((each): FriendDeclaration => ({ kind: 'friend', ...span, keywordAt: keyword.start, type: each })),
  );
}

function lowerDefined(head: ClassHead, span: Span, lowering: Lowering): Declaration {
  const declaration = (head.key.text === 'enum' ? lowerEnum : lowerClass)(head, span, lowering);
  addAttributes(declaration, head.attributes);
  return declaration;
}

/** `template <class T> DECLARE(T);` or `friend DECLARE(T);`: a macro after the first words, and no type. */
function lowerLateMacro(head: Head, span: Span, setting: Setting, lowering: Lowering): Declaration[] | undefined {
  const name = head.rest[0];
  const list = head.rest[1];
  if (hasType(head) || name?.kind !== 'identifier' || !isParens(list) || head.rest.length > 2) return undefined;
  if (name.text === setting.className || setting.position === 'block' || !hasMacroShape(name.text)) return undefined;
  return [macroUseOf(name, list, span, lowering)];
}

function parametersOf(declarator: ParsedDeclarator): Token | undefined {
  const nearest = declarator.steps.at(-1)?.[0];
  return nearest?.kind === 'hole' ? nearest : undefined;
}

function isComplete(declarator: ParsedDeclarator, head: Head, setting: Setting): boolean {
  if (!declarator.name.text) return declarator.tail[0]?.text === ':' && hasType(head);
  if (hasType(head)) return setting.position !== 'block' || declarator.masked.doubtful.length === 0;
  return parametersOf(declarator) !== undefined && setting.position !== 'block' && isName(declarator.name);
}

function lowerDeclarators(head: Head, span: Span, setting: Setting, lowering: Lowering): Declaration[] | undefined {
  const { defines } = head;
  const isInstantiation = specifier(head, 'template') !== undefined;
  if (defines && isInstantiation && defines.name) {
    return [{ kind: 'other', ...span, expressions: [], types: [lowerBaseType([defines.key, defines.name], lowering)] }];
  }
  const isAlone = defines !== undefined && head.rest.length === 0;
  const parsed = isAlone ? [] : parseDeclarators(head, setting, lowering);
  const declarators = parsed?.every((declarator) => isComplete(declarator, head, setting)) ? parsed : undefined;
  if (!declarators && !defines) return undefined;
  if (!declarators) lowering.damage(spanOf(head.rest));
  const definedAt = span.start;
  const defined = defines && lowerDefined(defines, span, lowering);
  const declarations = (declarators ?? []).map((declarator) => {
    damageDoubtful(declarator.masked.doubtful, lowering);
    const declaration = lowerDeclarator(head, declarator, span, lowering, definedAt);
    addAttributes(declaration, declarator.masked.attributes);
    if (setting.position === 'namespace' && declaration.kind !== 'alias') lowering.values.add(declarator.name.text);
    return declaration;
  });
  const keyword = specifier(head, 'friend');
  const all = share(defined ? [defined, ...declarations] : declarations);
  if (!keyword) return all;
  return all.map((each) => {
    if (each.kind !== 'function') lowering.damage(span);
    return each.kind === 'function'
      ? { kind: 'friend', ...span, keywordAt: keyword.start, function: each, ...(each.shared && { shared: true }) }
      : each;
  });
}

function lowerDeclarator(
  head: Head,
  declarator: ParsedDeclarator,
  span: Span,
  lowering: Lowering,
  definedAt: number,
): Declaration {
  const { name, steps, tail } = declarator;
  const parameters = parametersOf(declarator);
  const type = () => applySteps(lowerBaseType(head.type, lowering, definedAt), steps, lowering);
  if (specifier(head, 'typedef') && isName(name))
    return { kind: 'alias', ...span, name: lowerName(name, lowering), type: type() };
  if (specifier(head, 'template') && isName(name)) {
    const expressions = [lowerExpression([name], lowering)];
    return { kind: 'other', ...span, expressions, types: [type()] };
  }
  const [list] = parameters?.inner ?? [];
  if (parameters && list && !hasType(head) && parameters.inner.some((token) => token.text === 'returns')) {
    const types = lowerParameters(list, lowering, false).parameters.map((parameter) => parameter.type);
    const guided = trailingReturn(parameters.inner, lowering);
    return { kind: 'other', ...span, expressions: [], types: guided ? [...types, guided] : types };
  }
  if (parameters) return lowerFunction(head, declarator, parameters, span, lowering, definedAt);
  const variable: VariableDeclaration = { kind: 'variable', ...span, type: type() };
  if (isSquares(name)) lowering.selected?.add(namelessSelection);
  if (isSquares(name)) variable.bindings = name.inner.filter(isName).map((binding) => lowerName(binding, lowering));
  else if (name.text) variable.name = lowerName(name, lowering);
  if (head.specifiers.length > 0) for (const flag of variableFlags) if (specifier(head, flag)) variable[flag] = true;
  if (head.specifiers.some(isThreadLocal)) variable.threadLocal = true;
  if (head.attributes.some(isAlignas) || declarator.masked.attributes.some(isAlignas)) variable.aligned = true;
  addInitializer(variable, tail, lowering);
  return variable;
}

function addInitializer(variable: VariableDeclaration, tail: Tokens, lowering: Lowering): void {
  const first = tail[0];
  if (!first) return;
  if (first.text === '=') variable.value = lowerExpression(tail.slice(1), lowering, first);
  else if (first.text !== ':') variable.args = lowerArguments(first, lowering);
  else {
    const end = tail.length > 2 && tail.at(-1)?.text === '{}' ? tail.length - 1 : indexOfText(tail, '=');
    variable.bitWidth = lowerExpression(tail.slice(1, end), lowering, first);
    addInitializer(variable, tail.slice(end), lowering);
  }
}
