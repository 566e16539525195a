// What the graph's panel and the ranking's view share.
import * as vscode from 'vscode';
import type { SourceLocation } from '../../server/src/formats/graph/graph';

export async function pageScript(extensionUri: vscode.Uri): Promise<string> {
  return new TextDecoder().decode(
    await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist/graph.js')),
  );
}

/** Opens only files that the server named in `uris`, whatever the page sends. */
export async function reveal(
  { path, line, column }: SourceLocation,
  uris: Record<string, string> = {},
  viewColumn?: vscode.ViewColumn,
): Promise<vscode.TextEditor | undefined> {
  const uri = new Map(Object.entries(uris)).get(path);
  if (uri === undefined) return undefined;
  const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn, selection, preserveFocus: true });
}
