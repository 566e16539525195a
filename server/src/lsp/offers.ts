import { CodeActionKind } from 'vscode-languageserver/node';
import type { SourceFile } from '../index/source-file';
import { refactorings } from '../topics/refactorings';
import type { Action } from '../editing/action';
import type { Finding } from '../review/findings';
import { runSteps } from '../review/steps';
import { suppressionActions } from '../review/suppressions';
import type { Span } from '../text/span';
import type { Located } from '../workspace/workspace';
import { refactoringKind } from './protocol';
import type { Session } from './session';

export interface Offer {
  /** Finds the same offer again in a later model of the same text. */
  key: string;
  kind: string;
  action: Action;
  finding?: Finding;
  isPreferred?: boolean;
}

/** Those at the selection or, failing that, on its lines. */
function findingsNear({ lines }: SourceFile, findings: Finding[], selection: Span): Finding[] {
  const meeting = ({ start, end }: Span) => findings.filter(({ place }) => place.start <= end && start <= place.end);
  const direct = meeting(selection);
  if (direct.length > 0) return direct;
  const [first, last] = [lines.positionAt(selection.start).line, lines.positionAt(selection.end).line];
  return meeting({ start: lines.startOf(first), end: lines.startOf(last) + lines.textOf(last).length });
}

function quickFixes(session: Session, { file }: Located, selection: Span): Offer[] {
  const findings = findingsNear(file, session.findings(file.path) ?? [], selection);
  const offer = (finding: Finding, action: Action, index: number): Offer => ({
    key: `${finding.rule} ${finding.place.start} ${index} ${action.title}`,
    kind: CodeActionKind.QuickFix,
    action,
    finding,
  });
  const fixes = findings.flatMap((finding) =>
    (finding.fixes ?? []).map((fix, index) => ({
      ...offer(finding, fix, index),
      isPreferred: index === 0 && fix.safe,
    })),
  );
  const suppressions = findings.flatMap((finding) =>
    suppressionActions(file, finding).map((action, index) => offer(finding, action, index)),
  );
  // Two findings of one rule on a line are silenced by the same comment.
  return [...fixes, ...new Map(suppressions.map((it) => [it.action.title, it])).values()];
}

function refactoringsAt(session: Session, { model, file }: Located, offset: number, wants: Wants): Offer[] {
  const offered = runSteps(
    model,
    file,
    refactorings.filter((refactoring) => wants(refactoringKind(refactoring))),
    (refactoring) => refactoring.at(model, file, offset),
    ({ id }, error) => session.logFault(`${id} failed on ${file.path}`, error),
  );
  return [...offered].flatMap(([refactoring, actions]) => {
    const kind = refactoringKind(refactoring);
    return actions.map((action, index) => ({ key: `${kind} ${index} ${action.title}`, kind, action }));
  });
}

export type Wants = (kind: string) => boolean;

export function offersAt(session: Session, located: Located, selection: Span, wants: Wants): Offer[] {
  if (!located.file.isCpp) return [];
  const fixes = wants(CodeActionKind.QuickFix) ? quickFixes(session, located, selection) : [];
  // One menu need not show a refactoring twice.
  const isNew = ({ action }: Offer) => !fixes.some((fix) => fix.action.title === action.title);
  return [...fixes, ...refactoringsAt(session, located, selection.start, wants).filter(isNew)];
}
