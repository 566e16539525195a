import { existsSync } from 'node:fs';
import path from 'node:path';

export const repository = path.resolve(__dirname, '..', '..');

/** The first of the named programs that is on PATH. */
export function findProgram(...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names.join(' or ')} is needed, but is not on PATH`);
  return found;
}
