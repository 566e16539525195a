import { onTestFinished } from 'vitest';
import { relativePath } from '../../server/src/workspace/files/paths';
import { Workspace, type WorkspaceOptions } from '../../server/src/workspace/workspace';
import type { Sandbox } from './sandbox';

/** A workspace on some folders of a sandbox, disposed of when the test ends. */
export function openWorkspace(box: Sandbox, folders = ['.'], options: WorkspaceOptions = {}): Workspace {
  const workspace = new Workspace({
    cache: false,
    onRuleError: ({ error }) => {
      throw error;
    },
    ...options,
  });
  onTestFinished(() => workspace.dispose());
  workspace.setFolders(folders.map((folder) => ({ path: box.path(folder) })));
  return workspace;
}

export async function ownFiles(workspace: Workspace, box: Sandbox): Promise<string[]> {
  await workspace.settled();
  return workspace.ownPaths().map((path) => relativePath(box.root, path));
}

/** All findings, each as `path:line rule`. */
export async function foundIn(workspace: Workspace, box: Sandbox): Promise<string[]> {
  return (await ownFiles(workspace, box)).flatMap((name) => {
    const lines = workspace.locate(box.path(name))?.file.lines;
    return (workspace.findings(box.path(name)) ?? []).map(
      ({ place, rule }) => `${name}:${(lines?.positionAt(place.start).line ?? NaN) + 1} ${rule}`,
    );
  });
}
