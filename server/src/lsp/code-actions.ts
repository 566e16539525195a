import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  ErrorCodes,
  type ExecuteCommandParams,
  ResponseError,
} from 'vscode-languageserver/node';
import { refactorings } from '../topics/refactorings';
import { redeem, showRefusal, type Ticket } from './action-edits';
import { offersAt, type Wants } from './offers';
import { commands, fixAllKind, refactoringKind } from './protocol';
import type { Session } from './session';
import { toDiagnostic } from './to-diagnostic';

type Listed = CodeAction & { data: Ticket };

const fixAllTitle = 'Apply all safe Confidant fixes';

function wantsOf(only: string[] | undefined): Wants {
  return (kind) => only?.some((prefix) => prefix === '' || `${kind}.`.startsWith(`${prefix}.`)) ?? kind !== fixAllKind;
}

/** Without edits, so it is cheap. */
async function list(session: Session, params: CodeActionParams, token: CancellationToken): Promise<Listed[]> {
  const { textDocument, range, context } = params;
  const path = session.buffers.pathOf(textDocument.uri);
  const located = path && (await session.locateSoon(path, token));
  if (!located) return [];

  const { lines } = located.file;
  const selection = { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
  const common = { uri: textDocument.uri, revision: session.buffers.at(path)?.revision, selection };
  const listed = (title: string, kind: string, key: string) => ({ title, kind, data: { ...common, title, kind, key } });
  const wants = wantsOf(context.only);
  const actions: Listed[] = offersAt(session, located, selection, wants).map((offer) => ({
    ...listed(offer.action.title, offer.kind, offer.key),
    isPreferred: offer.isPreferred || undefined,
    diagnostics: offer.finding && [toDiagnostic(session, located.model, offer.finding)],
  }));

  if (wants(fixAllKind)) {
    // While indexing, a user who asks is made to wait, but a save is not held up.
    const hasWork = session.findings(path)?.some(({ fixes }) => fixes?.some(({ safe }) => safe));
    const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
    if (hasWork ?? !isAutomatic) actions.push(listed(fixAllTitle, fixAllKind, ''));
  }
  return actions;
}

/** For a client that cannot resolve. What cannot be had at once becomes a command, which waits or tells the refusal. */
async function completed(session: Session, actions: Listed[], token: CancellationToken) {
  const support = session.capabilities.textDocument?.codeAction;
  const complete: (CodeAction | Command)[] = [];
  for (const { data, ...action } of actions) {
    const command = { title: action.title, command: commands.applyAction, arguments: [data] };
    if (!support?.codeActionLiteralSupport) {
      complete.push(command);
      continue;
    }
    const edit = session.workspace.isSettled ? await editOrNothing(session, data, token) : undefined;
    complete.push(edit ? { ...action, edit } : { ...action, command });
  }
  return complete;
}

/** One action that throws must not cost the user the others. */
async function editOrNothing(session: Session, ticket: Ticket, token: CancellationToken) {
  try {
    return (await redeem(session, ticket, token)).edit;
  } catch (error) {
    if (error instanceof ResponseError) throw error;
    session.logFault(`"${ticket.title}" failed`, error);
    return undefined;
  }
}

async function codeActions(session: Session, params: CodeActionParams, token: CancellationToken) {
  const support = session.capabilities.textDocument?.codeAction;
  // A palette command or a key names one refactoring. Its answer must be the final one.
  const named = refactorings.find((refactoring) => params.context.only?.includes(refactoringKind(refactoring)));
  if (named) await session.settled(token);

  const actions = await list(session, params, token);
  if (named && actions.length === 0 && support?.disabledSupport) {
    const reason = `"${named.title}" does not apply at the cursor.`;
    return [{ title: named.title, kind: refactoringKind(named), disabled: { reason } }];
  }
  if (support?.resolveSupport?.properties.includes('edit')) return actions;
  if (actions.length > 0 && session.workspace.isSettled) await session.caughtUp(token);
  return completed(session, actions, token);
}

/** The edit of an action that the user chose. Whatever prevents it, the user is told. */
async function chosenEdit(session: Session, ticket: Ticket, token: CancellationToken) {
  await session.caughtUp(token);
  const result = await redeem(session, ticket, token).catch((error: unknown) => {
    if (error instanceof ResponseError) throw error;
    session.logFault(`"${ticket.title}" failed`, error);
    return { reason: 'Confidant failed, and its log has the details', edit: undefined };
  });
  if (!result.edit) void showRefusal(session, ticket.title, result);
  return result.edit;
}

async function resolve(session: Session, action: CodeAction, token: CancellationToken): Promise<CodeAction> {
  if (!action.data || action.edit) return action;
  return { ...action, edit: await chosenEdit(session, action.data, token) };
}

async function execute(session: Session, params: ExecuteCommandParams, token: CancellationToken): Promise<void> {
  const ticket: Ticket | undefined = params.arguments?.[0];
  if (params.command !== commands.applyAction || !ticket) {
    throw new ResponseError(ErrorCodes.InvalidParams, `Expected ${commands.applyAction} with a code action's data.`);
  }
  const edit = await chosenEdit(session, ticket, token);
  if (edit) await session.connection.workspace.applyEdit({ label: ticket.title, edit });
}

export function serveCodeActions(session: Session): void {
  const { connection } = session;
  connection.onCodeAction(session.guarded('Code actions', (params, token) => codeActions(session, params, token)));
  connection.onCodeActionResolve(session.guarded('Resolving', (action, token) => resolve(session, action, token)));
  connection.onExecuteCommand(session.guarded('A command', (params, token) => execute(session, params, token)));
}
