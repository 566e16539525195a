import { readdirSync, readFileSync, type Stats } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { decode, type Decoded } from '../../syntax/encoding';
import { LimitExceeded } from '../../syntax/limits';
import { hasSourceExtension, statOf } from './paths';

/** A larger file is not even read for the names in it. */
const MOST_BYTES = 256 * 1024 * 1024;

export interface Unreadable {
  problem: string;
  /** The names that it might use, if that is known. */
  words?: string[];
}

export type DiskFile = (Decoded | Unreadable) & { stamp: string; isRecent?: boolean };

/** Undefined if there is no such file. */
export function readDiskFile(path: string): DiskFile | undefined {
  const stats = statOf(path);
  // Reading a pipe or a device might never end.
  if (!stats?.isFile()) return undefined;
  const stamp = stampOf(stats);
  const isRecent = isJustWritten(stats);
  if (stats.size > MOST_BYTES) return { stamp, problem: new LimitExceeded('fileSize').message };
  try {
    const bytes = readFileSync(path);
    return { stamp, isRecent, ...(decode(bytes) ?? { problem: 'a binary file', words: wordsInBinary(path, bytes) }) };
  } catch (error) {
    return codeOf(error) === 'ENOENT' ? undefined : { stamp, problem: `unreadable: ${reasonOf(error)}` };
  }
}

/** The text of a file that is only of use if it can be read. */
export function readOptionalText(path: string): string | undefined {
  const file = readDiskFile(path);
  return file && 'text' in file ? file.text : undefined;
}

/** None for what is no folder, or out of reach. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Compilers take a source with a stray NUL in it, and one in UTF-32, so its names still count. */
function wordsInBinary(path: string, bytes: Buffer): string[] {
  if (!hasSourceExtension(path)) return [];
  return [
    ...new Set(
      bytes
        .toString('latin1')
        .replaceAll('\0', '')
        .match(/[A-Za-z_]\w*/g),
    ),
  ];
}

/** Within a tick of the file system's clock, a second write may leave the stamp as it is. Some count whole seconds. */
function isJustWritten({ ctimeMs }: Stats): boolean {
  return Date.now() - ctimeMs < (ctimeMs % 10 === 0 ? 2500 : 100);
}

export function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error in a few words, such as "permission denied". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? error.message;
}
