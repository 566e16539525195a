import * as vscode from 'vscode';
import { CONFIG_FILE_NAME } from '../../server/src/config/config';
import { commands, type ShowPlacesArguments } from '../../server/src/lsp/protocol';
import type { Connection } from './connection';

const starterConfig = `{
  // "strict" adds rules that are a matter of taste.
  "preset": "recommended",
  // For example "prefer-non-member": "off"
  "rules": {},
  // Patterns as in .gitignore. Vendored code is read for context, but never reported on or edited.
  "vendored": [],
  "exclude": []
}
`;

async function createConfig(): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Error(`Open a folder to put ${CONFIG_FILE_NAME} in.`);
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (!folder) return;
  const uri = vscode.Uri.joinPath(folder.uri, CONFIG_FILE_NAME);
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(uri, { ignoreIfExists: true, contents: new TextEncoder().encode(starterConfig) });
  await vscode.workspace.applyEdit(edit);
  await vscode.window.showTextDocument(uri);
}

export function registerWorkspaceCommands(connection: Connection): vscode.Disposable[] {
  const { asUri, asPosition, asLocation } = connection.client.protocol2CodeConverter;
  return [
    vscode.commands.registerCommand('confidant.createConfig', createConfig),
    vscode.commands.registerCommand('confidant.showLog', () => connection.log.show()),
    vscode.commands.registerCommand('confidant.restart', async () => {
      await connection.stop();
      await connection.start();
    }),
    vscode.commands.registerCommand(commands.showPlaces, (...[uri, position, places]: ShowPlacesArguments) =>
      vscode.commands.executeCommand(
        'editor.action.showReferences',
        asUri(uri),
        asPosition(position),
        places.map((place) => asLocation(place)),
      ),
    ),
  ];
}
