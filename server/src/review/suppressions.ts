import type { Problem, Severity } from '../topics/rule';
import { ruleNamed, unknownRuleMessage, unknownSuppression, unusedSuppression, type RuleInfo } from '../config/catalog';
import { severityOf, type Config } from '../config/config';
import type { SourceFile } from '../index/source-file';
import type { Action } from '../editing/action';
import type { Edit } from '../text/edit';
import { placeOf, type Span } from '../text/span';
import type { Finding } from './findings';
import { isCommentLine, type Suppression } from './suppressions-parse';

/** Without a severity it is not shown, though a comment that silences it is in use. */
type Candidate = Omit<Finding, 'severity'> & { severity: Severity | undefined };

/** Drops the silenced findings, and adds findings about the comments. `completed` holds the rules that ran. */
export function applySuppressions(
  file: SourceFile,
  suppressions: readonly Suppression[],
  candidates: readonly Candidate[],
  completed: ReadonlySet<string>,
  config: Config,
): Finding[] {
  const used = new Set<Suppression>();
  const isHeard = (finding: Candidate): finding is Finding => {
    if (suppressions.length === 0) return !!finding.severity;
    const { line } = file.lines.positionAt(finding.place.start);
    const matches = suppressions.filter((it) => it.rule === finding.rule && (it.line ?? line) === line);
    for (const match of matches) used.add(match);
    return matches.length === 0 && !!finding.severity;
  };
  const heard = candidates.filter(isHeard);

  const report = (rule: RuleInfo, problem: Problem) => {
    const severity = severityOf(config, rule);
    const finding = severity && { ...problem, rule: rule.id, severity };
    if (finding && isHeard(finding)) heard.push(finding);
  };
  for (const suppression of suppressions) {
    const { rule, span, shared } = suppression;
    const place = placeOf(file.path, span);
    if (!ruleNamed(rule)) {
      const message = `This comment names ${rule ? `the ${unknownRuleMessage(rule)}` : 'no rule'}, so it silences nothing.`;
      if (!shared) report(unknownSuppression, { place, message });
    } else if (completed.has(rule) && !used.has(suppression)) {
      report(unusedSuppression, {
        place,
        message: `There is no \`${rule}\` finding for this comment to silence.`,
        unnecessary: true,
        // Not safe: a run that sees more of the project may still need the comment.
        fixes: [{ title: 'Remove unused suppression', safe: false, edits: () => [removal(file, suppression)] }],
      });
    }
  }
  return heard;
}

/** The actions that silence a finding on its line and in its file. */
export function suppressionActions(file: SourceFile, finding: Pick<Finding, 'rule' | 'place'>): Action[] {
  const { rule, place } = finding;
  const offer = (where: string, edit: () => Edit) => ({
    title: `Suppress ${rule} ${where}`,
    safe: false,
    edits: () => [edit()],
  });
  const inFile = offer('in this file', () => lineAbove(file, 0, `// confidant-ignore-file ${rule}`));
  if (rule === unusedSuppression.id || rule === unknownSuppression.id) return [inFile];
  return [offer('on this line', () => lineSuppression(file, rule, place.start)), inFile];
}

function lineSuppression(file: SourceFile, rule: string, offset: number): Edit {
  const { lines } = file;
  let { line } = lines.positionAt(offset);
  // A new line above would land inside a continued line, a block comment or a raw string.
  const before = file.text.slice(lines.startOf(line), offset);
  if ((line > 0 && lines.textOf(line - 1).endsWith('\\')) || /\*\/|\)\w*"/.test(before)) {
    return { path: file.path, start: offset, end: offset, text: `/* confidant-ignore ${rule} */ ` };
  }
  // Another tool's comment about the next line has to stay next to it.
  if (line > 0 && isCommentLine(lines.textOf(line - 1)) && lines.textOf(line - 1).includes('NOLINTNEXTLINE')) line--;
  return lineAbove(file, line, `// confidant-ignore ${rule}`);
}

function lineAbove({ path, lines, text }: SourceFile, line: number, comment: string): Edit {
  const start = lines.startOf(line);
  const indentation = /^[ \t]*/.exec(lines.textOf(line))?.[0] ?? '';
  const lineEnd = /\r\n?|\n/.exec(text.slice(lines.startOf(Math.max(0, line - 1))))?.[0] ?? '\n';
  return { path, start, end: start, text: indentation + comment + lineEnd };
}

function removal(file: SourceFile, { removable }: Suppression): Edit {
  return { ...placeOf(file.path, withSpaceAround(file, removable)), text: '' };
}

/** Widens a span to its whole lines if nothing else is on them, or else to the space before it at a line's end. */
function withSpaceAround({ lines, text }: SourceFile, span: Span): Span {
  const start = lines.startOf(lines.positionAt(span.start).line);
  const end = lines.startOf(lines.positionAt(span.end).line + 1);
  if (text.slice(span.end, end).trim() !== '') return span;
  const before = text.slice(start, span.start).trimEnd();
  return before === '' ? { start, end } : { start: start + before.length, end: span.end };
}
