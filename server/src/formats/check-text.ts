import { counted } from '../text/prose';
import { bySeverity, countsText, summaryText } from './check-summary';
import type { CheckResults, Result, Tried } from './results';
import { positionOf, printable, SEVERITY_COLORS, type Colors } from './terminal';

/** From this many findings on, nobody takes them in at a glance. */
const LONG_RUN = 20;
const MOST_HINTS_ON_A_TERMINAL = 10;
const MOST_NOTES = 5;
const EXCERPT_WIDTH = 140;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

export interface TextOptions {
  /** Counts by rule in place of the findings. */
  statistics?: boolean;
  /** For a person at a terminal: the gravest findings first. */
  ranks?: boolean;
  /** A mass of hints is only counted. */
  foldsHints?: boolean;
}

export function checkText(results: CheckResults, colors: Colors, options: TextOptions = {}): string {
  const { statistics = false, ranks, foldsHints } = options;
  const { findings } = results;
  const hints = findings.filter(({ severity }) => severity === 'hint').length;
  const folds = foldsHints && !statistics && hints > MOST_HINTS_ON_A_TERMINAL;
  const shown = statistics ? [] : findings.filter(({ severity }) => !folds || severity !== 'hint');
  const blocks = [
    ...(ranks ? shown.toSorted(bySeverity) : shown).map((finding) => findingText(finding, colors)),
    skippedLines(results).join('\n'),
    triedLines(results).join('\n'),
    statistics || folds || findings.length >= LONG_RUN ? countsText(findings, colors) : '',
    folds
      ? `The ${counted(hints, 'hint')} are only counted. --rule ID lists those of one rule, and --min-severity hint all.`
      : '',
    summaryText(results, statistics),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}

/** One line for each finding, and nothing else, for `grep`, `wc` and an editor's list of errors. */
export function checkShort({ findings }: CheckResults, colors: Colors): string {
  return findings.map((finding) => `${headOf(finding, colors)}\n`).join('');
}

export function skippedLines({ skipped }: CheckResults): string[] {
  return skipped.map(({ path, reason }) => printable(`${path}: skipped: ${reason}`));
}

/** What became of each fix under `--verify`. */
export function triedLines({ kept = [], takenBack = [] }: CheckResults): string[] {
  const lineOf = (label: string, fix: Tried) => printable(`${positionOf(fix)}: ${label}: ${fix.title} [${fix.rule}]`);
  return [
    ...kept.map((fix) => lineOf('fixed', fix)),
    ...takenBack.flatMap((fix) => [lineOf('taken back', fix), ...fix.output.map((line) => printable(`  | ${line}`))]),
  ];
}

/** It has the form that compilers use, so editors and CI logs link it. */
function headOf(finding: Result, colors: Colors): string {
  const { severity, message, rule } = finding;
  const label = colors[SEVERITY_COLORS[severity]](`${severity}:`);
  return `${colors.bold(`${positionOf(finding)}:`)} ${label} ${printable(message)} ${colors.dim(`[${rule}]`)}`;
}

function findingText(finding: Result, colors: Colors): string {
  const { severity, related, refusal, fixes } = finding;
  const fix = fixes.find(({ manual }) => !manual) ?? fixes[0];
  const paint = colors[SEVERITY_COLORS[severity]];
  const gutter = ' '.repeat(String(finding.line).length + 2);
  const [code, marks] = excerptOf(finding);
  const aside = (label: string, text: string) => `${gutter} ${colors.dim(`${label}:`)} ${printable(text)}`;

  const lines = [
    headOf(finding, colors),
    `${colors.dim(`  ${finding.line} |`)} ${code}`,
    `${colors.dim(`${gutter} |`)} ${paint(marks)}`,
    ...related.slice(0, MOST_NOTES).map((note) => aside('note', `${positionOf(note)}: ${note.message}`)),
  ];
  if (related.length > MOST_NOTES) lines.push(aside('note', `and ${related.length - MOST_NOTES} more`));
  if (refusal) lines.push(aside('not fixed', `${positionOf(refusal)}: ${refusal.message}`));
  else if (fix) lines.push(aside(fix.manual ? 'fix in the editor' : fix.safe ? 'fix' : 'unsafe fix', fix.title));
  return lines.join('\n');
}

function excerptOf({ source, line, column, endLine, endColumn }: Result): [code: string, marks: string] {
  const start = column - 1;
  const end = endLine === line ? endColumn - 1 : source.trimEnd().length;
  const from = source.length > EXCERPT_WIDTH ? Math.max(0, start - EXCERPT_WIDTH / 2) : 0;
  const to = from + EXCERPT_WIDTH;
  const show = (text: string) => printable(text).replaceAll('\t', '    ');
  const widthOf = (text: string) => [...text.replace(WIDE, '  ').replace(/\p{M}/gu, '')].length;

  const before = (from > 0 ? '...' : '') + show(source.slice(from, start));
  const marked = show(source.slice(start, Math.min(end, to)));
  const after = show(source.slice(end, to)) + (source.length > to ? '...' : '');
  return [(before + marked + after).trimEnd(), ' '.repeat(widthOf(before)) + '^'.repeat(Math.max(1, widthOf(marked)))];
}
