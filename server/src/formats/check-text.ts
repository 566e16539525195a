import type { Severity } from '../topics/rule';
import { counted } from '../text/prose';
import type { CheckResults, Result } from './results';
import { positionOf, printable, type Colors } from './terminal';

const MOST_NOTES = 5;
const EXCERPT_WIDTH = 140;
const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'blue', hint: 'cyan' } as const;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

export function checkText(results: CheckResults, colors: Colors): string {
  const blocks = results.findings.map((finding) => findingText(finding, colors));
  const skipped = results.skipped.map(({ path, reason }) => printable(`${path}: skipped: ${reason}`));
  if (skipped.length > 0) blocks.push(skipped.join('\n'));
  return `${[...blocks, summaryOf(results)].join('\n\n')}\n`;
}

/** The first line has the form that compilers use, so editors and CI logs link it. */
function findingText(finding: Result, colors: Colors): string {
  const { severity, related, refusal, fixes } = finding;
  const paint = colors[SEVERITY_COLORS[severity]];
  const gutter = ' '.repeat(String(finding.line).length + 2);
  const [code, marks] = excerptOf(finding);
  const aside = (label: string, text: string) => `${gutter} ${colors.dim(`${label}:`)} ${printable(text)}`;

  const lines = [
    `${colors.bold(`${positionOf(finding)}:`)} ${paint(`${severity}:`)} ${printable(finding.message)} ${colors.dim(`[${finding.rule}]`)}`,
    `${colors.dim(`  ${finding.line} |`)} ${code}`,
    `${colors.dim(`${gutter} |`)} ${paint(marks)}`,
    ...related.slice(0, MOST_NOTES).map((note) => aside('note', `${positionOf(note)}: ${note.message}`)),
  ];
  if (related.length > MOST_NOTES) lines.push(aside('note', `and ${related.length - MOST_NOTES} more`));
  if (refusal) lines.push(aside('not fixed', `${positionOf(refusal)}: ${refusal.message}`));
  else if (fixes[0]) lines.push(aside(fixes[0].safe ? 'fix' : 'unsafe fix', fixes[0].title));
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

function summaryOf({ findings, files, fixed, baselined, skipped }: CheckResults): string {
  const counts = (Object.keys(SEVERITY_COLORS) as Severity[]).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? counted(count, severity, severity === 'info' ? 'info' : undefined) : [];
  });
  const sentences = [`Checked ${counted(files, 'file')}: ${counts.join(', ') || 'no findings'}.`];
  if (skipped.length > 0) sentences.push(`Skipped ${counted(skipped.length, 'file')}.`);
  if (baselined) sentences.push(`The baseline hides ${counted(baselined, 'finding')}.`);
  if (fixed !== undefined) sentences.push(`Applied ${counted(fixed, 'fix', 'fixes')}.`);

  const fixable = findings.filter(({ fixes, refusal }) => fixes.length > 0 && !refusal);
  const safe = fixable.filter(({ fixes }) => fixes.some((fix) => fix.safe)).length;
  const offers = [
    ...(safe > 0 ? [`${safe} with --fix`] : []),
    ...(fixable.length > safe ? [`${fixable.length - safe} with --fix --unsafe-fixes`] : []),
  ];
  return sentences.join(' ') + (offers.length > 0 ? `\nFixes on offer: ${offers.join(', ')}.` : '');
}
