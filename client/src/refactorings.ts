import * as vscode from 'vscode';
import {
  type CodeAction,
  CodeActionRequest,
  CodeActionResolveRequest,
  CodeActionTriggerKind,
  type LanguageClient,
} from 'vscode-languageclient/node';
import { notApplied, type RefusalData, refactoringKind, tighteningKind } from '../../server/src/lsp/protocol';
import { refactoringCommands } from '../../server/src/lsp/refactoring-commands';
import { type Connection, cppEditor } from './connection';

async function tellRefusal(client: LanguageClient, { title, disabled, data }: CodeAction): Promise<void> {
  const { location }: RefusalData = data ?? {};
  const message = notApplied(title, disabled?.reason ?? '');
  const answer = await vscode.window.showWarningMessage(message, ...(location ? ['Go There'] : []));
  if (!answer || !location) return;
  const { uri, range } = client.protocol2CodeConverter.asLocation(location);
  await vscode.window.showTextDocument(uri, { selection: range });
}

async function chosenAmong(actions: CodeAction[]): Promise<CodeAction | undefined> {
  if (actions.length <= 1) return actions[0];
  const items = actions.map((action) => ({ label: action.title, detail: action.disabled?.reason, action }));
  return (await vscode.window.showQuickPick(items))?.action;
}

/** Not through the editor's own command, which gives up without a word when findings arrive meanwhile. */
async function refactor({ client, edits }: Connection, kind: string, editor = cppEditor(), choose = chosenAmong) {
  if (!editor) return void vscode.window.showWarningMessage('Put the cursor on a declaration in a C++ file first.');
  const working = <Result>(request: Promise<Result>) =>
    vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Confidant' }, () => request);

  const listed = await working(
    client.sendRequest(CodeActionRequest.type, {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(editor.document),
      range: client.code2ProtocolConverter.asRange(editor.selection),
      context: { diagnostics: [], only: [kind], triggerKind: CodeActionTriggerKind.Invoked },
    }),
  );
  const action = await choose((listed ?? []) as CodeAction[]);
  if (!action) return;
  if (action.disabled) return void tellRefusal(client, action);
  const { edit } = await working(client.sendRequest(CodeActionResolveRequest.type, action));
  if (edit) await edits.apply(action.title, await client.protocol2CodeConverter.asWorkspaceEdit(edit), kind);
}

/** The first way of tightening the class at the cursor that goes through. */
export function previewTightening(connection: Connection, editor: vscode.TextEditor): Promise<void> {
  return refactor(connection, tighteningKind, editor, async (all) => all.find((it) => !it.disabled) ?? all[0]);
}

export function registerRefactorings(connection: Connection): vscode.Disposable[] {
  return refactoringCommands.map((refactoring) =>
    vscode.commands.registerCommand(`confidant.${refactoring.id}`, () =>
      refactor(connection, refactoringKind(refactoring)),
    ),
  );
}
