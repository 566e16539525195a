import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { graphToHtml } from '../../server/src/formats/graph/html';
import { methods, type RankingResult } from '../../server/src/lsp/protocol';
import type { PageMessage, UpdateMessage } from '../graph/host';
import { type Connection, documentSelector } from './connection';
import { pageScript, reveal } from './pages';
import { previewTightening } from './refactorings';

const viewId = 'confidant.ranking';
/** A ranking that takes longer is not redone at each save, but on request. */
const quickMilliseconds = 5000;

const waiting = `<!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="default-src 'none'">
<p>Counting the functions that can touch the data of each class…</p>`;

/** The side bar's ranking. It is worked out only while it can be seen. */
class RankingView implements vscode.WebviewViewProvider {
  private view: vscode.WebviewView | undefined;
  private result: RankingResult | undefined;
  private running: vscode.CancellationTokenSource | undefined;
  private isDue = true;
  private isQuick = true;

  constructor(
    private readonly connection: Connection,
    private readonly extensionUri: vscode.Uri,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): Promise<void> | undefined {
    this.view = view;
    this.result = undefined;
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    view.webview.html = waiting;
    view.webview.onDidReceiveMessage((message: PageMessage) => this.answer(message));
    view.onDidChangeVisibility(() => (view.visible ? this.isDue && this.refresh() : this.running?.cancel()));
    view.onDidDispose(() => {
      this.running?.cancel();
      this.view = undefined;
    });
    void this.refresh();
    return undefined;
  }

  codeChanged(): void {
    if (!this.view || (this.running && !this.result)) return;
    if (this.isQuick) void this.refresh();
    else this.view.description = 'out of date';
  }

  async refresh(): Promise<void> {
    const { view, connection } = this;
    this.isDue = true;
    this.running?.cancel();
    if (!view?.visible) return;
    const running = (this.running = new vscode.CancellationTokenSource());
    const start = performance.now();
    try {
      const result = await vscode.window.withProgress({ location: { viewId } }, () =>
        connection.request<RankingResult>(
          methods.ranking,
          {},
          running.token,
          ({ message }) => (view.description = message),
        ),
      );
      const script = await pageScript(this.extensionUri);
      if (running.token.isCancellationRequested) return;
      // The first one also waits for the index.
      this.isQuick = performance.now() - start < quickMilliseconds * (this.result ? 1 : 4);
      const data = { ranking: result.ranking };
      if (this.result) void view.webview.postMessage({ data } satisfies UpdateMessage);
      else view.webview.html = graphToHtml(data, script);
      [this.result, this.isDue, view.description] = [result, false, undefined];
    } catch (error) {
      if (running.token.isCancellationRequested) return;
      view.description = 'failed; see the log';
      connection.log.error('The ranking failed.', error);
    } finally {
      if (this.running === running) this.running = undefined;
    }
  }

  private async answer({ reveal: location, tighten }: PageMessage): Promise<void> {
    const editor = await reveal(location, this.result?.uris);
    if (!editor || tighten === undefined) return;
    const { document, selection } = editor;
    if (document.getText(document.getWordRangeAtPosition(selection.active)) === tighten) {
      return previewTightening(this.connection, editor);
    }
    void vscode.window.showWarningMessage(`${tighten} has moved since it was ranked. The ranking is being redone.`);
    await this.refresh();
  }
}

export function registerRanking(connection: Connection, extensionUri: vscode.Uri): vscode.Disposable[] {
  const ranking = new RankingView(connection, extensionUri);
  const isRelevant = (document: vscode.TextDocument) =>
    vscode.languages.match([...documentSelector, { pattern: '**/.confidant.json' }], document) > 0;
  return [
    vscode.window.registerWebviewViewProvider(viewId, ranking, { webviewOptions: { retainContextWhenHidden: true } }),
    vscode.workspace.onDidSaveTextDocument((document) => isRelevant(document) && ranking.codeChanged()),
    connection.client.onDidChangeState(({ newState }) => newState === State.Running && ranking.codeChanged()),
    vscode.commands.registerCommand('confidant.showRanking', async () => {
      await vscode.commands.executeCommand(`${viewId}.focus`);
      await ranking.refresh();
    }),
  ];
}
