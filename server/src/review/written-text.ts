import { editsByPath, type Edit } from '../text/edit';
import { Shift } from '../text/shift';
import type { Span } from '../text/span';
import type { Finding } from './findings';

const keyOf = ({ rule, place, message }: Finding): string => `${rule} ${place.path} ${message}`;

/** Follows the text that the fixes of one batch write, through the fixes that come after them. */
export class WrittenText {
  private readonly spans = new Map<string, Span[]>();
  /** The findings that were seen in the author's own text. A fix may move them. */
  private readonly known = new Set<string>();

  add(edits: readonly Edit[]): void {
    for (const [path, own] of editsByPath(edits)) {
      const shift = new Shift(own);
      const earlier = this.spans.get(path)?.flatMap((span) => shift.widened(span) ?? []) ?? [];
      this.spans.set(path, [...earlier, ...shift.landings.map(({ start, end }) => ({ start, end }))]);
    }
  }

  notice(findings: readonly Finding[]): void {
    for (const finding of findings) if (!this.holds(finding)) this.known.add(keyOf(finding));
  }

  hasCaused(finding: Finding): boolean {
    return this.holds(finding) && !this.known.has(keyOf(finding));
  }

  private holds({ place }: Finding): boolean {
    return !!this.spans.get(place.path)?.some(({ start, end }) => start <= place.start && place.start < end);
  }
}
