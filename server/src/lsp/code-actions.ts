import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  ErrorCodes,
  type ExecuteCommandParams,
  ResponseError,
} from 'vscode-languageserver/node';
import { refactorings } from '../topics/refactorings';
import { redeem, showRefusal, type Ticket } from './action-edits';
import { listActions, type Listed, usersAction } from './action-list';
import { commands, refactoringKind } from './protocol';
import { refactoringCommands } from './refactoring-commands';
import type { Session } from './session';
import type { Verdicts } from './verdicts';
import type { Result } from './workspace-edit';

class CodeActions {
  constructor(
    private readonly session: Session,
    private readonly verdicts: Verdicts,
  ) {}

  async list(params: CodeActionParams, token: CancellationToken): Promise<(CodeAction | Command)[]> {
    const { session, verdicts } = this;
    const support = session.capabilities.textDocument?.codeAction;
    const canResolve = support?.resolveSupport?.properties.includes('edit');
    // A palette command or a key names one refactoring. Its answer must be the final one.
    const named = refactorings.find((refactoring) => params.context.only?.includes(refactoringKind(refactoring)));
    if (named) await session.settled(token);

    let actions = await listActions(session, verdicts, params, token);
    if (!support?.disabledSupport) {
      // Asked for by name, it is listed all the same, since only then can it tell why it refuses.
      actions = actions.flatMap(({ disabled, ...action }) => (disabled && !named ? [] : action));
    } else if (named && actions.length === 0) {
      const target = refactoringCommands.find(({ id }) => id === named.id)?.target;
      return [
        { title: named.title, kind: refactoringKind(named), disabled: { reason: `the cursor is not on ${target}` } },
      ];
    }
    const told = usersAction(session, params);
    if (canResolve) return [...actions, ...told];
    if (actions.length > 0 && session.workspace.isSettled) await session.caughtUp(token);
    return [...(await this.completed(actions, token)), ...told];
  }

  async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    if (!action.data || action.edit) return action;
    return { ...action, edit: await this.chosenEdit(action.data, token) };
  }

  async execute(params: ExecuteCommandParams, token: CancellationToken): Promise<void> {
    const { session } = this;
    const ticket: Ticket | undefined = params.arguments?.[0];
    if (params.command !== commands.applyAction || !ticket) {
      throw new ResponseError(ErrorCodes.InvalidParams, `Expected ${commands.applyAction} with a code action's data.`);
    }
    const edit = await this.chosenEdit(ticket, token);
    if (!edit) return;
    if (session.capabilities.workspace?.applyEdit)
      await session.connection.workspace.applyEdit({ label: ticket.title, edit });
    else await showRefusal(session, ticket.title, { reason: 'this editor takes no edits from a language server' });
  }

  /** For a client that cannot resolve. What cannot be had at once becomes a command, which waits or tells the refusal. */
  private async completed(actions: Listed[], token: CancellationToken): Promise<(CodeAction | Command)[]> {
    const { capabilities, workspace } = this.session;
    const complete: (CodeAction | Command)[] = [];
    for (const { data, ...action } of actions) {
      const command = { title: action.title, command: commands.applyAction, arguments: [data] };
      if (action.disabled) complete.push(action);
      else if (!capabilities.textDocument?.codeAction?.codeActionLiteralSupport) complete.push(command);
      else {
        const edit = workspace.isSettled ? (await this.resultOf(data, token)).edit : undefined;
        complete.push(edit ? { ...action, edit } : { ...action, command });
      }
    }
    return complete;
  }

  /** The edit of an action that the user chose. Whatever prevents it, the user is told. */
  private async chosenEdit(ticket: Ticket, token: CancellationToken) {
    await this.session.caughtUp(token);
    const result = await this.resultOf(ticket, token);
    if (!result.edit) void showRefusal(this.session, ticket.title, result);
    return result.edit;
  }

  private resultOf(ticket: Ticket, token: CancellationToken): Promise<Result> {
    return redeem(this.session, this.verdicts, ticket, token).catch((error: unknown) => {
      if (error instanceof ResponseError) throw error;
      this.session.logFault(`"${ticket.title}" failed`, error);
      return { reason: 'Confidant failed, and its log has the details' };
    });
  }
}

export function serveCodeActions(session: Session, verdicts: Verdicts): void {
  const { connection } = session;
  const actions = new CodeActions(session, verdicts);
  connection.onCodeAction(session.guarded('Code actions', (params, token) => actions.list(params, token)));
  connection.onCodeActionResolve(session.guarded('Resolving', (action, token) => actions.resolve(action, token)));
  connection.onExecuteCommand(session.guarded('A command', (params, token) => actions.execute(params, token)));
}
