import type { Progress } from '../workspace/workspace';
import { methods, type Status } from './protocol';
import type { Session } from './session';

/** An edit is indexed sooner than this, so typing never makes the status flicker. */
const intervalMilliseconds = 250;

export function reportStatus(session: Session): void {
  const { connection, workspace, buffers, settings } = session;
  let progress: Progress | undefined;
  let timer: NodeJS.Timeout | undefined;
  let sent: Status | undefined;
  let isInitialized = false;

  function currentStatus(): Status {
    const { isSettled } = workspace;
    return {
      state: isSettled ? 'ready' : 'indexing',
      progress: isSettled || !progress ? undefined : { done: progress.done, total: progress.total },
      skipped: workspace.skipped().map(({ path, reason }) => ({ uri: buffers.uriOf(path), reason })),
      configErrors: [...workspace.configErrors().map(({ message }) => message), ...settings.errors()],
    };
  }

  const complaints = (status?: Status) => [
    ...(status?.configErrors ?? []),
    ...(status?.skipped ?? []).map(({ uri, reason }) => `Skipped ${uri}: ${reason}`),
  ];

  function send(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!isInitialized) return;
    const status = currentStatus();
    if (JSON.stringify(status) === JSON.stringify(sent)) return;
    const logged = new Set(complaints(sent));
    for (const complaint of complaints(status)) if (!logged.has(complaint)) connection.console.warn(complaint);
    sent = status;
    void connection.sendNotification(methods.status, status);
  }

  session.onInitialized(() => {
    isInitialized = true;
    send();
  });
  session.onProgress((latest) => {
    progress = latest;
    timer ??= setTimeout(send, intervalMilliseconds);
  });
  session.onSettled(send);
  settings.onChange(send);
}
