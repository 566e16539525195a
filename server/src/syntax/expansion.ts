import type { Span } from '../text/span';
import { makeToken, tokensOf, type Token } from './lexer';
import { limits } from './limits';
import { hasMacroShape, type Macros } from './macro-roles';
import { bodyOf, isSelector } from './macros';
import type { MacroDefinition } from './source';
import { compactText, type Tokens } from './tokens';

/** On the input stack: the macro of this name ends here, and may be expanded again. */
type Input = Token | string;

const deepestArguments = 40;

/** The index after the `)` that matches the `(` at `open`, or `open` if there is none. */
export function argumentsEnd(tokens: Tokens, open: number): number {
  if (tokens[open]?.text !== '(') return open;
  const last = Math.min(tokens.length, open + limits.expansionTokens);
  for (let at = open, depth = 0; at < last; at++) {
    const text = tokens[at]?.text;
    if (text === '(') depth++;
    else if (text === ')' && --depth === 0) return at + 1;
  }
  return open;
}

/** Splits `( a , b )` as the preprocessor does: only parentheses protect a comma. */
export function macroArguments(list: Tokens): Token[][] {
  const found: Token[][] = [[]];
  let depth = 0;
  for (const token of list.slice(1, -1)) {
    if (token.text === '(') depth++;
    else if (token.text === ')') depth--;
    if (depth === 0 && token.text === ',') found.push([]);
    else found.at(-1)?.push(token);
  }
  return found;
}

/** The arguments by parameter name, or undefined if they do not fit. */
function bind({ parameters = [] }: MacroDefinition, given: Token[][]): Map<string, Token[]> | undefined {
  const last = parameters.at(-1);
  const fixed = last?.endsWith('...') ? parameters.slice(0, -1) : parameters;
  const bound = new Map(fixed.map((name, index) => [name, given[index] ?? []]));
  if (fixed === parameters) return given.length === Math.max(1, fixed.length) ? bound : undefined;
  const comma = makeToken('punctuator', ',', 0, 0);
  const rest = given.slice(fixed.length).flatMap((argument) => [comma, ...argument]);
  return bound.set(last?.slice(0, -'...'.length) || '__VA_ARGS__', rest.slice(1));
}

class Expansion {
  private budget: number = limits.expansionTokens;
  private depth = 0;
  private readonly active = new Set<string>();
  /** The macros that were replaced by one of several definitions. */
  readonly varied = new Set<string>();

  constructor(private readonly macros: Macros) {}

  get failed(): boolean {
    return this.budget < 0;
  }

  /** Expands the macros among the tokens. With a definition, the first token is a use of it. */
  rescan(tokens: Tokens, definition?: MacroDefinition): Token[] {
    const output: Token[] = [];
    const input: Input[] = tokens.toReversed();
    if (++this.depth > deepestArguments) this.budget = -1;
    for (let next = input.pop(); next !== undefined && !this.failed; next = input.pop()) {
      this.budget--;
      if (typeof next === 'string') this.active.delete(next);
      else if (definition) {
        if (!this.replace([definition], input)) this.budget = -1;
        definition = undefined;
      } else if (!this.replace(this.candidates(next, output.at(-1)), input)) output.push(next);
    }
    this.depth--;
    return output;
  }

  /** A macro in lower case, or a constant in a member's place, is more often a namesake from elsewhere than meant. */
  private candidates({ kind, text }: Token, previous: Token | undefined): readonly MacroDefinition[] {
    if (kind !== 'identifier' || !hasMacroShape(text) || this.active.has(text)) return [];
    const definitions = this.macros.definitionsOf(text);
    return isSelector(previous) ? definitions.filter((each) => /^[A-Za-z_]/.test(each.body)) : definitions;
  }

  /** Puts the body of the first definition that fits on the input, in place of the arguments. */
  private replace(definitions: readonly MacroDefinition[], input: Input[]): boolean {
    for (const definition of definitions) {
      const call = definition.parameters ? this.peekArguments(input) : { list: [], rest: input.length };
      const bound = call && bind(definition, macroArguments(call.list));
      if (!bound) continue;
      const { name } = definition;
      if (this.macros.definitionsOf(name).length > 1 && !this.macros.vanishes(name)) this.varied.add(name);
      for (const ended of input.splice(call.rest)) if (typeof ended === 'string') this.active.delete(ended);
      const body = this.substitute(bodyOf(definition), bound);
      this.active.add(name);
      input.push(name);
      if (!this.failed) input.push(...body.reverse());
      return true;
    }
    return false;
  }

  private peekArguments(input: Input[]): { list: Token[]; rest: number } | undefined {
    const list: Token[] = [];
    for (let at = input.length - 1, depth = 0; at >= 0 && this.budget-- > 0; at--) {
      const token = input[at];
      if (typeof token !== 'object') continue;
      list.push(token);
      if (token.text === '(') depth++;
      else if (depth === 0) return undefined;
      else if (token.text === ')' && --depth === 0) return { list, rest: at };
    }
    return undefined;
  }

  private substitute(body: Tokens, bound: Map<string, Token[]>): Token[] {
    const output: Token[] = [];
    const expanded = new Map<string, Token[]>();
    let leftIsEmpty = false;
    for (let at = 0; at < body.length && !this.failed; at++) {
      const token = body[at];
      if (!token || token.text === '##') continue;
      const pasted = body[at - 1]?.text === '##';
      const argument = bound.get(token.text);
      const quoted = token.text === '#' ? bound.get(body[at + 1]?.text ?? '') : undefined;
      let pieces = argument ?? [token];
      if (quoted) {
        pieces = [makeToken('string', JSON.stringify(compactText(quoted)), 0, 0)];
        at++;
      } else if (token.text === '__VA_OPT__') {
        const end = Math.max(at + 1, argumentsEnd(body, at + 1));
        pieces = bound.get('__VA_ARGS__')?.length ? this.substitute(body.slice(at + 2, end - 1), bound) : [];
        at = end - 1;
      } else if (argument && !pasted && body[at + 1]?.text !== '##') {
        pieces = expanded.get(token.text) ?? this.rescan(argument);
        expanded.set(token.text, pieces);
      }
      if (pasted && !leftIsEmpty) pieces = paste(output.pop(), pieces);
      leftIsEmpty = pieces.length === 0;
      this.budget -= pieces.length;
      for (const piece of pieces) output.push(piece);
    }
    return output;
  }
}

function paste(left: Token | undefined, right: Token[]): Token[] {
  const [first, ...rest] = right;
  if (!left) return right;
  // GNU's `, ## __VA_ARGS__` drops the comma with the arguments.
  if (!first) return left.text === ',' ? [] : [left];
  return [...tokensOf(`; ${left.text}${first.text}`).slice(1), ...rest];
}

export interface Expanded {
  /** Each has the span of the use. */
  tokens: Token[];
  /** The macros on the way that have other definitions too. */
  varied: string[];
}

/** What a macro's use, given as unfolded tokens, stands for. */
export function expand(use: Tokens, definition: MacroDefinition, span: Span, macros: Macros): Expanded | undefined {
  const expansion = new Expansion(macros);
  const tokens = expansion.rescan(use, definition).map(({ kind, text }) => makeToken(kind, text, span.start, span.end));
  return expansion.failed ? undefined : { tokens, varied: [...expansion.varied] };
}
