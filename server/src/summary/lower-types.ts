import { readHead, type Head, type Setting } from '../syntax/declaration-head';
import { maskDeclarators, type Declarator } from '../syntax/declarator-mask';
import { builtinTypeWords, decltypeWords } from '../syntax/keywords';
import { makeToken, type Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import type { SyntaxNode } from '../syntax/parser';
import { isName, isParens, isQualifier, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { Parameter } from './declarations';
import { lowerExpression, tryExpression } from './lower-expressions';
import { lowerName } from './lower-names';
import type { Lowering } from './lowering';
import type { TypeSyntax } from './names';

/** A declarator that parsed, from the outside in: the last step is the one nearest the name. */
export interface ParsedDeclarator {
  masked: Declarator;
  /** Pointer operators with their qualifiers, dimensions and `parameters` holes. */
  steps: Tokens[];
  /** Empty if there is none, and a `[]` group for a structured binding. */
  name: Token;
  /** From the `=`, `:` or bracket. */
  tail: Tokens;
}

/** Undefined unless all of them parse. Nothing is lowered yet. */
export function parseDeclarators(head: Head, setting: Setting, lowering: Lowering): ParsedDeclarator[] | undefined {
  const parsed: ParsedDeclarator[] = [];
  for (const masked of maskDeclarators(head, setting) ?? []) {
    const { tokens } = masked;
    const steps: Tokens[] = [];
    let tail: Tokens = [];
    let node: SyntaxNode | undefined = lowering.parse('declaration', masked)?.children.at(-1);
    while (node && node.type !== 'identifier') {
      const { type, first, last, children } = node;
      const inner = children.find((child) => child.type === 'identifier' || child.type.endsWith('declarator'));
      if (type === 'init_declarator') tail = tokens[last]?.inner ?? [];
      else if (type === 'function_declarator' || type === 'array_declarator') steps.push(tokens.slice(last, last + 1));
      else if (type !== 'parenthesized_declarator') steps.push(tokens.slice(first, inner?.first));
      node = inner;
    }
    const name = node && tokens[node.first];
    if (!name) return undefined;
    parsed.push({ masked, steps, name, tail });
  }
  return parsed.length > 0 ? parsed : undefined;
}

export function hasType(head: Head): boolean {
  return head.type.some((token) => !isQualifier(token));
}

export function damageDoubtful(words: Tokens, lowering: Lowering): void {
  for (const word of words) lowering.damage(word);
}

function canonicalBuiltin(words: string[]): string {
  if (words.length === 1 && words[0] !== 'unsigned' && words[0] !== 'signed') return words[0] ?? 'int';
  const sizes = words.filter((word) => word === 'long' || word === 'short');
  const others = words.filter((word) => !/^(long|short|signed|unsigned|int|__signed__)$/.test(word));
  const sign = words.includes('unsigned') ? ['unsigned'] : words.includes('signed') && others.length ? ['signed'] : [];
  return [...sign, ...sizes, ...others, ...(sizes.length + others.length > 0 ? [] : ['int'])].join(' ');
}

function qualify(type: TypeSyntax, tokens: Tokens): TypeSyntax {
  for (const { text } of tokens) {
    if (text === 'const') type.const = true;
    else if (text === 'volatile') type.volatile = true;
  }
  return type;
}

/** The type that a head's words spell. `definedAt` is where the class that it defines starts. */
export function lowerBaseType(tokens: Tokens, lowering: Lowering, definedAt?: number): TypeSyntax {
  const { start, end } = spanOf(tokens);
  const words = tokens.length === 1 ? tokens : tokens.filter((token) => !isQualifier(token));
  const first = words[0];
  const second = words[1];
  let type: TypeSyntax = { kind: 'opaque', start, end };
  if (isName(first)) type = { kind: 'named', start, end, name: lowerName(first, lowering) };
  else if (!first || first.kind === 'hole') {
    if (first?.text === 'defined' && definedAt !== undefined) type = { kind: 'defined', start, end, definedAt };
  } else if (builtinTypeWords.has(first.text)) {
    type = { kind: 'builtin', start, end, text: canonicalBuiltin(words.map((word) => word.text)) };
  } else if (first.text === 'auto' || (isParens(second) && second.inner[0]?.text === 'auto')) {
    type = first.text === 'auto' ? { kind: 'auto', start, end } : { kind: 'auto', start, end, decltype: true };
  } else if (decltypeWords.has(first.text) && second) {
    const operand = tryExpression(second.inner, lowering);
    if (operand) type = { kind: 'decltype', start, end, operand };
  } else if (isName(second)) {
    const elaborated = first.text as 'class' | 'struct' | 'union' | 'enum' | 'typename';
    type = { kind: 'named', start, end, name: lowerName(second, lowering), elaborated };
  }
  return qualify(type, tokens);
}

export function trailingReturn(qualifiers: Tokens, lowering: Lowering): TypeSyntax | undefined {
  const returns = qualifiers.find((token) => token.kind === 'hole' && token.text === 'returns');
  return returns && lowerType(returns.inner.slice(1), lowering, returns);
}

/** Folds a declarator's steps into its base type. */
export function applySteps(type: TypeSyntax, steps: Tokens[], lowering: Lowering): TypeSyntax {
  let contiguous = true;
  lowering.depth += steps.length;
  for (const step of steps) {
    const token = step[0];
    if (!token) continue;
    contiguous &&= token.kind !== 'hole' && token.kind !== 'group';
    const start = type.start;
    const end = contiguous ? Math.max(type.end, spanOf(step).end) : type.end;
    const inner = token.inner[0];
    if (token.kind === 'hole' && inner) {
      const parameters = lowerParameters(inner, lowering, false).parameters.map((parameter) => parameter.type);
      type = { kind: 'function', start, end, returns: trailingReturn(token.inner, lowering) ?? type, parameters };
      qualify(type, token.inner);
    } else if (token.kind === 'group') {
      type = { kind: 'array', start, end, of: type };
      if (inner) type.size = lowerExpression(token.inner, lowering);
    } else if (inner) {
      type = qualify({ kind: 'member-pointer', start, end, owner: lowerName(inner, lowering), to: type }, step);
    } else if (token.text.startsWith('&')) {
      type = { kind: 'reference', start, end, to: type };
      if (token.text === '&&') type.rvalue = true;
    } else type = qualify({ kind: 'pointer', start, end, to: type }, step);
  }
  lowering.depth -= steps.length;
  return type;
}

const none: Token[] = [];
const nothingMasked: Declarator = { tokens: none, spellings: [], attributes: none, doubtful: none, pack: false };
const unnamed = makeToken('identifier', '', 0, 0);

/** Most types and parameters are as plain as `const Widget& widget`, and need neither masking nor the parser. */
function parsePlain(tokens: Tokens, position: 'type' | 'parameter') {
  let at = tokens[0]?.text === 'const' ? 1 : 0;
  const word = tokens[at++];
  if (!word || !(isName(word) ? /^(?!operator|Q_)\w/.test(word.text) : builtinTypeWords.has(word.text)))
    return undefined;
  const type = tokens.slice(0, at);
  const sign = tokens[at];
  const steps = sign?.text === '*' || sign?.text === '&' ? [tokens.slice(at, ++at)] : [];
  const last = position === 'parameter' ? tokens[at] : undefined;
  const name = last?.kind === 'identifier' && !hasMacroShape(last.text) ? last : undefined;
  if (at + (name ? 1 : 0) !== tokens.length) return undefined;
  const head: Head = { templates: [], specifiers: none, attributes: none, type, doubtful: none, rest: none };
  return { head, declarator: { masked: nothingMasked, steps, name: name ?? unnamed, tail: none } };
}

function parseSingle(tokens: Tokens, position: 'type' | 'parameter', lowering: Lowering) {
  if (lowering.isTooDeep) return undefined;
  const plain = parsePlain(tokens, position);
  if (plain) return plain;
  const setting = lowering.setting(position);
  const head = readHead(tokens, setting);
  if (!hasType(head) || (position === 'type' && head.doubtful.length > 0)) return undefined;
  const [declarator, another] = parseDeclarators(head, setting, lowering) ?? [];
  return declarator && !another ? { head, declarator } : undefined;
}

function lowerSingle(head: Head, declarator: ParsedDeclarator, lowering: Lowering): TypeSyntax {
  damageDoubtful(head.doubtful, lowering);
  damageDoubtful(declarator.masked.doubtful, lowering);
  if (head.defines?.body) lowering.damage(head.defines.body);
  lowering.depth++;
  const type = applySteps(lowerBaseType(head.type, lowering), declarator.steps, lowering);
  lowering.depth--;
  if (declarator.masked.pack) type.pack = true;
  return type;
}

/** Undefined, and nothing lowered, if the tokens are no type. */
export function tryType(tokens: Tokens, lowering: Lowering): TypeSyntax | undefined {
  const first = tokens[0];
  if (tokens.length === 1 && first?.kind === 'identifier') return lowerBaseType(tokens, lowering);
  const parsed = parseSingle(tokens, 'type', lowering);
  return parsed?.declarator.tail.length === 0 ? lowerSingle(parsed.head, parsed.declarator, lowering) : undefined;
}

export function isType(tokens: Tokens, lowering: Lowering): boolean {
  return parseSingle(tokens, 'type', lowering)?.declarator.tail.length === 0;
}

/** `around` is what to blame if there are no tokens. */
export function lowerType(tokens: Tokens, lowering: Lowering, around: Span): TypeSyntax {
  const type = tryType(tokens, lowering);
  if (type) return type;
  const { start, end } = tokens.length > 0 ? spanOf(tokens) : around;
  lowering.damage({ start, end });
  return { kind: 'opaque', start, end };
}

/** A function type has no use for its parameters' names and defaults, and `whole` is false. */
export function lowerParameter(tokens: Tokens, lowering: Lowering, whole = true): Parameter {
  const { start, end } = spanOf(tokens);
  const parsed = parseSingle(tokens, 'parameter', lowering);
  if (!parsed || (parsed.declarator.tail[0]?.text ?? '=') !== '=') {
    lowering.damage({ start, end });
    return { start, end, type: { kind: 'opaque', start, end } };
  }
  const { head, declarator } = parsed;
  const parameter: Parameter = { start, end, type: lowerSingle(head, declarator, lowering) };
  if (!whole) return parameter;
  if (isName(declarator.name) && declarator.name.text) parameter.name = lowerName(declarator.name, lowering);
  if (declarator.tail.length > 0) parameter.default = lowerExpression(declarator.tail.slice(1), lowering, parameter);
  if (head.specifiers.some((specifier) => specifier.text === 'this')) parameter.explicitObject = true;
  return parameter;
}

export function lowerParameters(list: Token, lowering: Lowering, whole = true) {
  const items = splitAt(list.inner, ',').filter((item) => item.length > 0);
  const isOnly = (item: Tokens | undefined, text: string) => item?.length === 1 && item[0]?.text === text;
  const variadic = isOnly(items.at(-1), '...');
  if (variadic || (items.length === 1 && isOnly(items[0], 'void'))) items.pop();
  return { parameters: items.map((item) => lowerParameter(item, lowering, whole)), variadic };
}
