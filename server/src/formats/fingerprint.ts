import { createHash } from 'node:crypto';
import type { Result } from './results';

/** What identifies a finding within its file when lines move or are indented anew: its rule and its code. */
export function fingerprintOf({ rule, source, line, column, endLine, endColumn }: Result): string {
  const end = endLine === line ? endColumn - 1 : source.length;
  const parts = [source.slice(0, column - 1), source.slice(column - 1, end), source.slice(end)];
  const code = parts.map((part) => part.replace(/\/\*.*?\*\/|\/\/.*|\s+/g, ''));
  return createHash('sha256')
    .update([rule, ...code].join('\0'))
    .digest('hex')
    .slice(0, 16);
}
