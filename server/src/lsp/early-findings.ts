import { rules } from '../topics';
import type { Publisher } from './diagnostics';
import type { Session } from './session';

/**
 * Each of these points at code in the file or its includes, and is proven by what is there. The other rules also say
 * that something is nowhere, such as a use, a subclass or a definition, and any unread file may hold one.
 */
const earlyIds = new Set([
  'friend-redundant',
  'member-stream-operator',
  'comparator-not-strict',
  'comparator-not-const',
  'comparator-not-called',
  'discarded-bind',
  'discarded-remove',
  'member-pointer-cast',
  'member-pointer-ambiguous',
  'linear-search',
  'min-max-twice',
]);
const earlyRules = rules.filter(({ id }) => earlyIds.has(id));

/** With fewer files left to read, all findings will be there soon enough. */
const fewestFilesLeft = 200;
const intervalMilliseconds = 200;

/** While the first index is built, shows those findings of the open files that no unread file can take back. */
export function serveEarlyFindings(session: Session, publisher: Publisher): void {
  const { buffers, workspace } = session;
  /** By path, the revision that was looked at. */
  const seen = new Map<string, number>();
  const shown = new Set<string>();
  let due = 0;

  function show(path: string): void {
    const { revision, text } = buffers.at(path) ?? {};
    if (revision === undefined || seen.get(path) === revision) return;
    // A comment that silences nothing so far may yet be needed.
    const findings = workspace.findingsSoFar(path, earlyRules)?.filter(({ rule }) => earlyIds.has(rule));
    const located = workspace.locate(path);
    if (!findings || !located || located.file.text !== text) return;
    seen.set(path, revision);
    if (findings.length > 0) shown.add(path);
    if (shown.has(path)) publisher.show(path, located.model, findings);
  }

  const listener = session.onProgress(({ done, total }) => {
    if (total - done < fewestFilesLeft || performance.now() < due) return;
    for (const path of buffers.paths()) session.surviving(`Checking ${path} early`, () => show(path));
    due = performance.now() + intervalMilliseconds;
  });
  session.onSettled(() => listener.dispose());
}
