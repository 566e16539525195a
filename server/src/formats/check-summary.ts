import { counted } from '../text/prose';
import type { Severity } from '../topics/rule';
import type { CheckResults, Result, SetApart } from './results';
import { printable, SEVERITY_COLORS, type Colors } from './terminal';

const MOST_NAMED_APART = 5;

/** The gravest first. */
export const severities = Object.keys(SEVERITY_COLORS) as Severity[];

export interface RuleCount {
  rule: string;
  severity: Severity;
  count: number;
  /** How many of them have a fix on offer. */
  fixable: number;
}

/** The gravest first, and then the commonest. */
export function countsByRule(findings: readonly Result[]): RuleCount[] {
  const rows = new Map<string, RuleCount>();
  for (const finding of findings) {
    const { rule, severity } = finding;
    const row = rows.get(rule + severity) ?? { rule, severity, count: 0, fixable: 0 };
    rows.set(rule + severity, row);
    row.count++;
    if (hasFixOnOffer(finding)) row.fixable++;
  }
  return [...rows.values()].sort((a, b) => bySeverity(a, b) || b.count - a.count || (a.rule < b.rule ? -1 : 1));
}

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return severities.indexOf(a.severity) - severities.indexOf(b.severity);
}

export function countsText(findings: readonly Result[], colors: Colors): string {
  const rows = countsByRule(findings);
  const width = Math.max(...rows.map(({ count }) => String(count).length)) + 2;
  const paint = (severity: Severity) => colors[SEVERITY_COLORS[severity]](severity.padEnd('warning'.length));
  return rows
    .map(({ count, severity, rule }) => `${String(count).padStart(width)}  ${paint(severity)}  ${rule}`)
    .join('\n');
}

export function summaryText(results: CheckResults, namesAllApart: boolean): string {
  const { findings, files, fixed, baselined, preexisting, skipped, setApart = [], takenBack = [] } = results;
  const counts = severities.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? counted(count, severity, severity === 'info' ? 'info' : undefined) : [];
  });
  const sentences = [`Checked ${counted(files, 'file')}: ${counts.join(', ') || 'no findings'}.`];
  if (skipped.length > 0) sentences.push(`Skipped ${counted(skipped.length, 'file')}.`);
  if (baselined) sentences.push(`The baseline hides ${counted(baselined, 'finding')}.`);
  if (preexisting) sentences.push(`--since hides ${counted(preexisting, 'older finding')}.`);
  if (fixed !== undefined) sentences.push(`Applied ${counted(fixed, 'fix', 'fixes')}.`);
  if (takenBack.length > 0) sentences.push(`Took back ${counted(takenBack.length, 'fix', 'fixes')}.`);
  return [...setApartLines(setApart, namesAllApart), sentences.join(' '), ...offerLines(findings)].join('\n');
}

function setApartLines(setApart: readonly SetApart[], namesAll: boolean): string[] {
  if (setApart.length === 0) return [];
  const total = setApart.reduce((sum, { files }) => sum + files, 0);
  const largestFirst = setApart.toSorted((a, b) => b.files - a.files);
  const named =
    namesAll || setApart.length <= MOST_NAMED_APART + 1 ? largestFirst : largestFirst.slice(0, MOST_NAMED_APART);
  const rest = setApart.length - named.length;
  return [
    `Set apart ${counted(total, 'file')}, read but not checked ("vendored": ["!PATH"] in the config takes one back):`,
    ...named.map(
      ({ path, reason, files }) => `  ${printable(path)}: ${reason}${files > 1 ? `, ${counted(files, 'file')}` : ''}`,
    ),
    ...(rest > 0 ? [`  and ${rest} more, which --statistics lists`] : []),
  ];
}

function offerLines(findings: readonly Result[]): string[] {
  const fixable = findings.filter(hasFixOnOffer);
  const safe = fixable.filter(({ fixes }) => fixes.some((fix) => fix.safe && !fix.manual)).length;
  const offers = [
    ...(safe > 0 ? [`${safe} with --fix`] : []),
    ...(fixable.length > safe ? [`${fixable.length - safe} with --fix --unsafe-fixes`] : []),
  ];
  return offers.length > 0 ? [`Fixes on offer: ${offers.join(', ')}.`] : [];
}

function hasFixOnOffer({ fixes, refusal }: Result): boolean {
  return fixes.some((fix) => !fix.manual) && !refusal;
}
