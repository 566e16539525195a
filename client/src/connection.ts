import * as vscode from 'vscode';
import {
  type ErrorHandler,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import { commands, type InitializationOptions } from '../../server/src/lsp/protocol';
import { Edits } from './edits';
import { linkToExplanation } from './explanations';

/** Headers are often associated with C. The server tells the two languages apart. */
export const documentSelector = ['cpp', 'c', 'cuda-cpp', 'arduino'].flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

/** What lenses and hovers link to. */
const linkedCommands = [commands.showGraph, commands.explainRule];

/** The C++ editor in front or, if a webview or the walkthrough is, one beside it. */
export function cppEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editors = activeTextEditor ? [activeTextEditor] : visibleTextEditors;
  return editors.find(({ document }) => vscode.languages.match(documentSelector, document) > 0);
}

/** The language client, set up to keep quiet: faults go to the log and the status item. */
export class Connection {
  readonly log = vscode.window.createOutputChannel('Confidant', { log: true });
  readonly client: LanguageClient;
  readonly edits = new Edits();
  private recovery: ErrorHandler;
  private requests = 0;

  constructor(serverModule: string) {
    this.client = new LanguageClient(
      'confidant',
      'Confidant',
      { module: serverModule, transport: TransportKind.ipc },
      {
        documentSelector,
        initializationOptions: { commands: linkedCommands } satisfies InitializationOptions,
        markdown: { isTrusted: { enabledCommands: linkedCommands } },
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: async (...fault) => ({ ...(await this.recovery.error(...fault)), handled: true }),
          closed: async () => ({ ...(await this.recovery.closed()), handled: true }),
        },
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToExplanation)),
          resolveCodeAction: this.edits.resolveCodeAction,
        },
      },
    );
    this.recovery = this.client.createDefaultErrorHandler();
  }

  async start(): Promise<void> {
    this.recovery = this.client.createDefaultErrorHandler();
    await this.client.start().catch((error: unknown) => this.log.error('The server did not start.', error));
  }

  async stop(): Promise<void> {
    if (this.client.state !== State.Running) return;
    // A server that does not answer is killed by the client.
    await this.client.stop().catch((error: unknown) => this.log.warn('The server did not stop by itself.', error));
  }

  /** A long request, which reports how far it is. */
  async request<Result>(
    method: string,
    params: object,
    token: vscode.CancellationToken,
    onProgress: (report: { message?: string; percentage?: number }) => void,
  ): Promise<Result> {
    const workDoneToken = `confidant-${++this.requests}`;
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.kind !== 'end') onProgress(report);
    });
    try {
      return await this.client.sendRequest<Result>(method, { ...params, workDoneToken }, token);
    } finally {
      listener.dispose();
    }
  }

  /** The same with a progress bar and a cancel button. Undefined if the user cancels. */
  requestWithProgress<Result>(title: string, method: string, params: object): Thenable<Result | undefined> {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      let shown = 0;
      try {
        return await this.request<Result>(method, params, token, ({ message, percentage = shown }) => {
          progress.report({ message, increment: percentage - shown });
          shown = percentage;
        });
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }
    });
  }
}
