import { DidChangeWatchedFilesNotification } from 'vscode-languageserver/node';
import type { Session } from './session';
import { pathOfFile } from './uris';

export function watchFiles(session: Session): void {
  const { connection, capabilities, buffers } = session;
  const editorWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration;

  session.onInitialized(() => {
    if (!editorWatches) return;
    // Not only sources: a renamed folder is reported once, and headers may have no extension.
    void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    session.filesChanged(changes.flatMap(({ uri }) => pathOfFile(uri) ?? []));
  });
  buffers.onSave(() => {
    // For an editor that watches nothing, a save is the moment to notice a branch switch or a new config.
    if (!editorWatches) void session.workspace.refresh();
  });
}
