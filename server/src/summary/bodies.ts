import type { Span } from '../text/span';
import type { Body, PackedBody } from './expressions';
import { read, write } from './packing/codec';
import { Reader, Writer } from './packing/stream';

const writer = new Writer();

export function packBody(body: Body, { start, end }: Span): PackedBody {
  writer.restart(start);
  write.body(writer, body);
  return { start, end, packed: writer.toText() };
}

export function unpackBody({ packed, start }: PackedBody): Body {
  return read.body(new Reader(packed, start));
}

/** Stands for a structured binding or a bare `{}`, which reach members without naming them or their class. */
export const namelessSelection = '{}';

/** The distinct names that a body has after `.`, `->` or a `::` other than that of `std`. It unpacks nothing else. */
export function selectionsIn({ packed }: PackedBody): string[] {
  const selected = new Reader(packed, 0).text();
  return selected === '' ? [] : selected.split(';');
}

/** The `Cue`s of a body. It unpacks nothing else. */
export function cuesIn({ packed }: PackedBody): string[] {
  const reader = new Reader(packed, 0);
  reader.text();
  const cues = reader.text();
  return cues === '' ? [] : cues.split(';');
}
