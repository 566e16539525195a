import * as vscode from 'vscode';

export function registerWalkthrough({ extension, extensionUri }: vscode.ExtensionContext): vscode.Disposable[] {
  /** As an untitled file, which is read alone, so that trying things out touches neither the project nor the extension. */
  async function openSample(): Promise<void> {
    const bytes = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(extensionUri, 'client/walkthrough/sample.cpp'),
    );
    const content = new TextDecoder().decode(bytes);
    const [heading = ''] = content.split(/\r?\n/);
    const open = vscode.workspace.textDocuments.find((it) => it.isUntitled && it.lineAt(0).text === heading);
    const document = open ?? (await vscode.workspace.openTextDocument({ language: 'cpp', content }));
    await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.Two });
  }

  return [
    vscode.commands.registerCommand('confidant.openSample', openSample),
    vscode.commands.registerCommand('confidant.getStarted', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`),
    ),
  ];
}
