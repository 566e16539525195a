import type { CancellationToken } from 'vscode-languageserver/node';
import { removesAdded } from '../review/added-lines';
import type { Edit } from '../text/edit';
import { shownPath } from './positions';
import { type FixRuleParams, type FixRuleResult, methods } from './protocol';
import type { Session } from './session';
import type { Survey } from './survey';
import { resultOf } from './workspace-edit';

/** On saving, a fix stays inside the file, and takes out nothing that the user has added since opening it. */
export function safeFixes(session: Session, path: string, isOnSave: boolean): Promise<Edit[]> {
  const original = session.buffers.at(path)?.textAtOpening;
  const allows = (edits: Edit[], textOf: (path: string) => string) =>
    edits.every((edit) => edit.path === path) && !removesAdded(original ?? textOf(path), textOf(path), edits);
  return session.workspace.fixAll(path, isOnSave ? { allows } : {});
}

/** With the unsafe fixes too, since the client shows the edit before it applies it. */
async function fixRule(session: Session, survey: Survey, { rule }: FixRuleParams, token: CancellationToken) {
  await session.caughtUp(token);
  const { workspace, generation } = session;
  const paths = survey.pathsWith(rule);
  const reasons: string[] = [];
  const edits = await workspace.fixAll(paths, {
    unsafe: true,
    veto: (finding) => (finding.rule === rule ? undefined : 'it is of another rule'),
    onResult({ refusals }) {
      for (const [finding, { message }] of refusals) {
        if (finding.rule === rule) reasons.push(`${message} (${shownPath(session, finding.place.path)})`);
      }
    },
  });
  const model = edits[0] && workspace.locate(edits[0].path)?.model;
  if (generation !== session.generation) return { reasons: ['the code has changed meanwhile; try again'] };
  const result = model && resultOf(session, model, { edits });
  return result && !result.edit ? { reasons: [result.reason] } : { edit: result?.edit, reasons };
}

export function serveFixRule(session: Session, survey: Survey): void {
  session.connection.onRequest(
    methods.fixRule,
    session.guarded('Fixing a rule', (params: FixRuleParams, token: CancellationToken): Promise<FixRuleResult> =>
      fixRule(session, survey, params, token),
    ),
  );
}
