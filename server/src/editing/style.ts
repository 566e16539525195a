import { cachedIn, entitiesIn, type ClassEntity, type Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { tokensOf } from '../syntax/lexer';
import { lineOf, majority, startsLine, stepIn } from './layout';
import { lineStyleOf, type LineStyle } from './line-style';

/** What `.clang-format` and `.editorconfig` ask of a file, and for the rest its author's habits, each by majority. */
export interface Style extends LineStyle {
  /** `T& x`, `T &x` or `T & x`. */
  reference: 'left' | 'right' | 'middle';
  /** The `{` of a function body of several lines stands on a line of its own. */
  functionBraceBelow: boolean;
  classBraceBelow: boolean;
  /** A body of one statement shares a line with its head. */
  oneLineBodies: boolean;
  /** The same outside a class. */
  oneLineFreeBodies: boolean;
  /** The white space by which statements nest. */
  step: string;
}

function referenceVotes(file: SourceFile): Style['reference'][] {
  const tokens = tokensOf(file.text).filter(({ kind, inDirective }) => kind !== 'comment' && !inDirective);
  return tokens.flatMap((token, at): Style['reference'][] => {
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    if ((token.text !== '&' && token.text !== '*') || !previous || next?.kind !== 'identifier') return [];
    if (previous.text === 'return' || (previous.kind === 'punctuator' && previous.text !== '>')) return [];
    const [before, after] = [previous.end < token.start, token.end < next.start];
    if (before !== after) return [after ? 'left' : 'right'];
    // `a & b` is more often arithmetic than a declaration.
    return before && tokens[at - 2]?.text === 'const' ? ['middle'] : [];
  });
}

export const styleOf: (model: Model, file: SourceFile) => Style = cachedIn((model, file: SourceFile) => {
  const written = entitiesIn(model, file).filter(({ declaration }) => !declaration.fromMacro);
  const isOneLine = (start: number, end: number): boolean => lineOf(file, start) === lineOf(file, end);
  const bodies = written.flatMap(({ declaration }) => (declaration.kind === 'function' && declaration.body) || []);
  const blocks = bodies.filter(({ start }) => file.text[start] === '{');
  const short = blocks.filter(({ start, end }) => file.text.slice(start, end).split(';').length === 2);
  const classes = written.flatMap(({ declaration }) => (declaration.kind === 'class' && declaration.body) || []);
  const below = (spans: readonly { start: number; end: number }[]): boolean[] =>
    spans.filter(({ start, end }) => !isOneLine(start, end)).map(({ start }) => startsLine(file, start));
  const classBraceBelow = majority(below(classes), false);
  const { indent, oneLineBodies, ...format } = model.formatOf(file.path);
  const lines = lineStyleOf(model, file, format.tabWidth);
  const hasOneLiners =
    short.length === 0 || short.filter(({ start, end }) => isOneLine(start, end)).length * 3 >= short.length;
  return {
    reference: format.reference ?? majority(referenceVotes(file), 'left'),
    functionBraceBelow: format.functionBraceBelow ?? majority(below(blocks), classBraceBelow),
    classBraceBelow: format.classBraceBelow ?? classBraceBelow,
    oneLineBodies: oneLineBodies ? oneLineBodies !== 'never' : hasOneLiners,
    oneLineFreeBodies: oneLineBodies ? oneLineBodies === 'always' : hasOneLiners,
    step: indent ?? stepIn(model, file) ?? (/^\t/m.test(file.text) ? '\t' : '  '),
    ...lines,
    width: format.width ?? lines.width,
    limit: format.width ?? lines.limit,
    continuation: format.continuationIndent ?? lines.continuation,
    alignsArguments: format.alignsArguments ?? lines.alignsArguments,
    operatorsLead: format.operatorsLead ?? lines.operatorsLead,
  };
});

/** Joins a type that may end in `*` or `&` to a name, which may be empty: `const T& x` or `const T &x`. */
export function declarator(style: Style, type: string, name: string): string {
  const [, base = type, marks = ''] = /^(.*?)\s*([*&][\s*&]*)$/s.exec(type.trim()) ?? [];
  const tight = marks.replace(/\s/g, '');
  if (tight === '') return `${base} ${name}`.trim();
  const before = style.reference === 'left' ? '' : ' ';
  const after = style.reference === 'right' ? '' : ' ';
  return `${base}${before}${tight}${after}${name}`.trim();
}

/** A function definition as unindented lines. `step` comes from `indentsOf`; `column` is where the lines will start. */
export function functionLines(style: Style, head: string, statements: readonly string[], step: string, column = 0) {
  const heads = head.split(/\r\n?|\n/);
  const oneLine = statements.length === 0 ? `${head} {}` : `${head} { ${statements.join(' ')} }`;
  const isShort = statements.length === 1 && style.oneLineBodies && column + oneLine.length <= style.width;
  if (statements.length === 0 || (isShort && heads.length === 1)) return oneLine.split(/\r\n?|\n/);
  const opening = style.functionBraceBelow ? [...heads, '{'] : `${head} {`.split(/\r\n?|\n/);
  return [...opening, ...statements.map((statement) => step + statement), '}'];
}

/** A class definition as unindented lines, around body lines that carry their own indentation. */
export function classLines(style: Style, head: string, body: readonly string[]): string[] {
  return [...(style.classBraceBelow ? [head, '{'] : [`${head} {`]), ...body, '};'];
}

export type Casing = 'snake' | 'camel' | 'pascal';

/** Undefined for a single lower-case word, which fits two casings. */
export function casingOf(name: string): Casing | undefined {
  if (/^[A-Z].*[a-z]/.test(name)) return 'pascal';
  if (/^[a-z].*[A-Z]/.test(name)) return 'camel';
  return /^[a-z][a-z\d]*_[a-z\d]/.test(name) ? 'snake' : undefined;
}

/** The lower-case words of a name, without the marks of a data member or constant: `m_`, `_`, `mName`, `kName`. */
export function wordsOfName(name: string): string[] {
  const bare = name.replace(/^(?:[gms]_|[mk](?=[A-Z]))/, '');
  const words = bare.split(/_+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter((word) => word !== '');
  return /^\d|^$/.test(words[0] ?? '') ? ['value', ...words] : words.map((word) => word.toLowerCase());
}

export function inCasing(words: readonly string[], casing: Casing): string {
  if (casing === 'snake') return words.join('_');
  return words
    .map((word, at) => (at === 0 && casing === 'camel' ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** How a class's own name is cased, for the types made beside it. */
export function typeCasingOf(cls: ClassEntity): Casing {
  return /^_*\p{Lu}/u.test(cls.name) ? 'pascal' : (casingOf(cls.name) ?? 'snake');
}
