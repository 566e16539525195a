import type { SourceFile } from '../index/source-file';
import { tokensOf } from '../syntax/lexer';
import type { Edit } from '../text/edit';
import { placeOf, type Span } from '../text/span';
import { Refusal } from './action';
import { replace } from './insertion';
import { textAt } from './layout';

/** Removes one entry of a base clause or initialiser list, and the colon with the only one. `from` precedes the colon. */
export function removeFromColonList(file: SourceFile, from: number, entries: readonly Span[], entry: Span): Edit[] {
  const position = entries.indexOf(entry);
  const [previous, next] = [entries[position - 1], entries[position + 1]];
  const gap = next ? { start: entry.end, end: next.start } : { start: previous?.end ?? from, end: entry.start };
  const tokens = tokensOf(textAt(file, gap));
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  const separator = code.at(-1);
  const isPlain = separator?.text === (next || previous ? ',' : ':') && (code.length === 1 || !(next ?? previous));
  const isConditional = file.summary.branches.some(({ start }) => from < start && start < (entries.at(-1)?.end ?? 0));
  if (!separator || !isPlain || isConditional)
    throw new Refusal('the list holds a macro or an `#if`', placeOf(file.path, entry));
  if (next) return [replace(file, { start: entry.start, end: next.start }, '')];
  const at = gap.start + separator.start;
  const start = file.text.slice(0, at).trimEnd().length;
  const followsComment = /\/\/[^\n]*$/.test(file.text.slice(file.text.lastIndexOf('\n', start - 1) + 1, start));
  if (tokens.length === code.length && !followsComment) return [replace(file, { start, end: entry.end }, '')];
  return [replace(file, { start: at, end: at + 1 }, ''), replace(file, entry, '')];
}
