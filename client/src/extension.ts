import * as vscode from 'vscode';
import { Connection } from './connection';
import { registerExplanations } from './explanations';
import { registerFindingsView } from './findings-view';
import { registerGraph } from './graph-panel';
import { registerRanking } from './ranking-view';
import { registerRefactorings } from './refactorings';
import { registerStatus } from './status';
import { registerWalkthrough } from './walkthrough';
import { registerWorkspaceCommands } from './workspace-commands';

let connection: Connection | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  connection = new Connection(context.asAbsolutePath('dist/server.js'));
  context.subscriptions.push(
    connection.log,
    ...registerStatus(connection),
    ...registerWorkspaceCommands(connection),
    ...registerExplanations(connection),
    ...registerGraph(connection, context.extensionUri),
    ...registerRefactorings(connection),
    ...registerFindingsView(connection),
    ...registerRanking(connection, context.extensionUri),
    ...registerWalkthrough(context),
    ...connection.edits.register(),
  );
  await connection.start();
}

export async function deactivate(): Promise<void> {
  await connection?.stop();
}
