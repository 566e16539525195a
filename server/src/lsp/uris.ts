import { URI } from 'vscode-uri';
import { nameOf, normalizePath, spelledAsOnDisk } from '../workspace/files/paths';

/** No such folder exists. Each buffer that is not a file gets a folder of its own in it, and so stands alone. */
const nowhere = normalizePath('/confidant-buffers');

export function pathOfFile(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  // Neovim calls an unnamed buffer `file://`.
  return parsed.scheme === 'file' && parsed.path.length > 1 ? spelledAsOnDisk(normalizePath(parsed.fsPath)) : undefined;
}

export function pathOfBuffer(uri: string, languageId: string): string {
  const name = nameOf(URI.parse(uri).path) || 'untitled';
  const extension = name.includes('.') ? '' : languageId === 'c' ? '.c' : '.cpp';
  return pathOfFile(uri) ?? `${nowhere}/${Buffer.from(uri).toString('hex')}/${name}${extension}`;
}

export function isOnDisk(path: string): boolean {
  return !path.startsWith(`${nowhere}/`);
}

export function uriOfFile(path: string): string {
  return URI.file(path).toString();
}
