import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Run } from '../../server/src/cli/run';
import { guardOf } from '../../server/src/workspace/draft';
import { rewriteAll } from '../../server/src/workspace/files/writing';
import { Sandbox, unprivileged, unusedFriend } from '../support/sandbox';

const withoutFriends = (text: string) => text.replace(/[ \t]+friend [^;]*;(\r\n|\r|\n)/g, '');

const movable = {
  'meter.h':
    'class Meter {\n public:\n  int value() const { return value_; }\n  int twice() const { return 2 * value(); }\n\n private:\n  int value_ = 21;\n};\n',
  'app/main.cpp': '#include "../meter.h"\n#include <cstdio>\nint main() { std::printf("%d", Meter().twice()); }\n',
};

async function outputOf(box: Sandbox, source: string): Promise<string> {
  expect(await box.exec('g++', [source, '-o', '../program'])).toMatchObject({ code: 0 });
  return (await box.exec(box.path('../program'), [])).stdout;
}

test('--fix applies overlapping fixes in rounds, and reports what is left', async () => {
  const text = unusedFriend().replace(/ {2}friend.*\n/, '$&$&  friend class Safe;\n');
  const box = new Sandbox({ 'a.h': text, 'b.h': unusedFriend('Other') });
  expect(await box.check(['a.h', '--fix'])).toMatchObject({ code: 0, found: [], fixed: 3 });
  expect(box.read('a.h')).toBe(withoutFriends(text));
  expect(box.read('b.h')).toBe(unusedFriend('Other'));
});

test('a change to a public interface needs --unsafe-fixes, and reaches callers outside the named path', async () => {
  const box = new Sandbox(movable);
  expect(await box.check(['--fix'])).toMatchObject({ fixed: 0, found: ['meter.h:4 prefer-non-member'] });
  expect(await box.check(['meter.h', '--fix', '--unsafe-fixes'])).toMatchObject({ fixed: 1, found: [] });
  expect(box.read('app/main.cpp')).toContain('twice(Meter())');
  expect(await outputOf(box, 'app/main.cpp')).toBe('42');
});

test('a fix that would touch vendored code is refused whole, with the reason and the place', async () => {
  const box = new Sandbox({ ...movable, '.confidant.json': '{ "vendored": ["app"] }' });
  const { stdout } = await box.run(['check', '--fix', '--unsafe-fixes']);
  expect(stdout).toMatch(/not fixed: app\/main\.cpp:3:\d+: `main\.cpp` would change, but it is vendored/);
  for (const [name, text] of Object.entries(movable)) expect(box.read(name)).toBe(text);
});

test('a possible caller in a file that is not parsed stops a fix', async () => {
  const box = new Sandbox({ ...movable, 'view.mm': 'void run(Meter m) { [view show:m.twice()]; }' });
  expect(await box.check(['--fix', '--unsafe-fixes'])).toMatchObject({ fixed: 0, skipped: [] });
  expect((await box.check(['view.mm'])).skipped).toMatchObject([{ reason: expect.stringContaining('not plain C++') }]);
  box.write({ 'view.mm': '', 'stray.cpp': '// \0\nint run(Meter m) { return m.twice(); }' });
  expect(await box.check(['--fix', '--unsafe-fixes'])).toMatchObject({ fixed: 0, skipped: [{ path: 'stray.cpp' }] });
});

test('CUDA and Arduino files are checked and fixed', async () => {
  const names = ['a.cu', 'b.cuh', 'c.ino'];
  const textOf = (name) => `${unusedFriend(`Safe_${name[0]}`)}__global__ void run_${name[0]}(int* out) { *out = 1; }\n`;
  const box = new Sandbox(Object.fromEntries(names.map((name) => [name, textOf(name)])));
  expect(await box.check(['--fix'])).toMatchObject({ files: 3, fixed: 3, skipped: [] });
});

test('a file with merge conflict markers is never fixed, and says so', async () => {
  const text = `${unusedFriend()}<<<<<<< HEAD\nint one;\n=======\nint two;\n>>>>>>> topic\n`;
  const box = new Sandbox({ 'a.h': text, 'b.h': unusedFriend('Other') });
  const { stdout } = await box.run(['check', '--fix', '--unsafe-fixes']);
  expect(stdout).toMatch(/^a\.h: skipped: .*merge conflict markers; the file is never fixed/m);
  expect([box.read('a.h'), box.read('b.h')]).toEqual([text, withoutFriends(unusedFriend('Other'))]);
});

test('only the fixes that go through are listed', async () => {
  const offered = async (files) =>
    (await new Sandbox({ ...movable, ...files }).check(['meter.h'])).findings.flatMap(({ fixes }) => fixes);
  expect(await offered({})).toHaveLength(1);
  const afterFix = await new Sandbox({ ...movable, '.confidant.json': '{ "vendored": ["app"] }' }).check(['--fix']);
  expect(afterFix.findings).toMatchObject([{ fixes: [] }]);
  expect(await offered({ '.confidant.json': '{ "vendored": ["app"] }' })).toEqual([]);
  expect(await offered({ 'view.mm': 'void run(Meter m) { [view show:m.twice()]; }' })).toEqual([]);
});

