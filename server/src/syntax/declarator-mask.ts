import { holdsPointerDeclarator, readingOf } from './classify';
import { constraintEnd, wrapsDeclarator, type Head, type Setting } from './declaration-head';
import type { Fragment } from './expression-mask';
import { asmWords, noiseWords, setOf } from './keywords';
import { makeToken, type Token } from './lexer';
import { hasMacroShape } from './macro-roles';
import { respelled, respellings } from './respellings';
import {
  attributeLength,
  fold,
  indexOfText,
  isBraces,
  isName,
  isParens,
  isPointerOperator,
  isQualifier,
  isSquares,
  splitAt,
  type Tokens,
} from './tokens';

/**
 * One declarator as the parser reads it. Its holes are `parameters` (the list and the qualifiers after it), `returns`
 * and `requires` inside that, and a last `tail` (an initialiser, a width or a body). A missing name is an empty one.
 */
export interface Declarator extends Fragment {
  attributes: Token[];
  doubtful: Token[];
  pack: boolean;
}

const longestDeclarator = 64;
const functionQualifiers = setOf('const volatile & && override final mutable constexpr consteval static');
const endsReturnType = setOf('{} = ; , override final requires try');

/** Appends the qualifiers that follow a parameter list, less macros, and returns the index after them. */
export function readQualifiers(tokens: Tokens, at: number, found: Token[], attributes: Token[]): number {
  for (let token = tokens[at]; token; token = tokens[at]) {
    const withOperand = isParens(tokens[at + 1]) ? 2 : 1;
    const from = at;
    if (functionQualifiers.has(token.text)) found.push(tokens[at++] ?? token);
    else if (token.text === 'noexcept' || token.text === 'throw') found.push(...tokens.slice(at, (at += withOperand)));
    else if (token.text === 'requires') {
      found.push(fold('hole', 'requires', tokens.slice(at, (at = constraintEnd(tokens, at + 1)))));
    } else if (token.text === '->') {
      while (at < tokens.length && !endsReturnType.has(tokens[at]?.text ?? '')) at++;
      found.push(fold('hole', 'returns', tokens.slice(from, at)));
    } else if (attributeLength(tokens, at) > 0)
      attributes.push(...tokens.slice(at, (at += attributeLength(tokens, at))));
    else if (noiseWords.has(token.text) || asmWords.has(token.text)) at += withOperand;
    else if (token.kind === 'identifier' && (hasMacroShape(token.text) || !token.startsLine)) at += withOperand;
    else break;
  }
  return at;
}

class DeclaratorReader {
  readonly result: Declarator = { tokens: [], spellings: [], attributes: [], doubtful: [], pack: false };
  private isFunction = false;

  constructor(
    private readonly head: Head,
    private readonly setting: Setting,
  ) {}

  /** Returns the index after the declarator and its tail, or -1. */
  read(tokens: Tokens, from: number): number {
    let at = this.readLevel(tokens, from, true);
    const token = tokens[at];
    if (at < 0 || !token || token.text === ',') return at;
    const startsBody = this.isFunction && (isBraces(token) || token.text === ':' || token.text === 'try');
    const tail = at;
    if (startsBody) at = tokens.length;
    else if (token.text === '=' || token.text === ':') at = indexOfText(tokens, ',', at);
    else if (isParens(token) || isBraces(token)) at++;
    else return -1;
    this.add(fold('hole', 'tail', tokens.slice(tail, at)), respellings.tail);
    while (hasMacroShape(tokens[at]?.text ?? '')) at += isParens(tokens[at + 1]) ? 2 : 1;
    return at;
  }

  private add(token: Token, spelling: string): void {
    this.result.tokens.push(token);
    this.result.spellings.push(spelling);
  }

  private leaveOut(word: Token): void {
    if (this.setting.macros.suspicion(word) === 0) this.result.doubtful.push(word);
  }

  private readLevel(tokens: Tokens, at: number, outermost: boolean): number {
    at = this.readPointers(tokens, at);
    const core = tokens[at];
    if (isName(core)) {
      if (this.setting.position === 'type') return -1;
      this.add(core, respellings.operand);
      // A macro makes the name: `FLAG(x)(int)`.
      at += hasMacroShape(core.text) && isParens(tokens[at + 1]) && isParens(tokens[at + 2]) ? 2 : 1;
    } else if (isParens(core) && this.isNested(tokens, at, core)) {
      this.add(core, '(');
      if (this.readLevel(core.inner, 0, false) !== core.inner.length) return -1;
      this.add(core, ')');
      at++;
    } else if (isSquares(core) && this.head.type.some((token) => token.text === 'auto') && core.inner.length > 0) {
      this.add(core, respellings.operand);
      return at + 1;
    } else {
      const end = tokens[at - 1]?.end ?? 0;
      this.add(makeToken('identifier', '', end, end), respellings.operand);
    }
    return this.readSuffixes(tokens, at, outermost && isName(core));
  }

  private isNested(tokens: Tokens, at: number, group: Token): boolean {
    const { position } = this.setting;
    if (position !== 'type' && position !== 'parameter') return group.inner.length > 0;
    return isPointerOperator(group.inner[0]) || wrapsDeclarator(tokens, at);
  }

