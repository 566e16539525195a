// Breaks one line of code that is too long. Only white space changes.

import { tokensOf, type Token } from '../syntax/lexer';
import { indentOf } from './layout';
import { widthOf } from './line-style';
import type { Style } from './style';

/** A place where a line may break: before the token `at`. */
interface Gap {
  at: number;
  cost: number;
  /** The token under which the next line may start. */
  anchor?: number;
}

interface Layout {
  cost: number;
  /** The first token of each line after the first, and its column. */
  breaks: [at: number, column: number][];
  overflows: boolean;
}

const costs = { level: 10, line: 15, column: 100 };
const mostLines = 6;
const choicesPerLine = 4;

/** White space up to a column. It keeps the tabs of `base`, and aligns with spaces. */
export function indentTo(column: number, base: string, style: Style): string {
  const extra = Math.max(column - widthOf(base, style), 0);
  const tabs = style.step === '\t' && !style.alignsArguments ? Math.floor(extra / style.tabWidth) : 0;
  return base + '\t'.repeat(tabs) + ' '.repeat(extra - tabs * style.tabWidth);
}

/** The braces of the first function or lambda body that stands whole on the line. */
function bodyIn(tokens: readonly Token[]): [open: number, close: number] | undefined {
  for (const [open, { text }] of tokens.entries()) {
    if (text !== '{') continue;
    let [close, depth] = [open, 1];
    while (depth > 0 && ++close < tokens.length)
      depth += Number(tokens[close]?.text === '{') - Number(tokens[close]?.text === '}');
    const followsHead = tokens.slice(0, open).some((token) => token.text === ')' || token.text === ']');
    if (depth === 0 && followsHead && tokens[close - 1]?.text === ';') return [open, close];
  }
  return undefined;
}

function costOfOperator(text: string, depth: number): number | undefined {
  if (/^(&&|\|\||<<|\?|:)$/.test(text)) return 2;
  if (/^([-+*/|&]?=)$/.test(text)) return depth > 0 ? 30 : 8;
  return /^([=!<>]=|[-+|<>/])$/.test(text) ? 12 : undefined;
}

function gapsIn(tokens: readonly Token[], style: Style): Gap[] {
  const gaps: Gap[] = [];
  const open: number[] = [];
  let operand = tokens[0]?.text === 'return' ? 1 : tokens[0]?.text === ':' ? 1 : undefined;
  for (const [at, { text, start, end }] of tokens.entries()) {
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    const isInAngles = (): boolean => tokens[open.at(-1) ?? -1]?.text === '<';
    const add = (before: number, cost: number, anchor?: number): void => {
      if (before > 0 && before < tokens.length)
        gaps.push({ at: before, cost: cost + open.length * costs.level, anchor });
    };
    const inner = open.length > 0 ? (open.at(-1) ?? 0) + 1 : operand;
    const isSpaced = !!previous && !!next && previous.end < start && end < next.start;
    if (/^[([{]$/.test(text) || (text === '<' && !isSpaced && previous?.kind !== 'punctuator')) {
      open.push(at);
      if (text === '(' && next?.text !== ')' && previous?.kind !== 'keyword' && previous?.text !== ']') add(at + 1, 6);
    } else if (/^[)\]}]$/.test(text)) {
      while (isInAngles()) open.pop();
      open.pop();
    } else if (/^>>?$/.test(text) && isInAngles()) {
      open.pop();
      if (text === '>>' && isInAngles()) open.pop();
    } else if (text === ',' || text === ';') add(at + 1, isInAngles() ? 50 : 0, inner);
    else if ((text === '.' || text === '->') && previous?.text === ')' && !isSpaced) add(at, 25);
    else if (isSpaced) {
      const cost = costOfOperator(text, open.filter((bracket) => tokens[bracket - 1]?.text !== 'for').length);
      const assigns = cost === 8;
      const leads = !assigns && (style.operatorsLead || /^(<<|\?|:)$/.test(text));
      if (text === '<<' && open.length === 0) operand ??= at;
      if (cost !== undefined) add(leads ? at : at + 1, cost, assigns ? undefined : open.length > 0 ? inner : operand);
      if (assigns || (text === ':' && open.length === 0)) operand ??= at + 1;
    }
  }
  const [first, last] = bodyIn(tokens) ?? [0, 0];
  // A lambda is rather unfolded than broken in its head.
  const captures = tokens.findLastIndex(({ text }, at) => at < first && text === ']' && tokens[at + 1]?.text === '(');
  return gaps.filter(({ at }) => at <= (captures < 0 ? first : captures) || at > last);
}

