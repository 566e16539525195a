import { isDeclaration } from '../syntax/classify';
import { asmWords } from '../syntax/keywords';
import type { Token } from '../syntax/lexer';
import { hasMacroShape } from '../syntax/macro-roles';
import {
  colonAt,
  foreachParts,
  isEmit,
  nextLineAt,
  statementEnd,
  statementMacroEnd,
} from '../syntax/statement-outline';
import { afterAttributes, isBraces, isParens, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import { addCues } from './cues';
import type { Block, Statement, StatementOf } from './expressions';
import { lowerLocalDeclaration } from './lower-declarations';
import { lowerExpression, salvage } from './lower-expressions';
import { withVariablesOfMacro } from './lower-local-macros';
import { lowerHeader, lowerSimple, trySimple } from './lower-simple-statements';
import { lowerParameters } from './lower-types';
import type { Lowering } from './lowering';

export function lowerBlock(group: Token, lowering: Lowering): Block {
  return { kind: 'block', start: group.start, end: group.end, statements: lowerStatements(group.inner, lowering) };
}

/** In a macro's argument the last `;` is optional. */
export function lowerStatements(tokens: Tokens, lowering: Lowering, inArgument = false): Statement[] {
  const reader = new StatementReader(tokens, lowering, inArgument);
  const statements: Statement[] = [];
  while (reader.at < tokens.length) {
    if (tokens[reader.at]?.text === ';') reader.at++;
    else statements.push(reader.read());
  }
  return statements;
}

/** The `catch` clauses from `at` on, and the index after them. */
export function lowerHandlers(tokens: Tokens, at: number, lowering: Lowering) {
  const handlers: StatementOf<'try'>['handlers'] = [];
  for (; tokens[at]?.text === 'catch'; at += 3) {
    const list = tokens[at + 1];
    const block = tokens[at + 2];
    if (!isParens(list) || !isBraces(block) || splitAt(list.inner, ',').length > 1) break;
    const parameter = lowerParameters(list, lowering).parameters[0];
    handlers.push({ ...(parameter && { parameter }), body: lowerBlock(block, lowering) });
  }
  return { handlers, next: at };
}

class StatementReader {
  at = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly lowering: Lowering,
    private readonly inArgument: boolean,
  ) {}

  private get end(): number {
    return this.tokens[Math.min(this.at, this.tokens.length) - 1]?.end ?? 0;
  }

  read(): Statement {
    const { tokens, lowering } = this;
    const first = tokens[this.at];
    if (!first || lowering.isTooDeep) {
      const span = { start: first?.start ?? this.end, end: spanOf(tokens).end };
      lowering.damage(first ? span : (tokens.at(-1) ?? span));
      this.at = tokens.length;
      return { kind: 'opaque', ...span, parts: [] };
    }
    lowering.checkTime();
    lowering.depth++;
    const statement = this.readCompound(first) ?? this.readMacro(first) ?? this.readSimple();
    lowering.depth--;
    if (lowering.cues) addCues(statement, lowering.cues);
    return statement;
  }

  private take(text: string): Token | undefined {
    return this.tokens[this.at]?.text === text ? this.tokens[this.at++] : undefined;
  }

  private readCompound(first: Token): Statement | undefined {
    const { tokens, lowering } = this;
    const { start, text } = first;
    const afterHints = afterAttributes(tokens, this.at);
    if (afterHints > this.at && !isDeclaration(tokens.slice(afterHints, statementEnd(tokens, afterHints)))) {
      this.at = afterHints;
      return this.read();
    }
    const next = tokens[this.at + 1];
    if (text === ';') return { kind: 'block', start, end: (tokens[this.at++] ?? first).end, statements: [] };
    if (isBraces(first)) return lowerBlock(tokens[this.at++] ?? first, lowering);
    if ((first.kind === 'identifier' || text === 'default') && next?.text === ':') {
      this.at += 2;
      return { kind: 'label', start, end: next.end };
    }
    if (first.kind !== 'keyword') return undefined;
    const from = this.at++;
    const statement = this.readAfterKeyword(first);
    if (!statement) this.at = from;
    return statement;
  }

  private readAfterKeyword(keyword: Token): Statement | undefined {
    const { tokens, lowering } = this;
    const { start, text } = keyword;
    switch (text) {
      case 'if':
        return this.readIf(start);
      case 'switch':
      case 'while': {
        const list = this.take('()');
        if (!list) return undefined;
        const parts = splitAt(list.inner, ';');
        const header = lowerHeader(parts.at(-2), parts.at(-1), lowering);
        const body = this.read();
        return { kind: text === 'while' ? 'loop' : 'switch', start, end: this.end, ...header, body };
      }
      case 'do': {
        const body = this.read();
        const list = this.take('while') && this.take('()');
        if (!list || !(this.take(';') ?? this.inArgument)) lowering.damage(keyword);
        return { kind: 'loop', start, end: this.end, ...lowerHeader([], list?.inner, lowering), body };
      }
      case 'for':
        this.take('co_await');
        return this.readFor(start, this.take('()'));
      case 'try': {
        const block = this.take('{}');
        if (!block) return undefined;
        const body = lowerBlock(block, lowering);
        const { handlers, next } = lowerHandlers(tokens, this.at, lowering);
        this.at = next;
        return { kind: 'try', start, end: this.end, body, handlers };
      }
      case 'catch': {
        // Its `try` is a macro, or in another `#if` branch.
        const { handlers, next } = lowerHandlers(tokens, this.at - 1, lowering);
        if (handlers.length === 0) return undefined;
        this.at = next;
        return {
          kind: 'try',
          start,
          end: this.end,
          body: { kind: 'block', start, end: start, statements: [] },
          handlers,
        };
      }
      case 'else': {
        const parts = [this.read()];
        return { kind: 'opaque', start, end: this.end, parts };
      }
      case 'case': {
        const colon = colonAt(tokens, this.at);
        if (colon === tokens.length) return undefined;
        const [low = []] = splitAt(tokens.slice(this.at, colon), '...');
        this.at = colon + 1;
        return { kind: 'label', start, end: this.end, value: lowerExpression(low, lowering, keyword) };
      }
      case 'break':
      case 'continue':
      case 'goto':
        this.takeRest();
        return { kind: 'jump', start, end: this.end, keyword: text };
      case 'return':
      case 'co_return': {
        const value = this.takeRest();
        const statement: Statement = { kind: 'return', start, end: this.end };
        if (value.length > 0) statement.value = lowerExpression(value, lowering);
        return statement;
      }
      default:
        if (!asmWords.has(text)) return undefined;
        this.takeRest();
        return { kind: 'opaque', start, end: this.end, parts: [] };
    }
  }

  private readIf(start: number): Statement | undefined {
    const isConstexpr = this.take('constexpr');
    if (this.tokens[this.at + 1]?.text === 'consteval') this.take('!');
    if (hasMacroShape(this.tokens[this.at]?.text ?? '') && isParens(this.tokens[this.at + 2])) this.at++;
    const isMacro = hasMacroShape(this.tokens[this.at]?.text ?? '') && isParens(this.tokens[this.at + 1]);
    if (isMacro) this.at++;
    const list = this.take('()') ?? this.take('consteval');
    if (!list) return undefined;
    const parts = splitAt(list.inner, ';');
    const header = lowerHeader(parts.at(-2), parts.at(-1), this.lowering);
    const statement: Statement = { kind: 'if', start, end: start, ...header, then: this.read() };
    if (this.take('else')) statement.else = this.read();
    if (isConstexpr) statement.constexpr = true;
    statement.end = this.end;
    return statement;
  }

  private readFor(start: number, list: Token | undefined): Statement | undefined {
    if (!list) return undefined;
    const parts = splitAt(list.inner, ';');
    const last = parts.at(-1) ?? [];
    const colon = parts.length < 3 ? colonAt(last, 0) : last.length;
    const isRange = colon < last.length;
    const loop = isRange && this.readRangeFor(start, parts.at(-2), last.slice(0, colon), last.slice(colon + 1));
    if (loop) return loop;
    const header = lowerHeader(parts[0], parts[1], this.lowering);
    const step = parts[2]?.length ? { step: lowerExpression(parts[2], this.lowering) } : {};
    const body = this.read();
    return { kind: 'loop', start, end: this.end, ...header, ...step, body };
  }

  private readRangeFor(start: number, init: Tokens | undefined, declared: Tokens, over: Tokens): Statement | undefined {
    const { lowering } = this;
    if (declared.length < 2 || over.length === 0) return undefined;
    const declarations = lowerLocalDeclaration(declared, spanOf(declared), lowering);
    if (!declarations) return undefined;
    const header = lowerHeader(init, [], lowering);
    const range = lowerExpression(over, lowering);
    const body = this.read();
    const variable = declarations[0];
    if (variable?.kind === 'variable' && declarations.length === 1) {
      return { kind: 'range-for', start, end: this.end, ...header, variable, range, body };
    }
    lowering.damage(spanOf(declared));
    const setup: Statement[] = [...(header.setup ?? []), { kind: 'declaration', ...spanOf(declared), declarations }];
    return { kind: 'loop', start, end: this.end, setup, condition: range, body };
  }

  /** `foreach (a, b) {`, `TRY {`, `emit changed();` */
  private readMacro(first: Token): Statement | undefined {
    const { tokens, lowering, at } = this;
    const { start } = first;
    if (isEmit(tokens, at)) {
      this.at++;
      return { ...this.read(), start };
    }
    const end = statementMacroEnd(tokens, at);
    if (end === at) return undefined;
    this.at = end;
    const [declared, over] = foreachParts(tokens, at) ?? [];
    const loop = declared && over && this.readRangeFor(start, undefined, declared, over);
    if (loop) return loop;
    const use = tokens.slice(at, end);
    const call: Statement = { kind: 'expression', ...spanOf(use), expression: lowerExpression(use, lowering) };
    if (!isBraces(tokens[end])) return withVariablesOfMacro(use, call, lowering);
    const parts = [call, this.read()];
    return { kind: 'opaque', start, end: this.end, parts };
  }

  /** Moves past the end of the statement, and returns its tokens without the `;`. */
  private takeRest(end = statementEnd(this.tokens, this.at)): Tokens {
    const rest = this.tokens.slice(this.at, end);
    this.at = end;
    if (!this.take(';') && !(this.inArgument && end === this.tokens.length)) {
      this.lowering.damage(this.tokens[end - 1] ?? spanOf(rest));
    }
    return rest;
  }

  private readSimple(): Statement {
    const { tokens, lowering } = this;
    if (tokens[this.at]?.text === 'const' && /^Q_[DQ]$/.test(tokens[this.at + 1]?.text ?? '')) this.at++;
    const end = statementEnd(this.tokens, this.at);
    const whole = tokens.slice(this.at, end);
    const span = {
      start: spanOf(whole).start,
      end: (tokens[end]?.text === ';' ? tokens[end] : whole.at(-1))?.end ?? 0,
    };
    const statement = trySimple(whole, span.end, lowering);
    if (statement) {
      this.takeRest(end);
      return withVariablesOfMacro(whole, statement, lowering);
    }
    // A half-typed line runs into the next statement. Give that one back.
    const line = nextLineAt(whole);
    const rest = this.takeRest(line > 0 ? this.at + line : end);
    if (line > 0) return lowerSimple(rest, lowering);
    return { kind: 'expression', ...span, expression: salvage(rest, lowering) };
  }
}
