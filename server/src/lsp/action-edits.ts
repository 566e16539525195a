import {
  type CancellationToken,
  type Location,
  MessageType,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Model } from '../semantics';
import { type Outcome, Refusal } from '../editing/action';
import { BudgetExceeded } from '../editing/budget';
import type { Span } from '../text/span';
import { offersAt } from './offers';
import { locationOf, shownPath } from './positions';
import { fixAllKind, withoutLinks } from './protocol';
import type { Session } from './session';
import { toWorkspaceEdit } from './workspace-edit';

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

export interface Refused {
  reason: string;
  location?: Location;
  edit?: undefined;
}

export type Result = { edit: WorkspaceEdit } | Refused;

function resultOf(session: Session, model: Model, outcome: Outcome): Result {
  const made = outcome.refusal ?? toWorkspaceEdit(session, model, outcome.edits);
  if (!(made instanceof Refusal)) return { edit: made };
  const location = locationOf(session, model, made.place);
  const where = `${shownPath(session, made.place.path)}:${location.range.start.line + 1}`;
  return { reason: `${made.message} (${where})`, location };
}

export async function redeem(session: Session, ticket: Ticket, token: CancellationToken): Promise<Result> {
  const { workspace, buffers } = session;
  const path = buffers.pathOf(ticket.uri) ?? '';
  await session.settled(token);
  const allFixes = ticket.kind === fixAllKind ? await workspace.fixAll(path) : undefined;

  const located = workspace.locate(path);
  if (!located || !workspace.isSettled || buffers.at(path)?.revision !== ticket.revision) {
    return { reason: 'the code has changed since it was offered; try again' };
  }
  if (allFixes) return resultOf(session, located.model, { edits: allFixes });
  const offers = offersAt(session, located, ticket.selection, (kind) => kind === ticket.kind);
  const offer = offers.find(({ key }) => key === ticket.key);
  if (!offer) return { reason: 'it no longer applies there' };
  try {
    return resultOf(session, located.model, workspace.attempt(path, offer.action));
  } catch (error) {
    session.logFault(`"${ticket.title}" failed on ${path}`, error);
    if (error instanceof BudgetExceeded) return { reason: `${error.message} on ${shownPath(session, path)}` };
    throw error;
  }
}

/** The one message that the server ever shows, and only in answer to the user's own choice. */
export async function showRefusal(session: Session, title: string, { reason, location }: Refused): Promise<void> {
  const { window } = session.connection;
  const message = withoutLinks(`"${title}" was not applied: ${reason}.`);
  if (!location || !session.capabilities.window?.showDocument?.support) {
    await session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  } else if (await window.showWarningMessage(message, { title: 'Go There' })) {
    await window.showDocument({ uri: location.uri, selection: location.range, takeFocus: true });
  }
}
