import type { Location, Range } from 'vscode-languageserver/node';
import type { SourceLocation } from '../formats/graph';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Place, Span } from '../text/span';
import { childOf, nameOf, parentOf } from '../workspace/files/paths';
import type { Session } from './session';
import { isOnDisk } from './uris';

export function rangeOf({ lines }: SourceFile, { start, end }: Span): Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

export function locationOf(session: Session, model: Model, place: Place): Location {
  const file = model.file(place.path);
  const top = { line: 0, character: 0 };
  return { uri: session.buffers.uriOf(place.path), range: file ? rangeOf(file, place) : { start: top, end: top } };
}

/** As the editor shows it: from its folder, whose name leads if there are several. */
export function shownPath({ settings }: Session, path: string): string {
  const folder = settings.folderOf(path);
  if (!folder) return isOnDisk(path) ? path : nameOf(path);
  return path.slice(childOf(settings.folderCount > 1 ? parentOf(folder) : folder, '').length);
}

/** For a page. `uris` gathers the way back from each path that it shows. */
export function sourceLocationOf(
  session: Session,
  model: Model | undefined,
  place: Place,
  uris: Record<string, string>,
): SourceLocation {
  const { line = 0, character = 0 } = model?.file(place.path)?.lines.positionAt(place.start) ?? {};
  const path = shownPath(session, place.path);
  uris[path] ??= session.buffers.uriOf(place.path);
  return { path, line: line + 1, column: character + 1 };
}
