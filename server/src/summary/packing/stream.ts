// The packed form is a string of bytes. A count takes seven bits from each, low ones first. An offset is written as its
// distance from the one before, and ASCII text as itself, so that it can be searched for.
import { internedSlice } from './interning';

const more = 128;
const mostKeptBytes = 1 << 20;

export class Writer {
  length = 0;
  private bytes = Buffer.allocUnsafeSlow(4096);
  private lastOffset = 0;

  /** Forgets what was written. */
  restart(origin: number): void {
    this.length = 0;
    this.lastOffset = origin;
    if (this.bytes.length > mostKeptBytes) this.bytes = Buffer.allocUnsafeSlow(mostKeptBytes);
  }

  /** The offsets that follow are relative to `origin`. */
  startAt(origin: number): void {
    this.lastOffset = origin;
  }

  count(count: number): void {
    this.reserve(5);
    const { bytes } = this;
    for (; count >= more; count >>>= 7) bytes[this.length++] = count | more;
    bytes[this.length++] = count;
  }

  offset(offset: number): void {
    this.distance(offset - this.lastOffset);
    this.lastOffset = offset;
  }

  distance(distance: number): void {
    this.count((distance << 1) ^ (distance >> 31));
  }

  /** The lowest bit of the count before it says whether a character may take several bytes. */
  text(text: string): void {
    const start = this.length;
    this.count(2 * text.length);
    this.reserve(text.length);
    const { bytes } = this;
    let at = 0;
    let end = this.length;
    for (let code; at < text.length && (code = text.charCodeAt(at)) < more; at++) bytes[end++] = code;
    this.length = end;
    if (at < text.length) bytes[start] = (bytes[start] ?? 0) | 1;
    for (; at < text.length; at++) this.count(text.charCodeAt(at));
  }

  /** Something that is packed already. */
  packed(packed: string): void {
    this.count(packed.length);
    this.reserve(packed.length);
    this.length += this.bytes.write(packed, this.length, 'latin1');
  }

  toText(): string {
    return this.bytes.toString('latin1', 0, this.length);
  }

  copyTo(target: Uint8Array, at: number): void {
    this.bytes.copy(target, at, 0, this.length);
  }

  private reserve(room: number): void {
    if (this.length + room <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.length + room));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}

const longestSharedText = 64;

export class Reader {
  private at = 0;

  constructor(
    private readonly source: string,
    private lastOffset: number,
  ) {}

  count(): number {
    let byte = this.source.charCodeAt(this.at++);
    if (byte < more) return byte;
    let count = byte - more;
    for (let shift = 7; byte >= more; shift += 7) {
      byte = this.source.charCodeAt(this.at++);
      count |= (byte & ~more) << shift;
    }
    return count;
  }

  offset(): number {
    return (this.lastOffset += this.distance());
  }

  distance(): number {
    const count = this.count();
    return (count >> 1) ^ -(count & 1);
  }

  text(): string {
    const count = this.count();
    const length = count >> 1;
    if (count & 1) return this.wideText(length);
    const start = this.at;
    this.at += length;
    return length > longestSharedText ? this.source.slice(start, this.at) : internedSlice(this.source, start, this.at);
  }

  packed(): string {
    const length = this.count();
    return this.source.slice(this.at, (this.at += length));
  }

  private wideText(length: number): string {
    let text = '';
    while (text.length < length) text += String.fromCharCode(this.count());
    return text;
  }
}
