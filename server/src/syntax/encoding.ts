import { isUtf8 } from 'node:buffer';
import {
  decodeDoubleByte,
  decodeMixedUtf8,
  doubleByteEncodingOf,
  encodeWithEscapes,
  isMostlyUtf8,
  type DoubleByteEncoding,
} from './legacy-encodings';

/** `mixed-utf-8` has some bytes that are not UTF-8. */
type Unicode = 'utf-8' | 'mixed-utf-8' | 'utf-16le' | 'utf-16be';

export type Encoding = Unicode | `${Unicode}-bom` | DoubleByteEncoding | 'latin-1';

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
}

const byteOrderMark = '\ufeff';
const sampleSize = 4096;

/** Undefined for a binary file. Otherwise `encode` gives the same bytes back. */
export function decode(bytes: Uint8Array): Decoded | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const order = utf16Order(buffer);
  if (order) {
    const text = (order === 'utf-16le' ? buffer : Buffer.from(buffer).swap16()).toString('utf16le');
    if (text.includes('\0')) return undefined;
    return text.startsWith(byteOrderMark)
      ? { text: text.slice(1), encoding: `${order}-bom` }
      : { text, encoding: order };
  }
  if (buffer.includes(0)) return undefined;
  const marked = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  const start = marked ? 3 : 0;
  if (isUtf8(buffer)) return { text: buffer.toString('utf8', start), encoding: marked ? 'utf-8-bom' : 'utf-8' };
  const latin = buffer.toString('latin1', start);
  if (marked || isMostlyUtf8(latin)) {
    return { text: decodeMixedUtf8(latin), encoding: marked ? 'mixed-utf-8-bom' : 'mixed-utf-8' };
  }
  const encoding = doubleByteEncodingOf(latin);
  const decoded = encoding && { text: decodeDoubleByte(latin, encoding), encoding };
  return decoded && buffer.equals(encode(decoded.text, encoding)) ? decoded : { text: latin, encoding: 'latin-1' };
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding.endsWith('-bom') ? byteOrderMark + text : text;
  if (encoding.startsWith('utf-8')) return Buffer.from(marked, 'utf8');
  if (encoding.startsWith('utf-16le')) return Buffer.from(marked, 'utf16le');
  if (encoding.startsWith('utf-16be')) return Buffer.from(marked, 'utf16le').swap16();
  if (encoding.startsWith('mixed')) return encodeWithEscapes(marked, 'utf8');
  return encoding === 'latin-1' ? Buffer.from(text, 'latin1') : encodeWithEscapes(text, encoding as DoubleByteEncoding);
}

/** The first character of a text that an encoding lacks. */
export function firstLostIn(text: string, encoding: Encoding): string | undefined {
  if (encoding.includes('utf')) return undefined;
  const [questionMark] = encode('?', encoding);
  return [...new Set(text.match(/\P{ASCII}/gu))].find((character) =>
    encoding === 'latin-1' ? character > '\xff' : encode(character, encoding)[0] === questionMark,
  );
}

/** Without a mark, source code gives itself away: it is mostly ASCII, so every other byte is mostly zero. */
function utf16Order(buffer: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (buffer.length < 2 || buffer.length % 2 !== 0) return undefined;
  if (buffer.readUInt16LE(0) === 0xfeff) return 'utf-16le';
  if (buffer.readUInt16BE(0) === 0xfeff) return 'utf-16be';
  const sample = buffer.subarray(0, sampleSize);
  if (!sample.includes(0)) return undefined;
  let balance = 0;
  for (let at = 0; at < sample.length; at += 2) balance += Number(sample[at + 1] === 0) - Number(sample[at] === 0);
  if (Math.abs(balance) < sample.length / 8) return undefined;
  return balance > 0 ? 'utf-16le' : 'utf-16be';
}
