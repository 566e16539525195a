import { type CancellationToken, type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver/node';
import { lensesOf } from '../review/lenses';
import { locationOf, rangeOf } from './positions';
import { commands, type ShowPlacesArguments } from './protocol';
import type { Session } from './session';

const refreshDelayMilliseconds = 400;

/** A lens states a verdict, so like a finding it waits for the whole index. */
async function codeLenses(session: Session, uri: string, token: CancellationToken): Promise<CodeLens[]> {
  await session.settled(token);
  const path = session.buffers.pathOf(uri);
  const located = path && session.settings.isOn('codeLens', path) ? session.workspace.locate(path) : undefined;
  if (!located?.file.isCpp) return [];

  const { model, file } = located;
  return lensesOf(model, file).map(({ span, title, places }) => {
    const range = rangeOf(file, span);
    // VS Code shows a lens without a command as plain text.
    if (places.length === 0) return { range, command: { title, command: '' } };
    const args: ShowPlacesArguments = [uri, range.start, places.map((place) => locationOf(session, model, place))];
    return { range, command: { title, command: commands.showPlaces, arguments: args } };
  });
}

export function serveCodeLenses(session: Session): void {
  const { connection, capabilities } = session;
  connection.onCodeLens(
    session.guarded('Code lenses', (params, token) => codeLenses(session, params.textDocument.uri, token)),
  );
  if (!capabilities.workspace?.codeLens?.refreshSupport) return;

  // The editor asks again only for the file that was edited, but the lens in a header counts uses in other files.
  let timer: NodeJS.Timeout | undefined;
  const refreshSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => void connection.sendRequest(CodeLensRefreshRequest.type), refreshDelayMilliseconds);
  };
  session.onSettled(refreshSoon);
  session.settings.onChange(refreshSoon);
}