test("a fix is refused if the file's encoding cannot hold it", async () => {
  const box = new Sandbox({ 'meter.h': Buffer.from('// é\n', 'latin1') });
  await Run.over([box.root], { cache: false }, async ({ index }) => {
    expect(guardOf(index).objection(box.path('meter.h'), '// é?')).toBeUndefined();
    expect(guardOf(index).objection(box.path('meter.h'), '// 日')).toContain('encoded in latin-1, which has no `日`');
  });
});

test('a read-only file is left alone', async () => {
  const box = new Sandbox({ 'a.h': unusedFriend() });
  chmodSync(box.root, 0o777);
  chmodSync(box.path('a.h'), 0o444);
  const { findings, code } = await box.check(['--fix'], unprivileged);
  expect(findings[0]?.refusal?.message).toBe('`a.h` would change, but it is read-only');
  expect([code, box.read('a.h')]).toEqual([1, unusedFriend()]);
});

test('a fixed file keeps its permissions and its link', async () => {
  const box = new Sandbox({ '../elsewhere/a.h': unusedFriend() });
  chmodSync(box.path('../elsewhere/a.h'), 0o764);
  symlinkSync('../elsewhere/a.h', box.path('a.h'));
  await box.check(['--fix']);
  expect(box.read('../elsewhere/a.h')).toBe(withoutFriends(unusedFriend()));
  expect(lstatSync(box.path('a.h')).isSymbolicLink()).toBe(true);
  expect(statSync(box.path('a.h')).mode & 0o777).toBe(0o764);
  expect(readdirSync(box.path('../elsewhere'))).toEqual(['a.h']);
});

test('no file is written if one has changed since it was read', () => {
  const box = new Sandbox({ a: 'old', b: 'edited meanwhile' });
  const rewrites = ['a', 'b'].map((name) => ({
    path: box.path(name),
    before: Buffer.from('old'),
    after: Buffer.from('new'),
  }));
  expect(() => rewriteAll(rewrites)).toThrow('has changed since it was read');
  expect([box.read('a'), box.read('b')]).toEqual(['old', 'edited meanwhile']);
});

describe('files as people save them', () => {
  type Save = (text: string) => Buffer;
  const lineEnds = (...ends: string[]): Save => {
    const endOf = (line: string) => ends[line.length % ends.length];
    return (text) => Buffer.from(text.replace(/(.*)\n/g, (_, line: string) => line + endOf(line)));
  };
  const forms: Record<string, Save> = {
    'utf-8 bom.hpp': (text) => Buffer.from(`\ufeff${text}`),
    'utf-16le.HPP': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
    'utf-16be.H': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
    'latin-1.inl': (text) => Buffer.from(text.replace('notes', 'Größe, déjà'), 'latin1'),
    // The second byte of the last character is a backslash.
    'shift-jis.ipp': (text) => iconv.encode(text.replace('notes', 'これは表'), 'shift_jis'),
    'crlf.tcc': lineEnds('\r\n'),
    'cr.cppm': lineEnds('\r'),
    'mixed.ixx': lineEnds('\n', '\r\n', '\r'),
    'tabs.CPP': (text) => Buffer.from(text.replaceAll('  ', '\t')),
    'ünï "côde".h': (text) => Buffer.from(text.replaceAll('Safe', 'Größe金庫')),
    'literals.cc': (text) => Buffer.from(`${text}auto r = R"x(" class { )x"; int n = 1'000'0; int \\\n m;\n`),
  };
  const filesOf = (change: (text: string) => string) =>
    Object.fromEntries(
      Object.entries(forms).map(([name, save], at) => [name, save(change(`// notes\n${unusedFriend(`Safe${at}`)}`))]),
    );
  const [saved, mended] = [filesOf((text) => text), filesOf(withoutFriends)];
  const onDisk = (box: Sandbox) =>
    Object.fromEntries(Object.keys(forms).map((name) => [name, readFileSync(box.path(name))]));

  test('give the same findings, and keep their form when fixed', async () => {
    const box = new Sandbox(saved);
    const expected = Object.keys(forms).map((name) => `${name}:4 friend-unused`);
    expect((await box.check()).found.sort()).toEqual(expected.sort());
    await box.check(['--fix']);
    expect(onDisk(box)).toEqual(mended);
  });

  test('--diff changes nothing, and prints a patch that git applies', async () => {
    const box = new Sandbox(saved);
    const { bytes, code, stderr } = await box.run(['check', '--diff']);
    expect(onDisk(box)).toEqual(saved);
    expect({ code, stderr }).toEqual({ code: 1, stderr: 'confidant: 11 fixes would change 11 files\n' });
    box.write({ '../fixes.patch': bytes });
    expect(await box.exec('git', ['apply', '../fixes.patch'])).toMatchObject({ code: 0 });
    expect(onDisk(box)).toEqual(mended);
  });
});
