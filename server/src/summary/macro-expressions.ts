// Reads the expressions in a macro's body from its tokens, when a use is resolved and no parser is at hand. It knows
// what small macros are made of; anything else is a value of unknown type.
import type { Token } from '../syntax/lexer';
import { bodyOf } from '../syntax/macros';
import type { MacroDefinition } from '../syntax/source';
import type { Span } from '../text/span';
import type { Expression, ExpressionOf } from './expressions';
import type { Name, TypeSyntax } from './names';

type Tokens = readonly Token[];

const longestBody = 200;
const precedences = new Map(
  ['* / %', '+ -', '<< >>', '< > <= >=', '== !=', '&', '^', '|', '&&', '||', '? = += -= *= /= |= &=', ',']
    .toReversed()
    .flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const closers = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const builtinWord = /^(void|bool|char|wchar_t|char(8|16|32)_t|short|int|long|float|double|signed|unsigned)$/;

/** The index of the bracket that closes the one at `open`, or the number of tokens. */
function closeOf(tokens: Tokens, open: number): number {
  const opener = tokens[open]?.text ?? '';
  for (let at = open, depth = 0; at < tokens.length; at++) {
    if (tokens[at]?.text === opener) depth++;
    else if (tokens[at]?.text === closers.get(opener) && --depth === 0) return at;
  }
  return tokens.length;
}

/** The indexes of the tokens that no brackets enclose, with that of each opening bracket. */
function outerIndexes(tokens: Tokens): number[] {
  const found: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    found.push(at);
    if (closers.has(tokens[at]?.text ?? '')) at = closeOf(tokens, at);
  }
  return found;
}

function nameOf(tokens: Tokens, { start, end }: Span): Name | undefined {
  const last = tokens.at(-1);
  if (last?.kind !== 'identifier') return undefined;
  const name: Name = { text: last.text, start, end };
  if (tokens.length === 1) return name;
  if (tokens.at(-2)?.text !== '::') return undefined;
  if (tokens.length === 2) return { ...name, global: true };
  const qualifier = nameOf(tokens.slice(0, -2), name);
  return qualifier && { ...name, qualifier };
}

function typeOf(tokens: Tokens, { start, end }: Span): TypeSyntax | undefined {
  const [span, last] = [{ start, end }, tokens.at(-1)?.text];
  if (last === '*' || last === '&') {
    const to = typeOf(tokens.slice(0, -1), span);
    return to && { kind: last === '*' ? 'pointer' : 'reference', to, ...span };
  }
  const core = tokens.filter(({ text }) => text !== 'const');
  const common = core.length < tokens.length ? { const: true as const, ...span } : span;
  const name = nameOf(core, span);
  if (name) return { kind: 'named', name, ...common };
  const words = core.map(({ text }) => text);
  if (words.length === 0 || !words.every((word) => builtinWord.test(word))) return undefined;
  const sign = words.includes('unsigned')
    ? 'unsigned '
    : words.includes('signed') && words.includes('char')
      ? 'signed '
      : '';
  const size = words.filter((word) => !/^((un)?signed|int)$/.test(word)).join(' ');
  return { kind: 'builtin', text: sign + (size || 'int'), ...common };
}

/** The type that an object-like macro's body spells, if it is a plain one. Every span is that of the use. */
export function typeSpelledBy(definition: MacroDefinition, use: Span): TypeSyntax | undefined {
  return definition.parameters ? undefined : typeOf(bodyOf(definition), use);
}

class Reader {
  constructor(
    private readonly args: ReadonlyMap<string, Expression | undefined>,
    private readonly span: Span,
  ) {}

  read(tokens: Tokens): Expression {
    const outer = outerIndexes(tokens);
    const texts = outer.map((at) => tokens[at]?.text);
    const isCast =
      /^(static|reinterpret|const|dynamic)_cast$/.test(texts[0] ?? '') && texts.indexOf('>') === texts.length - 2;
    if (isCast && texts.at(-1) === '(') return this.cast(tokens.slice(2, outer.at(-2)), tokens.slice(outer.at(-1)));
    // Angle brackets may be a template's.
    const angle = texts.indexOf('<');
    if (angle >= 0 && texts.some((text, at) => at > angle && text?.startsWith('>'))) return this.unknown();
    return this.binary(tokens, outer) ?? this.prefixed(tokens) ?? this.suffixed(tokens, outer) ?? this.primary(tokens);
  }

