// The packed form is a string of bytes. A count takes seven bits from each, low ones first. An offset is written as its
// distance from the one before, and ASCII text as itself, so that it can be searched for.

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

  text(text: string): void {
    this.count(text.length);
    this.reserve(text.length);
    const { bytes } = this;
    let at = 0;
    let end = this.length;
    for (let code; at < text.length && (code = text.charCodeAt(at)) < more; at++) bytes[end++] = code;
    this.length = end;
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

/** Names recur, so the latest are kept by their hash. A shared string takes no memory and is quick to compare. */
const recentTexts = new Array<string>(1 << 15).fill('');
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
    const length = this.count();
    const { source, at: start } = this;
    let hash = 0;
    let bits = 0;
    for (let at = start; at < start + length; at++) {
      const code = source.charCodeAt(at);
      hash = (Math.imul(hash, 33) + code) | 0;
      bits |= code;
    }
    if (bits >= more) return this.wideText(length);
    this.at += length;
    if (length > longestSharedText) return source.slice(start, this.at);
    const slot = (hash ^ (hash >>> 15)) & (recentTexts.length - 1);
    const recent = recentTexts[slot] ?? '';
    let same = recent.length === length ? 0 : Infinity;
    while (same < length && recent.charCodeAt(same) === source.charCodeAt(start + same)) same++;
    return same === length ? recent : (recentTexts[slot] = interned(source.slice(start, this.at)));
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

/** V8 keeps one flat copy of each property name, and compares two of those by their address. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}
