import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { CreateFile, type WorkspaceEdit } from 'vscode-languageserver/node';
import { withRuleOff, withVendored } from '../config/edit';
import type { Finding } from '../review/findings';
import { changeBetween } from '../text/change';
import { Lines } from '../text/lines';
import { literalPattern } from '../workspace/discovery/patterns';
import { childOf, isWithin, parentOf } from '../workspace/files/paths';
import type { Offer } from './offers';
import type { Session } from './session';
import { isOnDisk, uriOfFile } from './uris';

function configEdit(path: string, change: (text: string) => string): WorkspaceEdit {
  const uri = uriOfFile(path);
  const exists = existsSync(path);
  // An editor counts no byte-order mark.
  const before = exists ? readFileSync(path, 'utf8').replace(/^\uFEFF/, '') : '';
  const after = change(before);
  const { start, oldEnd, end } = changeBetween(before, after);
  const lines = new Lines(before);
  const range = { start: lines.positionAt(start), end: lines.positionAt(oldEnd) };
  const edits = [{ range, newText: after.slice(start, end) }];
  if (exists) return { changes: { [uri]: edits } };
  return { documentChanges: [CreateFile.create(uri), { textDocument: { uri, version: null }, edits }] };
}

function hasLicence(folder: string): boolean {
  return existsSync(folder) && readdirSync(folder).some((name) => /^(licen[cs]e|copying|copyright)/i.test(name));
}

/** Below `root`, the nearest folder around a file that has a licence of its own, or else the file's folder. */
function libraryAround(path: string, root: string): string | undefined {
  const folders = [];
  for (let folder = parentOf(path); folder !== root && isWithin(root, folder); folder = parentOf(folder)) {
    folders.push(folder);
  }
  return (folders.find(hasLicence) ?? folders[0])?.slice(childOf(root, '').length);
}

/** The ways to silence a finding in the project's config, which is made if there is none. */
export function configFixes(session: Session, { rule, place }: Finding): Pick<Offer, 'title' | 'make'>[] {
  const { workspace, capabilities } = session;
  const path = isOnDisk(place.path) ? workspace.configPathFor(place.path) : undefined;
  const canCreate = capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('create');
  if (!path || !(canCreate || existsSync(path))) return [];
  if (workspace.configErrors().some(({ source }) => source === path)) return [];

  const fix = (title: string, change: (text: string) => string) => ({
    title,
    make: () => ({ edit: configEdit(path, change) }),
  });
  const library = libraryAround(place.path, parentOf(path));
  return [
    fix(`Turn off ${rule} for this project`, (text) => withRuleOff(text, rule)),
    ...(library
      ? [fix(`Mark ${library}/ as vendored`, (text) => withVendored(text, `/${literalPattern(library)}/`))]
      : []),
  ];
}
