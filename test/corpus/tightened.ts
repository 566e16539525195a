// Applies "Tighten class" to every class of a project, as if the workspace were the whole program.
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { budget } from '../../server/src/editing/budget';
import { classesIn, displayName } from '../../server/src/semantics';
import { encode } from '../../server/src/syntax/encoding';
import { applyEdits, editsByPath } from '../../server/src/text/edit';
import { tightenClass } from '../../server/src/topics/tighten-class';
import { Workspace } from '../../server/src/workspace/workspace';

export interface Tightened {
  classes: number;
  changed: number;
  /** Classes with steps, whose edit was refused. */
  refused: string[];
  /** Classes that a second application, directly after the first, would change again. */
  unsettled: string[];
}

export async function tightenAll(root: string): Promise<Tightened> {
  // This run judges the edits, and must not fail because the machine is busy.
  budget.milliseconds = 600_000;
  const workspace = new Workspace({ cache: false });
  const result: Tightened = { classes: 0, changed: 0, refused: [], unsettled: [] };
  try {
    workspace.setFolders([{ path: root, settings: { published: [] } }]);
    await workspace.prepareForAttempts();
    await workspace.settled();
    for (const path of workspace.ownPaths()) {
      const classAt = (position: number) => {
        const { model, file } = workspace.locate(path);
        return classesIn(model, file).filter(({ declaration }) => !declaration.fromMacro)[position];
      };
      for (let position = 0; classAt(position); position++) {
        const name = `${relative(root, path)} ${displayName(classAt(position))}`;
        const { edits, refusal } = workspace.attempt(path, tightenClass(classAt(position)));
        result.classes++;
        if (refusal && !refusal.message.startsWith('no step')) result.refused.push(`${name}: ${refusal.message}`);
        if (refusal) continue;
        const byPath = editsByPath(edits);
        for (const [edited, own] of byPath) {
          const text = applyEdits(workspace.locate(edited).file.text, own);
          writeFileSync(edited, encode(text, workspace.encodingOf(edited)));
        }
        workspace.filesChanged([...byPath.keys()]);
        await workspace.settled();
        result.changed++;
        if (workspace.attempt(path, tightenClass(classAt(position))).edits) result.unsettled.push(name);
      }
    }
    return result;
  } finally {
    await workspace.dispose();
  }
}
