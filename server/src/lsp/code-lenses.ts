import { type CancellationToken, type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver/node';
import { lensesOf } from '../review/lenses';
import type { LensView } from '../review/views';
import { locationOf, rangeOf } from './positions';
import { commands, type Cursor, type ShowPlacesArguments } from './protocol';
import type { Session } from './session';
import { type Move, Steady } from './steady';

const refreshDelayMilliseconds = 400;

function movedLens(lens: LensView, move: Move): LensView | undefined {
  const place = move(lens.place);
  return place && { ...lens, place, places: lens.places.flatMap((each) => move(each) ?? []) };
}

/** A lens states a verdict, so like a finding it waits for the whole index. */
async function codeLenses(session: Session, steady: Steady<LensView>, uri: string, token: CancellationToken) {
  await session.settled(token);
  const path = session.buffers.pathOf(uri);
  const located = path && session.settings.isOn('codeLens', path) ? session.workspace.locate(path) : undefined;
  if (!located?.file.isCpp) return [];

  const { model, file } = located;
  const views = steady.of(file.path, () => lensesOf(model, file));
  return views.flatMap(({ place, title, places, isOverClass }): CodeLens[] => {
    const range = rangeOf(file, place);
    // VS Code shows a lens without a command as plain text.
    if (places.length === 0) return [{ range, command: { title, command: '' } }];
    const args: ShowPlacesArguments = [uri, range.start, places.map((each) => locationOf(session, model, each))];
    const lens = { range, command: { title, command: commands.showPlaces, arguments: args } };
    if (!isOverClass || !session.canRun(commands.showGraph)) return [lens];
    const cursor: Cursor = { uri, position: range.start };
    return [lens, { range, command: { title: 'show graph', command: commands.showGraph, arguments: [cursor] } }];
  });
}

export function serveCodeLenses(session: Session): void {
  const { connection, capabilities } = session;
  const steady = new Steady(session, movedLens);
  connection.onCodeLens(
    session.guarded('Code lenses', (params, token) => codeLenses(session, steady, params.textDocument.uri, token)),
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
  session.typing.onEnd(refreshSoon);
}
