// The branches of an `#if` inside an initialiser cannot simply follow each other. They are joined, so that all are read.
import { makeToken, type Token } from './lexer';
import type { Tokens } from './tokens';

/** Stands between the values of two branches, inside a pair of parentheses. */
export const otherBranch = '#else';

/** What goes before the first branch, between two, and after the last. */
export type Joint = readonly [open: string, between: string, close: string];

/** One character for each token: `n` for a name, `k` for a keyword, `0` for a literal. */
function shapeOf(tokens: Tokens): string {
  const signOf = ({ kind, text }: Token): string => {
    if (kind === 'identifier') return 'n';
    if (kind === 'keyword') return /^(using|namespace|class|typename|return|else|do)$/.test(text) ? '!' : 'k';
    if (kind !== 'punctuator') return '0';
    return text === '::' ? 's' : text === '>>' ? '>' : text.length > 1 ? '+' : text;
  };
  return tokens.map(signOf).join('');
}

/** The same for balanced tokens, with `g` for all that stands in brackets. */
function outlineOf(tokens: Tokens): string {
  let depth = 0;
  const signOf = (sign: string): string => {
    if ('([{'.includes(sign)) return depth++ === 0 ? 'g' : '';
    if (')]}'.includes(sign)) depth--;
    else if (depth === 0) return sign;
    return '';
  };
  return [...shapeOf(tokens)].map(signOf).join('');
}

/** For balanced branches, with some of the tokens before and after them. */
export function jointOf(branches: Tokens[], before: Tokens, after: Tokens): Joint | undefined {
  const [lead, rest, outlines] = [shapeOf(before), shapeOf(after), branches.map(outlineOf)];
  const initialisers = /[:,]$/.test(lead) ? /^[ns]+g(,[ns]+g)*$/ : /^:[ns]+g(,[ns]+g)*$/;
  const isInList = /[)}]k?[:,]?$/.test(lead) && /^[{,]/.test(rest);
  if (isInList && outlines.every((outline) => initialisers.test(outline))) return ['', ',', ''];
  if (outlines.some((outline) => /;|,$|^,/.test(outline))) return undefined;
  const isValue =
    (/[nk>*&](ns)*n(\[[^\]]*\])*=$/.test(lead) && rest.startsWith(';')) ||
    (/[)}]k?[:,]n[({]$/.test(lead) && /^[)}][{,]/.test(rest)) ||
    (/[;{}:][nks<>*&0]*[nk>*&]n\{$/.test(lead) && rest.startsWith('};') && !opensType(before));
  return isValue ? ['(', otherBranch, ')'] : undefined;
}

function opensType(before: Tokens): boolean {
  const from = before.findLastIndex(({ text }) => text === ';' || text === '}');
  const head = before.slice(from + 1, -1);
  return head
    .slice(head.findLastIndex(({ text }) => text === '{') + 1)
    .some(({ text }) => /^(enum|struct|union)$/.test(text));
}

/** The tokens that joints add to a file's code. Inner groups come first. */
export class Joints {
  private readonly around = new Map<Token, Token[]>();

  add(branches: Tokens[], [open, between, close]: Joint): void {
    branches.forEach((tokens, at) => {
      const [first, last] = [tokens[0], tokens.at(-1)];
      if (!first || !last) return;
      const [lead, tail] = [at === 0 ? open : between, at === branches.length - 1 ? close : ''];
      if (lead) this.runOf(first).unshift(makeToken('punctuator', lead, first.start, first.start));
      if (tail) this.runOf(last).push(makeToken('punctuator', tail, last.end, last.end));
    });
  }

  applyTo(code: Token[]): Token[] {
    return this.around.size === 0 ? code : code.flatMap((token) => this.around.get(token) ?? token);
  }

  private runOf(token: Token): Token[] {
    const run = this.around.get(token) ?? [token];
    this.around.set(token, run);
    return run;
  }
}
