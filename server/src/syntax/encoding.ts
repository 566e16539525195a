import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export type Encoding =
  'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16le-bom' | 'utf-16be' | 'utf-16be-bom' | 'shift-jis' | 'latin-1';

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
  if (isUtf8(buffer)) {
    const marked = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
    return { text: buffer.toString('utf8', marked ? 3 : 0), encoding: marked ? 'utf-8-bom' : 'utf-8' };
  }
  const japanese = iconv.decode(buffer, 'shift_jis');
  if (readsAsJapanese(japanese) && iconv.encode(japanese, 'shift_jis').equals(buffer)) {
    return { text: japanese, encoding: 'shift-jis' };
  }
  return { text: buffer.toString('latin1'), encoding: 'latin-1' };
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding.endsWith('-bom') ? byteOrderMark + text : text;
  if (encoding.startsWith('utf-8')) return Buffer.from(marked, 'utf8');
  if (encoding.startsWith('utf-16le')) return Buffer.from(marked, 'utf16le');
  if (encoding.startsWith('utf-16be')) return Buffer.from(marked, 'utf16le').swap16();
  return encoding === 'shift-jis' ? iconv.encode(text, 'shift_jis') : Buffer.from(text, 'latin1');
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

/** An accented Latin-1 letter and the letter after it often make a valid kanji, but rarely kana, a run or a backslash. */
function readsAsJapanese(text: string): boolean {
  if (text.includes('\ufffd')) return false;
  return /[\u3000-\u30ff]|[\u4e00-\u9fff]{2}|(?<![A-Za-z])[\u4e00-\u9fff](?![A-Za-z])/.test(text);
}
