import { readFileSync } from 'node:fs';
import { childOf, statOf } from '../files/paths';

/** An entry's times, owner, mode and size come before its object's id. */
const STAT_BYTES = 40;
const EXTENDED_FLAG = 0x4000;

/** The paths in a repository's index, from its top. None if it cannot be read. The format is `gitformat-index(5)`. */
export function trackedPaths(gitFolder: string, idBytes: number): string[] {
  const own = readIndex(childOf(gitFolder, 'index'), idBytes);
  // A split index keeps most entries in a shared file. Those deleted since count too, which does no harm.
  const shared = own.link === undefined ? [] : readIndex(childOf(gitFolder, `sharedindex.${own.link}`), idBytes).paths;
  return [...own.paths, ...shared];
}

function readIndex(path: string, idBytes: number): { paths: string[]; link?: string } {
  try {
    return statOf(path)?.isFile() ? parseIndex(readFileSync(path), idBytes) : { paths: [] };
  } catch {
    return { paths: [] };
  }
}

function parseIndex(bytes: Buffer, idBytes: number): { paths: string[]; link?: string } {
  const version = bytes.readUInt32BE(4);
  if (bytes.toString('latin1', 0, 4) !== 'DIRC' || version < 2 || version > 4) return { paths: [] };
  const paths: string[] = [];
  let [at, name] = [12, bytes.subarray(0, 0)];
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const start = at;
    at += STAT_BYTES + idBytes;
    at += bytes.readUInt16BE(at) & EXTENDED_FLAG ? 4 : 2;
    // Version 4 says how many bytes of the previous name to drop, and gives only the rest.
    let dropped = -1;
    for (let byte = 0x80; version === 4 && byte & 0x80;) {
      byte = bytes.readUInt8(at++);
      dropped = (dropped + 1) * 0x80 + (byte & 0x7f);
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) return { paths: [] };
    const rest = bytes.subarray(at, end);
    name = version === 4 ? Buffer.concat([name.subarray(0, name.length - dropped), rest]) : rest;
    paths.push(name.toString());
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  for (; at + 8 <= bytes.length - idBytes; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString('latin1', at, at + 4) !== 'link') continue;
    return { paths, link: bytes.toString('hex', at + 8, at + 8 + idBytes) };
  }
  return { paths };
}
