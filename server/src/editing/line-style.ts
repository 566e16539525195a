// How long a project lets its lines grow and how it breaks them, as its own code shows.

import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { indentOf, majority } from './layout';

export interface LineStyle {
  /** The line length that generated code keeps to where it has the choice. */
  width: number;
  /** Past this length a line is broken. */
  limit: number;
  tabWidth: number;
  /** The columns by which the rest of a broken line is indented, unless it is aligned. */
  continuation: number;
  /** Arguments on a later line stand under the first. */
  alignsArguments: boolean;
  /** A broken line starts with its operator. */
  operatorsLead: boolean;
  /** `f( a, b )`. */
  padsBrackets: boolean;
}

const usualWidths = [80, 100, 120, 140, 160, 200];
const enoughLines = 300;

export function widthOf(text: string, { tabWidth }: Pick<LineStyle, 'tabWidth'>): number {
  let width = 0;
  for (const character of text) width += character === '\t' ? tabWidth - (width % tabWidth) : 1;
  return width;
}

/** The file's lines of code, without literals' contents and comments. A short file is helped out by what it includes. */
function sampleOf(model: Model, file: SourceFile): string[] {
  const lines: string[] = [];
  for (const each of new Set([file, ...model.includedBy(file)])) {
    if (lines.length >= enoughLines) break;
    const code = each.text.split(/\r\n?|\n/).filter((line) => !/^\s*($|#|\/?\*|\/\/)/.test(line));
    for (const line of code)
      lines.push(line.replace(/"(\\.|[^"\\])*"/g, (text) => '"'.repeat(text.length)).replace(/\s*(\/\/.*)?$/, ''));
  }
  return lines;
}

export function lineStyleOf(model: Model, file: SourceFile, tabWidth = 4): LineStyle {
  const lines = sampleOf(model, file);
  const columns = (text: string): number => widthOf(text, { tabWidth });
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const widths = lines.map(columns);
  const width = usualWidths.find((each) => widths.filter((own) => own > each).length * 100 <= lines.length) ?? 200;

  const aligned: boolean[] = [];
  const hanging: number[] = [];
  for (const [at, line] of lines.entries()) {
    const [own, next] = [columns(indentOf(line)), columns(indentOf(lines[at + 1] ?? ''))];
    const bracket = /^(.*\( ?)(?:[^()]|\([^()]*\))*,$/.exec(line.length < 300 ? line : '')?.[1];
    if (bracket !== undefined) aligned.push(next === columns(bracket));
    if (next > own && (/[(=]$/.test(line) || (bracket !== undefined && !aligned.at(-1)))) hanging.push(next - own);
  }
  const [leading, trailing] = [count(/^\s*(&&|\|\|) /), count(/ (&&|\|\|)$/)];
  // Short lines in a short file show no limit, unless some of them were broken.
  const isShown = lines.length >= enoughLines / 3 || aligned.length + hanging.length + leading + trailing > 0;
  return {
    width,
    limit: isShown ? width : Math.max(width, 100),
    tabWidth,
    continuation: Math.min(majority(hanging, 4), 8),
    alignsArguments: majority(aligned, true),
    operatorsLead: leading > trailing,
    padsBrackets: count(/\w\( [^ )]/) > count(/\w\([^ )]/),
  };
}
