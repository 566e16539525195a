import type { Span } from './span';

/** One stretch of a text that was replaced. It ran from `start` to `oldEnd`, and now runs to `end`. */
export interface TextChange extends Span {
  oldEnd: number;
}

/** The least stretch that holds every difference. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let [oldEnd, end] = [before.length, after.length];
  while (oldEnd > start && end > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(end - 1)) {
    oldEnd--;
    end--;
  }
  return { start, oldEnd, end };
}

/** Where a span of the old text is now. Undefined if the change reached into it. */
export function spanAfter<S extends Span>(span: S, { start, oldEnd, end }: TextChange): S | undefined {
  if (span.end <= start || (start === oldEnd && start === end)) return span;
  const growth = end - oldEnd;
  return span.start >= oldEnd ? { ...span, start: span.start + growth, end: span.end + growth } : undefined;
}