  mentionsArgument(tokens: Tokens): boolean {
    return tokens.some(({ text }) => this.args.has(text));
  }

  private unknown(): Expression {
    return this.literal('user', '');
  }

  private literal(type: ExpressionOf<'literal'>['type'], text: string): Expression {
    return { kind: 'literal', type, text, ...this.span };
  }

  private cast(typeTokens: Tokens, rest: Tokens): Expression {
    const type = this.mentionsArgument(typeTokens) ? undefined : typeOf(typeTokens, this.span);
    return type ? { kind: 'cast', style: 'c', type, operand: this.read(rest), ...this.span } : this.unknown();
  }

  /** Splits at the operator that binds least. */
  private binary(tokens: Tokens, outer: readonly number[]): Expression | undefined {
    let [split, lowest] = [-1, Infinity];
    for (const at of outer) {
      const [before, level] = [tokens[at - 1], precedences.get(tokens[at]?.text ?? '')];
      const followsOperand = before && (before.kind !== 'punctuator' || /^(\)|\]|\+\+|--)$/.test(before.text));
      if (level === undefined || !followsOperand) continue;
      if (tokens[0]?.text === '(' && at === outer[1] && this.isType(tokens.slice(1, at - 1))) continue;
      if (level < lowest || (level === lowest && level !== precedences.get('='))) [split, lowest] = [at, level];
    }
    const operator = tokens[split]?.text;
    if (!operator) return undefined;
    const { span } = this;
    const left = this.read(tokens.slice(0, split));
    if (operator !== '?')
      return {
        kind: 'binary',
        operator,
        operatorAt: span.start,
        left,
        right: this.read(tokens.slice(split + 1)),
        ...span,
      };
    const colon = outer.find((at) => at > split && tokens[at]?.text === ':') ?? tokens.length;
    const [whenTrue, whenFalse] = [this.read(tokens.slice(split + 1, colon)), this.read(tokens.slice(colon + 1))];
    return { kind: 'conditional', condition: left, whenTrue, whenFalse, ...span };
  }

  /** Whether some tokens can only be a type. */
  private isType(tokens: Tokens): boolean {
    const type = typeOf(tokens, this.span);
    return !!type && (type.kind !== 'named' || !!type.const || type.name.text.endsWith('_t'));
  }

  private prefixed(tokens: Tokens): Expression | undefined {
    const operator = tokens[0]?.text ?? '';
    if (/^([-+!~*&]|\+\+|--)$/.test(operator))
      return { kind: 'unary', operator, operand: this.read(tokens.slice(1)), ...this.span };
    if (operator === 'sizeof') return { kind: 'unevaluated', keyword: operator, operands: [], ...this.span };
    if (operator !== '(') return undefined;
    const close = closeOf(tokens, 0);
    const [inner, next] = [tokens.slice(1, close), tokens[close + 1]];
    const isCast = next && (next.kind !== 'punctuator' || this.isType(inner));
    return isCast ? this.cast(inner, tokens.slice(close + 1)) : next ? undefined : this.read(inner);
  }

  private suffixed(tokens: Tokens, outer: readonly number[]): Expression | undefined {
    const { span } = this;
    const [first, second, third] = tokens;
    if (first?.kind === 'string' || first?.text === '#') return this.literal('string', first.text);
    if (second?.text === '##') {
      const text =
        tokens.length === 3 && /^[LuU]$/.test(first?.text ?? '') ? this.args.get(third?.text ?? '') : undefined;
      return text?.kind === 'literal' ? this.literal(text.type, `${first?.text}${text.text}`) : this.unknown();
    }
    const open = outer.at(-1) ?? 0;
    const [last, before] = [tokens[open], tokens[open - 1]?.text];
    if (open > 0 && (last?.text === '(' || last?.text === '[')) {
      const head = tokens.slice(0, open);
      const args = { items: this.items(tokens.slice(open + 1, -1)), ...span };
      const type = last.text === '(' && this.isType(head) ? typeOf(head, span) : undefined;
      if (type) return { kind: 'construct', type, args, ...span };
      const object = this.read(head);
      if (last.text === '[') return { kind: 'subscript', object, args, ...span };
      // An argument that is called may be a mere name.
      return [...this.args.values()].includes(object)
        ? this.unknown()
        : { kind: 'call', callee: object, args, ...span };
    }
    if ((before !== '.' && before !== '->') || last?.kind !== 'identifier' || this.args.has(last.text))
      return undefined;
    const object = this.read(tokens.slice(0, open - 1));
    return { kind: 'member', object, arrow: before === '->' || undefined, name: { text: last.text, ...span }, ...span };
  }

  private items(tokens: Tokens): Expression[] {
    if (tokens.length === 0) return [];
    const commas = outerIndexes(tokens).filter((at) => tokens[at]?.text === ',');
    return [-1, ...commas].map((comma, at) => this.read(tokens.slice(comma + 1, commas[at])));
  }

  private primary(tokens: Tokens): Expression {
    const [only] = tokens.length === 1 ? tokens : [];
    // Variable arguments are of unknown number.
    if (only && this.args.has(only.text))
      return this.args.get(only.text) ?? { kind: 'opaque', parts: [], ...this.span };
    if (only?.kind === 'number')
      return this.literal(/^0x[^.p]*$|^[^.e]*$/i.test(only.text) ? 'integer' : 'floating', only.text);
    if (only?.kind === 'character') return this.literal('char', only.text);
    if (only?.text === 'true' || only?.text === 'false') return this.literal('bool', only.text);
    if (only?.text === 'nullptr') return this.literal('nullptr', only.text);
    if (only?.text === 'this') return { kind: 'this', ...this.span };
    const name = this.mentionsArgument(tokens) ? undefined : nameOf(tokens, this.span);
    return name ? { kind: 'name', name, ...this.span } : this.unknown();
  }
}

