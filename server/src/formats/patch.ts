import { structuredPatch } from 'diff';

/** A unified diff that `git apply` and `patch -p1` take, whatever the file's encoding and line ends. */
export function patchOf(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  // Latin-1 maps each byte to one character and back.
  const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
  const { hunks } = structuredPatch('', '', asText(before), asText(after), undefined, undefined, { context: 3 });
  const range = (start: number, length: number) => `${length === 0 ? start - 1 : start},${length}`;
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  const header = `--- ${nameIn('a', path)}\n+++ ${nameIn('b', path)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(`${body.join('\n')}\n`, 'latin1')]);
}

function nameIn(side: string, path: string): string {
  const octal = (character: string) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const quoted = path.replace(/["\\]|[^ -~\P{ASCII}]/gu, octal);
  if (quoted !== path) return `"${side}/${quoted}"`;
  return path.includes(' ') ? `${side}/${path}\t` : `${side}/${path}`;
}