function bestLayout(line: string, tokens: readonly Token[], style: Style, isContinuation: boolean): Layout {
  const gaps = gapsIn(tokens, style);
  const starts = tokens.map(({ start }) => widthOf(line.slice(0, start), style));
  const ends = tokens.map(({ end }) => widthOf(line.slice(0, end), style));
  const solve = (lines: Layout['breaks']): Layout => {
    const columnOf = (at: number, columns = starts): number => {
      const [first = 0, column = 0] = lines.findLast(([from]) => from <= at) ?? [];
      return column + (columns[at] ?? 0) - (starts[first] ?? 0);
    };
    const [from = 0, own = 0] = lines.at(-1) ?? [];
    const excess = (before: number): number => Math.max(columnOf(before - 1, ends) - style.limit, 0);
    const rest = excess(tokens.length);
    let best: Layout = { cost: rest * costs.column, breaks: lines.slice(1), overflows: rest > 0 };
    if (rest === 0 || lines.length === mostLines) return best;
    const later = gaps.filter(({ at }) => at > from);
    const fitting = later.filter(({ at }) => excess(at) === 0).reverse();
    const choices = fitting.length > 0 ? fitting.sort((a, b) => a.cost - b.cost) : later.slice(0, 1);
    // The latest of each kind, so that a cheap kind does not crowd out one that fits.
    const kinds = choices.filter((gap, at) => choices[at - 1]?.cost !== gap.cost);
    for (const { at, cost, anchor } of kinds.slice(0, choicesPerLine)) {
      const opens = /^[(=]$/.test(tokens[at - 1]?.text ?? '');
      const isUnder = anchor !== undefined && anchor < at && (style.alignsArguments || anchor === from);
      const hanging = opens || (from === 0 && !isContinuation) ? own + style.continuation : own;
      const layout = solve([...lines, [at, isUnder ? columnOf(anchor) : hanging]]);
      const total = layout.cost + cost + costs.line + excess(at) * costs.column;
      if (total < best.cost) best = { ...layout, cost: total, overflows: layout.overflows || excess(at) > 0 };
    }
    return best;
  };
  return solve([[0, starts[0] ?? 0]]);
}

/** A function or lambda with its body on lines of its own. */
function unfolded(line: string, open: Token, close: Token, style: Style, isFunction: boolean): string[] {
  const indent = indentOf(line);
  const isBelow = isFunction && style.functionBraceBelow;
  return [
    ...wrapLine(line.slice(0, isBelow ? open.start : open.end).trimEnd(), style),
    ...(isBelow ? [`${indent}{`] : []),
    ...wrapLine(indent + style.step + line.slice(open.end, close.start).trim(), style),
    ...wrapLine(indent + line.slice(close.start), style),
  ];
}

/** The lines that take the place of one. A comment at its end does not count, and stays there. */
export function wrapLine(line: string, style: Style, isContinuation = false): string[] {
  const tokens = tokensOf(line).filter(({ kind }) => kind !== 'comment');
  if (widthOf(line.slice(0, tokens.at(-1)?.end ?? 0), style) <= style.limit) return [line];
  const [open, close] = (bodyIn(tokens) ?? []).map((at) => tokens[at]);
  const isFunction = !!close && close === tokens.at(-1);
  const layout = isFunction ? undefined : bestLayout(line, tokens, style, isContinuation);
  if (open && close && (layout?.overflows ?? true)) return unfolded(line, open, close, style, isFunction);
  const breaks = layout?.breaks ?? [];
  const offsets = [0, ...breaks.map(([at]) => tokens[at]?.start), undefined];
  return [undefined, ...breaks].map((each, at) => {
    const text = line.slice(offsets[at], offsets[at + 1]).trimEnd();
    return each ? indentTo(each[1], indentOf(line), style) + text : text;
  });
}
