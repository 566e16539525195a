import { readFileSync } from 'node:fs';
import type { Location, TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import { type Outcome, Refusal } from '../editing/action';
import { decode, type Decoded, type Encoding } from '../syntax/encoding';
import { type Edit, editsByPath } from '../text/edit';
import { nameOf } from '../workspace/files/paths';
import { locationOf, rangeOf, shownPath } from './positions';
import type { Session } from './session';

export interface Refused {
  reason: string;
  location?: Location;
  edit?: undefined;
}

export type Result = { edit: WorkspaceEdit } | Refused;

const annotationId = 'confidant.preview';

/** An editor that opens any other file for an edit may misread it, and then saves the damage. */
const evidentEncodings: Encoding[] = ['utf-8', 'utf-8-bom', 'utf-16le-bom', 'utf-16be-bom'];

function readFromDisk(path: string): Decoded | undefined {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Why the editor would apply the edits to another text than the one they were made for. */
function objection(session: Session, file: SourceFile): string | undefined {
  const changed = `${nameOf(file.path)} has just changed; try again`;
  const buffer = session.buffers.at(file.path);
  if (buffer) return buffer.text === file.text ? undefined : changed;

  const onDisk = readFromDisk(file.path);
  if (onDisk?.text !== file.text) {
    session.filesChanged([file.path]);
    return changed;
  }
  if (evidentEncodings.includes(onDisk.encoding)) return undefined;
  return `${nameOf(file.path)} is saved as ${onDisk.encoding}; open it in that encoding first`;
}

/** Edits that touch become one, since editors differ on their order. */
function textEdits(file: SourceFile, edits: Edit[]): TextEdit[] {
  const joined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start) Object.assign(last, { end: edit.end, text: last.text + edit.text });
    else joined.push({ ...edit });
  }
  return joined.map((edit) => ({ range: rangeOf(file, edit), newText: edit.text }));
}

/** All the edits as one step to undo, each open file named with its version. */
function toWorkspaceEdit(session: Session, model: Model, edits: Edit[]): WorkspaceEdit | Refusal {
  const { buffers, capabilities } = session;
  const documentChanges = [];
  for (const [path, own] of editsByPath(edits)) {
    const file = model.file(path);
    const reason = file && objection(session, file);
    if (!file || reason) return new Refusal(reason ?? `${nameOf(path)} is gone`, own[0] ?? { path, start: 0, end: 0 });
    const textDocument = { uri: buffers.uriOf(path), version: buffers.at(path)?.document.version ?? null };
    documentChanges.push({ textDocument, edits: textEdits(file, own) });
  }
  const support = capabilities.workspace?.workspaceEdit;
  const isUnseen = (path: string) => !buffers.at(path) && session.settings.isOn('previewEdits', path);
  if (support?.changeAnnotationSupport && edits.some(({ path }) => isUnseen(path))) {
    for (const edit of documentChanges.flatMap((change) => change.edits)) Object.assign(edit, { annotationId });
    const annotation = { label: 'Also changes files that are not open', needsConfirmation: true };
    return { documentChanges, changeAnnotations: { [annotationId]: annotation } };
  }
  // Resource operations exist only as document changes, and are all that Neovim announces.
  if (support?.documentChanges || support?.resourceOperations) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

export function resultOf(session: Session, model: Model, outcome: Outcome): Result {
  const made = outcome.refusal ?? toWorkspaceEdit(session, model, outcome.edits);
  if (!(made instanceof Refusal)) return { edit: made };
  const location = locationOf(session, model, made.place);
  const where = `${shownPath(session, made.place.path)}:${location.range.start.line + 1}`;
  return { reason: `${made.message} (${where})`, location };
}
