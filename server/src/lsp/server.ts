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
import { Publisher } from './diagnostics';
import { serveEarlyFindings } from './early-findings';
import { serveExplanations } from './explanations';
import { watchFiles } from './file-events';
import { serveFixRule } from './fix-many';
import { serveGraph } from './graph';
import { serveHovers } from './hovers';
import { Lifecycle } from './lifecycle';
import { commands, fixAllKind, refactoringKind, refusedFixKind, usersKind } from './protocol';
import { serveRanking } from './ranking';
import { describeFault, Session } from './session';
import { reportStatus } from './status';
import { serveSurvey, Survey } from './survey';
import { Verdicts } from './verdicts';

function serve(session: Session): void {
  const publisher = new Publisher(session);
  const survey = new Survey(session, publisher);
  watchFiles(session);
  reportStatus(session);
  serveEarlyFindings(session, publisher);
  serveSurvey(session, survey);
  serveFixRule(session, survey);
  serveHovers(session);
  serveCodeActions(session, new Verdicts(session, publisher));
  serveCodeLenses(session);
  serveCompletions(session);
  serveGraph(session);
  serveRanking(session);
  serveExplanations(session);
}

function initializeResult(): InitializeResult {
  return {
    serverInfo: { name, version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSave: true, save: true },
      hoverProvider: true,
      codeLensProvider: { resolveProvider: false },
      completionProvider: { triggerCharacters: ['.', '>'] },
      codeActionProvider: {
        resolveProvider: true,
        codeActionKinds: [
          CodeActionKind.QuickFix,
          ...refactorings.map(refactoringKind),
          refusedFixKind,
          usersKind,
          fixAllKind,
        ],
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
  const lifecycle = new Lifecycle();
  const connection = createConnection({ messageStrategy: lifecycle });
  lifecycle.answerOn(connection);
  const survive = (error: unknown) => connection.console.error(describeFault(error));
  process.on('uncaughtException', survive).on('unhandledRejection', survive);

  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    serve(session);
    connection.onShutdown(() => session.dispose());
    return initializeResult();
  });
  connection.listen();
}
