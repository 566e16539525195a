import { diffLines } from 'diff';
import type { Edit } from '../text/edit';
import { overlaps, type Span } from '../text/span';

/** Past this many changed lines the comparison would hold up a save, and the whole text counts as new. */
const mostChangedLines = 2000;

function addedLines(original: string, text: string): Span[] {
  const parts = diffLines(original, text, { ignoreWhitespace: true, maxEditLength: mostChangedLines });
  if (!parts) return [{ start: 0, end: text.length }];
  const spans: Span[] = [];
  let offset = 0;
  for (const { added, removed, value } of parts) {
    if (removed) continue;
    if (added && value.trim() !== '') spans.push({ start: offset, end: offset + value.trimEnd().length });
    offset += value.length;
  }
  return spans;
}

/** Whether edits of `text` would take anything out of a line that `original` does not have. */
export function removesAdded(original: string, text: string, edits: readonly Edit[]): boolean {
  const removals = edits.filter(({ start, end }) => text.slice(start, end).trim() !== '');
  return removals.length > 0 && addedLines(original, text).some((line) => removals.some((it) => overlaps(it, line)));
}
