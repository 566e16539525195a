/** Names recur, so the latest are kept by their hash. A shared string takes no memory and is quick to compare. */
const recent = new Array<string>(1 << 16).fill('');

/** V8 keeps one flat copy of each property name, and compares two of those by their address. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

/** Unlike V8's longer slices, it does not keep the source alive. */
export function internedSlice(source: string, start: number, end: number): string {
  const length = end - start;
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 33) + source.charCodeAt(at)) | 0;
  const slot = (hash ^ (hash >>> 16)) & (recent.length - 1);
  const known = recent[slot] ?? '';
  if (known.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === source.charCodeAt(start + same)) same++;
    if (same === length) return known;
  }
  return (recent[slot] = interned(source.slice(start, end)));
}
