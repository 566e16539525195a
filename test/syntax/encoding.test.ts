import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode, encode, firstLostIn } from '../../server/src/syntax/encoding';

const western = '// größe, café\r\nint x;\n';
// The second byte of 表 and of ソ is that of a backslash, which would join the next line to the comment.
const japanese = '// 一覧表\nint x; // ソ\nint y;\n';

test.each([
  ['utf-8', western, Buffer.from(western)],
  ['utf-8-bom', western, Buffer.from('\ufeff' + western)],
  ['utf-16le', western, Buffer.from(western, 'utf16le')],
  ['utf-16le-bom', japanese, Buffer.from('\ufeff' + japanese, 'utf16le')],
  ['utf-16be', japanese, Buffer.from(japanese, 'utf16le').swap16()],
  ['utf-16be-bom', western, Buffer.from('\ufeff' + western, 'utf16le').swap16()],
  ['latin-1', western, Buffer.from(western, 'latin1')],
  ['latin-1', '// déjà vu © Müller\n', Buffer.from('// déjà vu © Müller\n', 'latin1')],
  ['shift-jis', japanese, iconv.encode(japanese, 'shift_jis')],
  ['shift-jis', '// 表\nint x;', iconv.encode('// 表\nint x;', 'shift_jis')],
  ['gbk', '// 检查这个值 診\nint x;', iconv.encode('// 检查这个值 診\nint x;', 'gbk')],
  ['big5', '// 執行成功\nint x;', iconv.encode('// 執行成功\nint x;', 'big5')],
  ['shift-jis', '// ①の髙さ表\n', iconv.encode('// ①の髙さ表\n', 'shift_jis')],
  // NEC's code for a character that has another in IBM's range.
  ['shift-jis', '// \udcee\udce0の表\n', Buffer.from('// \xee\xe0\x82\xcc\x95\x5c\n', 'latin1')],
  ['latin-1', '// Äußerung: 20 °C\n', Buffer.from('// Äußerung: 20 °C\n', 'latin1')],
  ['mixed-utf-8-bom', 'int x; // caf\udce9\n', Buffer.from('\xef\xbb\xbfint x; // caf\xe9\n', 'latin1')],
  ['mixed-utf-8', 'int größe; // \udca9', Buffer.concat([Buffer.from('int größe; // '), Buffer.of(0xa9)])],
  ['utf-8', '', Buffer.alloc(0)],
])('%s %j', (encoding, text, bytes) => {
  expect(decode(bytes)).toEqual({ text, encoding });
  expect(Buffer.from(encode(text, encoding))).toEqual(bytes);
});

test('a binary file is not decoded', () => {
  expect(decode(Buffer.from('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0', 'latin1'))).toBeUndefined();
});

test('whatever is decoded encodes to the same bytes', () => {
  const prefix = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf], [0x83, 0x5c]);
  const property = fc.property(prefix, fc.uint8Array(), (start, rest) => {
    const bytes = Buffer.from([...start, ...rest]);
    const decoded = decode(bytes);
    fc.pre(decoded !== undefined);
    expect(Buffer.from(encode(decoded.text, decoded.encoding))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a character that an encoding lacks is found', () => {
  const lost = ['latin-1', 'gbk', 'shift-jis', 'mixed-utf-8'].map((encoding) => firstLostIn('é表😀', encoding));
  expect(lost).toEqual(['表', '😀', 'é', undefined]);
});
