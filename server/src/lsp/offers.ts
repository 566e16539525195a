import { CodeActionKind } from 'vscode-languageserver/node';
import type { SourceFile } from '../index/source-file';
import { refactorings } from '../topics/refactorings';
import type { Action } from '../editing/action';
import type { Finding } from '../review/findings';
import { runSteps } from '../review/steps';
import { suppressionActions } from '../review/suppressions';
import { entityAround, qualifiedName } from '../semantics';
import type { Span } from '../text/span';
import type { Located } from '../workspace/workspace';
import { configFixes } from './config-fixes';
import { refactoringKind } from './protocol';
import type { Session } from './session';
import { type Result, resultOf } from './workspace-edit';

export interface Offer {
  title: string;
  kind: string;
  /** Finds the same offer again in a later model of the same text. */
  key: string;
  /** The same for the same offer after edits elsewhere. Missing if it is sure to go through. */
  likeness?: string;
  finding?: Finding;
  /** Missing if it changes no code. */
  action?: Action;
  /** Does all the work, on a complete index. */
  make(): Result;
}

export type Wants = (kind: string) => boolean;

/** Those at the selection or, failing that, on its lines. */
function findingsNear({ lines }: SourceFile, findings: Finding[], selection: Span): Finding[] {
  const meeting = ({ start, end }: Span) => findings.filter(({ place }) => place.start <= end && start <= place.end);
  const direct = meeting(selection);
  if (direct.length > 0) return direct;
  const [first, last] = [lines.positionAt(selection.start).line, lines.positionAt(selection.end).line];
  return meeting({ start: lines.startOf(first), end: lines.startOf(last) + lines.textOf(last).length });
}

/** `subject` tells it from other offers with its title at the offset. */
function checked(session: Session, { model, file }: Located, action: Action, offset: number, subject: string) {
  const line = file.lines.textOf(file.lines.positionAt(offset).line).trim();
  // Several classes of a file may have the same line, such as a friend.
  const owner = entityAround(model, file, offset)?.owner;
  return {
    title: action.title,
    action,
    key: `${offset} ${subject} ${action.title}`,
    likeness: `${owner ? qualifiedName(owner) : ''} ${line} ${subject} ${action.title}`,
    make: () => resultOf(session, model, session.workspace.attempt(file.path, action)),
  };
}

export function fixesOf(session: Session, located: Located, finding: Finding): Offer[] {
  return (finding.fixes ?? []).map((fix, index) => ({
    ...checked(session, located, fix, finding.place.start, `${finding.message} ${index}`),
    kind: CodeActionKind.QuickFix,
    finding,
  }));
}

function silencersOf(session: Session, { model, file }: Located, finding: Finding): Offer[] {
  const comments = suppressionActions(file, finding).map((action) => ({
    title: action.title,
    make: () => resultOf(session, model, { edits: action.edits() }),
  }));
  return [...comments, ...configFixes(session, finding)].map((it) => ({
    ...it,
    key: it.title,
    kind: CodeActionKind.QuickFix,
    finding,
  }));
}

export function quickFixesAt(session: Session, located: Located, selection: Span): Offer[] {
  const { file } = located;
  const findings = findingsNear(file, session.findings(file.path) ?? [], selection);
  const silencers = findings.flatMap((finding) => silencersOf(session, located, finding));
  // Two findings of one rule on a line are silenced by the same comment.
  const distinct = new Map(silencers.map((offer) => [offer.key, offer])).values();
  return [...findings.flatMap((finding) => fixesOf(session, located, finding)), ...distinct];
}

export function refactoringsAt(session: Session, located: Located, offset: number, wants: Wants): Offer[] {
  const { model, file } = located;
  const offered = runSteps(
    model,
    file,
    refactorings.filter((refactoring) => wants(refactoringKind(refactoring))),
    (refactoring) => refactoring.at(model, file, offset),
    ({ id }, error) => session.logFault(`${id} failed on ${file.path}`, error),
  );
  return [...offered].flatMap(([refactoring, actions]) => {
    const kind = refactoringKind(refactoring);
    return actions.map((action, index) => ({ ...checked(session, located, action, offset, `${kind} ${index}`), kind }));
  });
}
