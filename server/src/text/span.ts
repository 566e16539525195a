/** A half-open range of UTF-16 offsets into a file's decoded text. */
export interface Span {
  start: number;
  end: number;
}

/** A span in a file. Paths are absolute and use `/` on every system. */
export interface Place extends Span {
  path: string;
}

export function placeOf(path: string, span: Span): Place {
  return { path, start: span.start, end: span.end };
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** True also at the very end, where a cursor sits after typing a word. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function comparePlaces(a: Place, b: Place): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  return a.start - b.start || a.end - b.end;
}
