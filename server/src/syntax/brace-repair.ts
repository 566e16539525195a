import type { Span } from '../text/span';
import { makeToken, type Token } from './lexer';
import { hasMacroShape } from './macro-roles';

interface Opener {
  token: Token;
  /** Of the line on which its statement or declaration starts. */
  indent: number;
  /** A namespace's contents need not be indented. */
  isNamespace: boolean;
}

function indentOf(token: Token, text: string): number {
  let indent = 0;
  for (let at = token.start - 1; text[at] === ' ' || text[at] === '\t'; at--) indent += text[at] === '\t' ? 4 : 1;
  return indent;
}

/** Follows the lines, and says of each `{` where its statement began. */
function openersOf(tokens: Token[], text: string): Map<Token, Opener> {
  const openers = new Map<Token, Opener>();
  let [lineIndent, indent, isNamespace, startsItem] = [0, 0, false, true];
  for (const token of tokens) {
    if (token.startsLine) lineIndent = indentOf(token, text);
    if (startsItem || lineIndent < indent) indent = lineIndent;
    if (startsItem) isNamespace = false;
    isNamespace ||= token.text === 'namespace' || token.text === 'extern';
    if (token.text === '{') openers.set(token, { token, indent, isNamespace });
    startsItem =
      /^[;{}]$/.test(token.text) || (token.text === ':' && !token.startsLine && text[token.start - 1] !== ' ');
  }
  return openers;
}

/** The openers that plain counting pairs with a `}` that lines up with them, or stands on the same line. */
function wellClosed(tokens: Token[], openers: Map<Token, Opener>, text: string): Set<Opener> {
  const closed = new Set<Opener>();
  const open: Opener[] = [];
  for (const token of tokens) {
    const opener = token.text === '}' ? open.pop() : undefined;
    if (opener && (!token.startsLine || indentOf(token, text) === opener.indent)) closed.add(opener);
    const opened = openers.get(token);
    if (opened) open.push(opened);
  }
  return closed;
}

/** Whether a line is indented too little to lie inside the opener's braces. */
function liesOutside(opener: Opener, token: Token, next: Token | undefined, text: string): boolean {
  const indent = indentOf(token, text);
  if (token.text === '}') return indent < opener.indent;
  const isLabel = next?.text === ':' || /^(case|public|protected|private)$/.test(token.text);
  return !opener.isNamespace && indent + Number(isLabel || hasMacroShape(token.text)) <= opener.indent;
}

function surplusOf(tokens: Token[]): { unclosed: number; unopened: number } {
  let [unclosed, unopened] = [0, 0];
  for (const { text } of tokens) {
    if (text === '{') unclosed++;
    else if (text === '}' && unclosed > 0) unclosed--;
    else if (text === '}') unopened++;
  }
  return { unclosed, unopened };
}

/** Balances the braces of half-typed code, going by its indentation. A brace that is added has no width. */
export function repairBraces(tokens: Token[], text: string, damaged: Span[]): Token[] {
  const { unclosed, unopened } = surplusOf(tokens);
  if (unclosed === 0 && unopened === 0) return tokens;
  const openers = openersOf(tokens, text);
  const cautious = rebalance(tokens, text, openers, wellClosed(tokens, openers, text));
  // A function that lacks its `}` seems well closed when it takes that of its namespace.
  const bold = cautious.leftOpen > 0 ? rebalance(tokens, text, openers, new Set()) : cautious;
  const best = bold.leftOpen < cautious.leftOpen ? bold : cautious;
  for (const span of best.damaged) damaged.push(span);
  return best.output;
}

function rebalance(tokens: Token[], text: string, openers: Map<Token, Opener>, trusted: Set<Opener>) {
  let { unclosed, unopened } = surplusOf(tokens);
  const damaged: Span[] = [];
  const output: Token[] = [];
  const open: Opener[] = [];
  const close = ({ token, isNamespace }: Opener, end: number) => {
    output.push(makeToken('punctuator', '}', end, end));
    damaged.push({ start: token.start, end: isNamespace ? token.end : end });
    open.pop();
    unclosed--;
  };
  tokens.forEach((token, at) => {
    for (let top = open.at(-1); top && unclosed > 0 && token.startsLine; top = open.at(-1)) {
      if (trusted.has(top) || !liesOutside(top, token, tokens[at + 1], text)) break;
      close(top, output.at(-1)?.end ?? 0);
    }
    if (token.text === '}') {
      const top = open.at(-1);
      if (!top || (unopened > 0 && token.startsLine && indentOf(token, text) > top.indent)) {
        unopened--;
        damaged.push({ start: token.start, end: token.end });
        return;
      }
      open.pop();
    }
    const opener = openers.get(token);
    if (opener) open.push(opener);
    output.push(token);
  });
  const leftOpen = open.filter((opener) => opener.isNamespace).length;
  for (let top = open.at(-1); top; top = open.at(-1)) close(top, text.length);
  return { output, damaged, leftOpen };
}
