import type { CancellationToken } from 'vscode-languageserver/node';
import { rankedClass, type RankedClass } from '../formats/graph/ranking';
import { inRankingOrder } from '../formats/report-ranking';
import { type EncapsulationView, encapsulationViews } from '../review/encapsulation';
import type { Place } from '../text/span';
import { forEachFile } from './long-work';
import { sourceLocationOf } from './positions';
import { type CheckParams, methods, type RankingResult } from './protocol';
import type { Session } from './session';

async function ranking(session: Session, { workDoneToken }: CheckParams, token: CancellationToken) {
  const views = new Map<string, (EncapsulationView & { shown: RankedClass })[]>();
  const uris: RankingResult['uris'] = {};
  await forEachFile(session, { title: 'Measuring encapsulation', workDoneToken, token }, (path) => {
    const located = session.workspace.locate(path);
    if (!located) return;
    const locate = (place: Place) => sourceLocationOf(session, located.model, place, uris);
    views.set(
      path,
      encapsulationViews(located.model, located.file).map((view) => ({ ...view, shown: rankedClass(view, locate) })),
    );
  });
  return { ranking: inRankingOrder([...views.values()].flat()).map(({ shown }) => shown), uris };
}

export function serveRanking(session: Session): void {
  session.connection.onRequest(
    methods.ranking,
    session.guarded(
      'The ranking',
      (params: CheckParams | undefined, token: CancellationToken): Promise<RankingResult> =>
        ranking(session, params ?? {}, token),
    ),
  );
}
