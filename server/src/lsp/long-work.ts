import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CancellationToken, ProgressToken } from 'vscode-languageserver/node';
import type { Session } from './session';

export interface LongRequest {
  title: string;
  workDoneToken: ProgressToken | undefined;
  token: CancellationToken;
}

/** How long the work may keep other requests waiting, unless one file takes longer. */
const sliceMilliseconds = 10;

/**
 * Visits every file that gets findings, each on a complete index, with progress and cancellation.
 * A fault costs only its own file.
 */
export async function forEachFile(session: Session, request: LongRequest, visit: (path: string) => void) {
  const progress = session.connection.window.attachWorkDoneProgress(request.workDoneToken);
  progress.begin(request.title, 0, session.workspace.isSettled ? undefined : 'Indexing', true);
  try {
    await session.caughtUp(request.token);
    const paths = session.workspace.ownPaths();
    let reported = -1;
    let sliceStart = performance.now();
    for (const [index, path] of paths.entries()) {
      const percentage = Math.floor((100 * index) / paths.length);
      if (percentage > reported) progress.report((reported = percentage), `${index} of ${paths.length} files`);
      for (let isDone = false; !isDone;) {
        session.releaseMemory(path);
        session.surviving(`${request.title} on ${path}`, () => visit(path));
        // The visit may have met a file that has changed on the disk.
        isDone = session.workspace.isSettled;
        if (!isDone) await session.settled(request.token);
      }
      if (performance.now() - sliceStart < sliceMilliseconds) continue;
      await nextTurn();
      await session.settled(request.token);
      sliceStart = performance.now();
    }
  } finally {
    progress.done();
  }
}
