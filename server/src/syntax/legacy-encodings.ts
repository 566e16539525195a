// Bytes are handled here as the characters of a Latin-1 string, so that patterns can find the sequences in them.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** The second byte of a character may be that of a backslash in each of these. */
export type DoubleByteEncoding = 'shift-jis' | 'gbk' | 'big5';

/** `common` matches the punctuation and the first level of characters, of which nearly all text consists. */
const doubleByte: Record<DoubleByteEncoding, { character: RegExp; common: RegExp }> = {
  'shift-jis': { character: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\xa1-\xdf]/g, common: /^[\x81-\x98]/ },
  gbk: {
    character: /[\x81-\xfe](?:[\x40-\x7e\x80-\xfe]|\d[\x81-\xfe]\d)/g,
    common: /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
  },
  big5: { character: /[\x81-\xfe][\x40-\x7e\xa1-\xfe]/g, common: /^[\xa1-\xc6]/ },
};

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const highByte = /[\x80-\xff]/g;
const bufferOf = (bytes: string) => Buffer.from(bytes, 'latin1');

/** A byte that no character would give back is kept as a lone surrogate, which no decoded text holds otherwise. */
const firstEscape = 0xdc00;
const escape = /([\udc00-\udcff])/u;
const escaped = (bytes: string) =>
  bytes.replace(/[^]/g, (byte) => String.fromCharCode(firstEscape + byte.charCodeAt(0)));

export function encodeWithEscapes(text: string, encoding: DoubleByteEncoding | 'utf8'): Buffer {
  return Buffer.concat(
    text
      .split(escape)
      .map((piece, at) => (at % 2 ? Buffer.of(piece.charCodeAt(0) - firstEscape) : iconv.encode(piece, encoding))),
  );
}

/** Whether text that is not valid UTF-8 is mostly so, as when one line was added with another editor. */
export function isMostlyUtf8(bytes: string): boolean {
  const others = bytes.replace(utf8Sequence, '').match(highByte)?.length ?? 0;
  return (bytes.match(utf8Sequence)?.length ?? 0) > others;
}

export function decodeMixedUtf8(bytes: string): string {
  return bytes.replace(new RegExp(`${utf8Sequence.source}|${highByte.source}`, 'g'), (sequence) =>
    isUtf8(bufferOf(sequence)) ? bufferOf(sequence).toString() : escaped(sequence),
  );
}

/** An accented Latin-1 letter and the letter after it often make a valid pair, but rarely a run or a word of its own. */
function standsOut(bytes: string, { character, common }: (typeof doubleByte)[DoubleByteEncoding]): boolean {
  return [...bytes.matchAll(new RegExp(`(?:${character.source})+`, 'g'))].some(({ 0: run, index }) => {
    const pairs = (run.match(character) ?? []).filter((each) => /^.[^A-Za-z]/s.test(each));
    const touchesLetter = /[A-Za-z]/.test(bytes.charAt(index - 1) + bytes.charAt(index + run.length));
    return pairs.length > 1 || (!touchesLetter && pairs.some((pair) => common.test(pair)));
  });
}

/** Of the encodings in which all the bytes are valid, the one in which most characters are common ones. */
export function doubleByteEncodingOf(bytes: string): DoubleByteEncoding | undefined {
  let best: { encoding: DoubleByteEncoding; score: number } | undefined;
  for (const encoding of Object.keys(doubleByte) as DoubleByteEncoding[]) {
    const { character, common } = doubleByte[encoding];
    if (bytes.replace(character, '').search(highByte) >= 0 || !standsOut(bytes, doubleByte[encoding])) continue;
    const score = (bytes.match(character) ?? []).filter((each) => common.test(each)).length;
    if (!best || score > best.score) best = { encoding, score };
  }
  return best?.encoding;
}

/** Some characters have two codes, as those of NEC and IBM in Shift-JIS. The rarer code is kept as its bytes. */
export function decodeDoubleByte(bytes: string, encoding: DoubleByteEncoding): string {
  const known = new Map<string, string>();
  return bytes.replace(doubleByte[encoding].character, (code) => {
    let character = known.get(code);
    if (character !== undefined) return character;
    character = iconv.decode(bufferOf(code), encoding);
    if (!iconv.encode(character, encoding).equals(bufferOf(code))) character = escaped(code);
    known.set(code, character);
    return character;
  });
}