export interface MacroExpressions {
  /** The whole body, if it is one expression. */
  value?: Expression;
  /** Otherwise those of its expression statements and conditions that hold an argument. */
  statements: Expression[];
  conditions: Expression[];
}

/** A macro's body, with the arguments of a use in place of its parameters. Every other span is that of the use. */
export function expressionsOfMacro(
  definition: MacroDefinition,
  args: readonly Expression[] | undefined,
  { start, end }: Span,
): MacroExpressions {
  const result: MacroExpressions = { statements: [], conditions: [] };
  const { parameters = [] } = definition;
  const body = bodyOf(definition);
  if (!definition.parameters !== !args || body.length > longestBody) return result;
  const bound = parameters.map((name, at): [string, Expression | undefined] =>
    name.endsWith('...') ? [name.slice(0, -'...'.length) || '__VA_ARGS__', undefined] : [name, args?.[at]],
  );
  const reader = new Reader(new Map(bound), { start, end });
  const isBoundary = ({ text }: Token): boolean => /^([;{}]|if|while|else|do|for|switch|return)$/.test(text);
  if (!body.some(isBoundary)) return { ...result, value: reader.read(body) };

  const add = (list: Expression[], tokens: Tokens): void => {
    if (reader.mentionsArgument(tokens)) list.push(reader.read(tokens));
  };
  for (let at = 0, from = 0; at <= body.length; at++) {
    const token = body[at];
    if (token?.text === '(') at = Math.min(closeOf(body, at), body.length - 1);
    if (token && !isBoundary(token)) continue;
    add(result.statements, body.slice(from, at));
    const close = /^(if|while|for|switch)$/.test(token?.text ?? '') ? closeOf(body, at + 1) : at;
    if (token?.text === 'if' || token?.text === 'while') add(result.conditions, body.slice(at + 2, close));
    at = close;
    from = close + 1;
  }
  return result;
}
