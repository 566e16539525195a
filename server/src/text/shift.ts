import type { Edit } from './edit';
import type { Span } from './span';

/** One edit, and where its text stands afterwards. */
export interface Landing extends Span {
  edit: Edit;
}

/** Relates the offsets of one file before and after its edits. */
export class Shift {
  /** In the order of the text. */
  readonly landings: Landing[] = [];

  constructor(edits: readonly Edit[]) {
    let growth = 0;
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      this.landings.push({ edit, start: edit.start + growth, end: edit.start + growth + edit.text.length });
      growth += edit.text.length - (edit.end - edit.start);
    }
  }

  /** Where a character of the old text stands afterwards; nothing if an edit replaces it. */
  forward(offset: number): number | undefined {
    const last = this.lastWhere(({ edit }) => edit.start <= offset);
    if (!last) return offset;
    return offset < last.edit.end ? undefined : last.end + offset - last.edit.end;
  }

  /** Where a character of the new text stood before; nothing if an edit wrote it. */
  backward(offset: number): number | undefined {
    const last = this.lastWhere(({ start }) => start <= offset);
    if (!last) return offset;
    return offset < last.end ? undefined : last.edit.end + offset - last.end;
  }

  /** The edit that wrote a character of the new text. */
  writerOf(offset: number): Landing | undefined {
    const last = this.lastWhere(({ start }) => start <= offset);
    return last && offset < last.end ? last : undefined;
  }

  /** What a span has become, with the insertions at its ends; nothing if an edit crosses one of them. */
  widened({ start, end }: Span): Span | undefined {
    const before = this.lastWhere(({ edit }) => edit.start < start);
    const last = this.lastWhere(({ edit }) => edit.start < end || edit.end <= end);
    if ((before && before.edit.end > start) || (last && last.edit.end > end)) return undefined;
    return {
      start: before ? before.end + start - before.edit.end : start,
      end: last ? last.end + end - last.edit.end : end,
    };
  }

  private lastWhere(test: (landing: Landing) => boolean): Landing | undefined {
    return this.landings[lastIndexWhere(this.landings, test)];
  }
}

/** The test must hold for the items up to some point, and for none after it. */
export function lastIndexWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
