import {
  CodeActionKind,
  createConnection,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { name, version } from '../../../package.json';
import { refactorings } from '../topics/refactorings';
import { serveCodeActions } from './code-actions';
import { serveCodeLenses } from './code-lenses';
import { serveCompletions } from './completions';
import { serveDiagnostics } from './diagnostics';
import { serveExplanations } from './explanations';
import { watchFiles } from './file-events';
import { serveGraph } from './graph';
import { serveHovers } from './hovers';
import { commands, fixAllKind, refactoringKind } from './protocol';
import { describeFault, Session } from './session';
import { reportStatus } from './status';

const features = [
  watchFiles,
  reportStatus,
  serveDiagnostics,
  serveHovers,
  serveCodeActions,
  serveCodeLenses,
  serveCompletions,
  serveGraph,
  serveExplanations,
];

function initializeResult(): InitializeResult {
  return {
    serverInfo: { name, version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      codeLensProvider: { resolveProvider: false },
      completionProvider: { triggerCharacters: ['.', '>'] },
      codeActionProvider: {
        resolveProvider: true,
        codeActionKinds: [CodeActionKind.QuickFix, ...refactorings.map(refactoringKind), fixAllKind],
      },
      executeCommandProvider: { commands: [commands.applyAction] },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
}

/**
 * Serves one editor, and ends the process when that editor exits or closes the connection.
 * The transport is the one named on the command line: `--stdio`, or `--node-ipc` from VS Code.
 */
export function startServer(): void {
  const connection = createConnection();
  const survive = (error: unknown) => connection.console.error(describeFault(error));
  process.on('uncaughtException', survive).on('unhandledRejection', survive);

  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    for (const feature of features) feature(session);
    connection.onShutdown(() => session.dispose());
    return initializeResult();
  });
  connection.listen();
}