  private readPointers(tokens: Tokens, at: number): number {
    for (let token = tokens[at]; token; token = tokens[at]) {
      const length = attributeLength(tokens, at);
      if (length > 0) this.result.attributes.push(...tokens.slice(at, at + length));
      else if (isPointerOperator(token) || token.text === '^')
        this.add(token, token.text === '^' ? '*' : respelled(token.text));
      else if (isQualifier(token)) {
        if (this.result.spellings.length > 0 && !this.result.spellings.at(-1)?.includes('&'))
          this.add(token, token.text);
      } else if (token.text === '...') this.result.pack = true;
      else if (token.kind === 'identifier' && this.precedesName(tokens, at, token)) {
        this.leaveOut(token);
        const isPointer = this.setting.macros.definitionsOf(token.text).some(({ body }) => body.endsWith('*'));
        if (isPointer) this.add(makeToken('punctuator', '*', token.start, token.end), '*');
        if (isParens(tokens[at + 1]) && !wrapsDeclarator(tokens, at + 1)) at++;
      } else if (!noiseWords.has(token.text)) break;
      at += length || 1;
    }
    return at;
  }

  /** Whether a word after the `*` is a macro, such as a calling convention, and the name is still to come. */
  private precedesName(tokens: Tokens, at: number, word: Token): boolean {
    if (at === 0 && tokens === this.head.rest) return false;
    const { macros, position } = this.setting;
    const hasArguments = isParens(tokens[at + 1]);
    if (position === 'type') return hasMacroShape(word.text);
    if (hasArguments && !hasMacroShape(word.text)) return false;
    if (hasArguments && holdsPointerDeclarator(tokens[at + 1]) && wrapsDeclarator(tokens, at + 1)) return true;
    const next = tokens[at + (hasArguments ? 2 : 1)];
    if (!hasArguments && (isPointerOperator(next) || isQualifier(next))) return true;
    return isName(next) && !functionQualifiers.has(next.text) && macros.suspicion(word) > macros.suspicion(next);
  }

  private readSuffixes(tokens: Tokens, at: number, mayInitialise: boolean): number {
    for (let token = tokens[at]; token; token = tokens[at]) {
      const length = attributeLength(tokens, at);
      if (length > 0) this.result.attributes.push(...tokens.slice(at, (at += length)));
      else if (isSquares(token)) this.add(tokens[at++] ?? token, respellings.dimension);
      else if (isParens(token)) {
        if (mayInitialise && this.holdsArguments(token, tokens[at + 1])) break;
        const found: Token[] = [token];
        at = readQualifiers(tokens, at + 1, found, this.result.attributes);
        this.isFunction ||= this.result.spellings.findLast((each) => each !== ')') === respellings.operand;
        this.isFunction &&= !this.isPointerToFunction();
        this.add(fold('hole', 'parameters', found), respellings['()']);
      } else if (token.text === '...') {
        this.result.pack = true;
        at++;
      } else if (token.kind === 'identifier' || asmWords.has(token.text)) {
        if (token.kind === 'identifier') this.leaveOut(token);
        // In `max NO_EXPANSION (int a)` the parentheses are the function's.
        const [definition] = this.setting.macros.definitionsOf(token.text);
        const next = tokens[at + 1];
        const isObjectLike = definition ? !definition.parameters : isParens(next) && !isMacroArguments(next);
        at += isParens(next) && !isObjectLike ? 2 : 1;
      } else break;
    }
    return at;
  }

  /** The parentheses nearest the name hold a `*`, so the parameters about to be added are not the name's own. */
  private isPointerToFunction(): boolean {
    const { spellings } = this.result;
    const name = spellings.indexOf(respellings.operand);
    if (spellings.includes(respellings['()']) || spellings.at(-1) !== ')') return false;
    return spellings[name - 1] !== '(';
  }

  /** `T x(a);` declares a variable in a function, and mostly a function elsewhere. */
  private holdsArguments(group: Token, next: Token | undefined): boolean {
    const { position, values } = this.setting;
    if (position !== 'block' && position !== 'namespace') return false;
    if ((next && next.text !== ',') || group.inner.length === 0 || this.head.type.length === 0) return false;
    if (this.head.specifiers.some((specifier) => specifier.text === 'typedef')) return false;
    if (this.result.tokens.length === 1 && this.head.type.some((token) => token.text === 'void')) return false;
    const items = splitAt(group.inner, ',');
    const readings = items.map(readingOf);
    if (readings.includes('expression')) return true;
    // `int(a)` is a conversion here, not a parameter.
    const isParameter = (item: Tokens, index: number) => readings[index] === 'type' && !isParens(item[1]);
    if (items.some(isParameter)) return false;
    if (position === 'block') return true;
    return items.some(([first, second]) => {
      if (!first || second) return isParens(second) && isName(first) && !hasMacroShape(first.text);
      return /^k[A-Z]/.test(first.text) || values?.has(first.text) === true;
    });
  }
}

function isMacroArguments(group: Token): boolean {
  return group.inner.length > 0 && !splitAt(group.inner, ',').some((item) => readingOf(item) === 'type');
}

/** The declarators after a head, or undefined if something else stands there. */
export function maskDeclarators(head: Head, setting: Setting): Declarator[] | undefined {
  const declarators: Declarator[] = [];
  for (let at = 0; ; at++) {
    const reader = new DeclaratorReader(head, setting);
    at = reader.read(head.rest, at);
    if (at < 0 || reader.result.tokens.length > longestDeclarator) return undefined;
    declarators.push(reader.result);
    if (at >= head.rest.length) return declarators;
    if (head.rest[at]?.text !== ',') return undefined;
  }
}
