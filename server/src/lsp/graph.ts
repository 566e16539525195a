import type { CancellationToken } from 'vscode-languageserver/node';
import { buildGraph, type Locate } from '../formats/graph';
import type { Model } from '../semantics';
import { classAt } from '../review/names';
import { classView, classViews } from '../review/report';
import type { ClassView } from '../review/views';
import { forEachFile } from './long-work';
import { sourceLocationOf } from './positions';
import { type GraphParams, type GraphResult, methods } from './protocol';
import type { Session } from './session';

/** The class around the cursor or whose member is, or else the first in the file that has friends. */
function focusAt(session: Session, at: GraphParams['at']): ClassView | undefined {
  const path = at && session.buffers.pathOf(at.uri);
  const located = path && session.workspace.locate(path);
  if (!located) return undefined;
  const { model, file } = located;
  const cls = classAt(model, file, file.lines.offsetAt(at.position));
  return cls ? classView(cls) : classViews(model, file).find(({ friends }) => friends.length > 0);
}

async function graph(
  session: Session,
  params: GraphParams,
  token: CancellationToken,
  isRetry = false,
): Promise<GraphResult> {
  const classes: ClassView[] = [];
  /** A workspace may have several indexes, and each place belongs to the model that named it. */
  const models = new Map<string, Model>();
  let generation: number | undefined;
  const visit = (path: string) => {
    generation ??= session.generation;
    const located = session.workspace.locate(path);
    if (!located?.file.isCpp) return;
    models.set(path, located.model);
    classes.push(...classViews(located.model, located.file));
  };
  const { at, fileOnly, workDoneToken } = params;
  if (fileOnly) {
    await session.settled(token);
    visit((at && session.buffers.pathOf(at.uri)) ?? '');
  } else {
    await forEachFile(session, { title: 'Tracing friendships', workDoneToken, token }, visit);
  }
  // Offsets from before an edit would point at the wrong lines. A user who keeps typing gets it mended on saving.
  if (!isRetry && generation !== undefined && generation !== session.generation)
    return graph(session, params, token, true);

  const focus = focusAt(session, params.at);
  if (focus && !models.has(focus.place.path)) classes.push(focus);
  const uris: GraphResult['uris'] = {};
  const locate: Locate = (place) =>
    sourceLocationOf(session, models.get(place.path) ?? session.workspace.locate(place.path)?.model, place, uris);
  return { graph: buildGraph(classes, locate, focus?.place), uris };
}

export function serveGraph(session: Session): void {
  session.connection.onRequest(
    methods.graph,
    session.guarded('The graph', (params: GraphParams | undefined, token: CancellationToken) =>
      graph(session, params ?? {}, token),
    ),
  );
}
