import * as vscode from 'vscode';
import { graphToHtml } from '../../server/src/formats/graph/html';
import { commands, type Cursor, type GraphParams, type GraphResult, methods } from '../../server/src/lsp/protocol';
import type { PageMessage, UpdateMessage } from '../graph/host';
import { type Connection, cppEditor, documentSelector } from './connection';
import { pageScript, reveal } from './pages';

const title = 'Friendship Graph';

class GraphPanel {
  private readonly panel: vscode.WebviewPanel;
  private params: GraphParams = {};
  private result: GraphResult | undefined;
  private isStale = false;
  private refreshing: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly connection: Connection,
    icon: vscode.Uri,
    onDispose: () => void,
  ) {
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [], retainContextWhenHidden: true };
    this.panel = vscode.window.createWebviewPanel('confidant.graph', title, column, options);
    this.panel.iconPath = icon;
    const listeners = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: PageMessage) => this.reveal(message)),
      this.panel.onDidChangeViewState(() => this.refresh()),
      vscode.workspace.onDidSaveTextDocument((document) => {
        this.isStale ||= vscode.languages.match(documentSelector, document) > 0;
        return this.refresh();
      }),
    );
    this.panel.onDidDispose(() => {
      this.refreshing?.cancel();
      listeners.dispose();
      onDispose();
    });
  }

  show(params: GraphParams, result: GraphResult, script: string): void {
    this.refreshing?.cancel();
    this.params = { at: params.at };
    this.result = result;
    // One file's classes are there at once. The rest of the workspace follows.
    this.isStale = params.fileOnly ?? false;
    this.panel.webview.html = graphToHtml(result.graph, script);
    this.panel.reveal(this.panel.viewColumn);
    void this.refresh();
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async refresh(): Promise<void> {
    if (!this.isStale || !this.panel.visible) return;
    this.isStale = false;
    this.refreshing?.cancel();
    const { token } = (this.refreshing = new vscode.CancellationTokenSource());
    try {
      const result = await this.connection.client.sendRequest<GraphResult>(methods.graph, this.params, token);
      if (token.isCancellationRequested) return;
      this.result = result;
      await this.panel.webview.postMessage({ data: result.graph } satisfies UpdateMessage);
    } catch (error) {
      if (!token.isCancellationRequested) this.connection.log.error('The graph was not refreshed.', error);
    }
  }

  private async reveal(message: PageMessage): Promise<void> {
    const { One, Two } = vscode.ViewColumn;
    await reveal(message.reveal, this.result?.uris, this.panel.viewColumn === One ? Two : One);
  }
}

function cursor(): GraphParams['at'] {
  const editor = cppEditor();
  if (!editor) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

export function registerGraph(connection: Connection, extensionUri: vscode.Uri): vscode.Disposable[] {
  let panel: GraphPanel | undefined;

  async function show(params: GraphParams): Promise<void> {
    const result = await connection.requestWithProgress<GraphResult>('Tracing friendships', methods.graph, params);
    if (!result) return;
    const script = await pageScript(extensionUri);
    panel ??= new GraphPanel(
      connection,
      vscode.Uri.joinPath(extensionUri, 'client', 'icon.png'),
      () => (panel = undefined),
    );
    panel.show(params, result, script);
  }

  return [
    // A lens or a link names a place. A menu passes the file's URI instead.
    vscode.commands.registerCommand(commands.showGraph, (given?: Cursor | vscode.Uri) => {
      const at = given && 'position' in given ? given : cursor();
      return show({ at, fileOnly: at !== undefined });
    }),
    vscode.commands.registerCommand('confidant.showWorkspaceGraph', () => show({})),
    { dispose: () => panel?.dispose() },
  ];
}
