import {
  type CancellationToken,
  CodeActionKind,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver/node';
import type { Span } from '../text/span';
import { safeFixes } from './fix-many';
import { quickFixesAt, refactoringsAt } from './offers';
import { fixAllKind, notApplied } from './protocol';
import type { Session } from './session';
import type { Verdicts } from './verdicts';
import { type Refused, type Result, resultOf } from './workspace-edit';

/** Travels with a listed action. It only finds the action again: every edit is worked out anew from the model. */
export interface Ticket {
  uri: string;
  /** That of the buffer when the action was listed. */
  revision?: number;
  selection: Span;
  kind: string;
  key: string;
  title: string;
}

export async function redeem(
  session: Session,
  verdicts: Verdicts,
  ticket: Ticket,
  token: CancellationToken,
): Promise<Result> {
  const { workspace, buffers } = session;
  const path = buffers.pathOf(ticket.uri) ?? '';
  await session.canAttempt();
  await session.settled(token);
  const allFixes = ticket.kind === fixAllKind ? await safeFixes(session, path, ticket.key === 'on save') : undefined;

  const located = workspace.locate(path);
  if (!located || !workspace.isSettled || buffers.at(path)?.revision !== ticket.revision) {
    return { reason: 'the code has changed since it was offered; try again' };
  }
  if (allFixes) return resultOf(session, located.model, { edits: allFixes });
  const offers =
    ticket.kind === CodeActionKind.QuickFix
      ? quickFixesAt(session, located, ticket.selection)
      : refactoringsAt(session, located, ticket.selection.start, (kind) => kind === ticket.kind);
  const offer = offers.find(({ key }) => key === ticket.key);
  if (!offer) return { reason: 'it no longer applies there' };
  return verdicts.of(path, offer);
}

/** The one message that the server ever shows, and only in answer to the user's own choice. */
export async function showRefusal(session: Session, title: string, { reason, location }: Refused): Promise<void> {
  const { window } = session.connection;
  const message = notApplied(title, reason);
  if (!location || !session.capabilities.window?.showDocument?.support) {
    await session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  } else if (await window.showWarningMessage(message, { title: 'Go There' })) {
    await window.showDocument({ uri: location.uri, selection: location.range, takeFocus: true });
  }
}
