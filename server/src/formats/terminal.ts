import type picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'blue', hint: 'cyan' } as const;

/** Keeps file names and code from moving the cursor, changing colours or reordering a line. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|\p{Bidi_Control}/gu, '\ufffd');
}

export function positionOf({ path, line, column }: { path: string; line: number; column: number }): string {
  return `${printable(path)}:${line}:${column}`;
}
