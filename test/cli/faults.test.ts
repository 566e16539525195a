import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Sandbox, unprivileged, UNUSED_IF_OPEN, unusedFriend } from '../support/sandbox';

const GOOD = { 'good.h': unusedFriend() };
const FOUND = ['good.h:3 friend-unused'];

describe('bad input costs only its own file', () => {
  test('files past a limit, and binary ones, are skipped with the reason', async () => {
    const box = new Sandbox({
      ...GOOD,
      'blob.h': Buffer.from(Array.from({ length: 999 }, (_, at) => at % 251)),
      'nested.cpp': `int x = ${'('.repeat(50_000)}1${')'.repeat(50_000)};`,
      'table.cpp': `char table[] = {\n${'0x12, 0x34, 0x56, 0x78, 0x9a,\n'.repeat(1_000_000)}};`,
    });
    expect(await box.check()).toMatchObject({
      code: 1,
      found: FOUND,
      skipped: [
        { path: 'blob.h', reason: 'a binary file' },
        { path: 'nested.cpp', reason: expect.stringContaining('nesting limit') },
        { path: 'table.cpp', reason: expect.stringContaining('file size limit') },
      ],
    });
  });

  test('what a skipped file might use is unknown, for the names in it only', async () => {
    const box = new Sandbox({
      'a.h': 'class A {\n  int mentioned;\n  int spared;\n  friend struct B;\n};\nstruct B {};\n',
      'b.h':
        'class C {\n  int hidden;\n  friend int peek(C&);\n};\n#ifdef X\ninline int peek(C&) { return 0; }\n#endif\n',
      'c.cpp': `#include "b.h"\nint peek(C& c) { return ${'('.repeat(999)}c.hidden${')'.repeat(999)}; }\n`,
    });
    const friends = (await box.check()).found.filter((finding) => finding.endsWith('friend-unused'));
    expect(friends).toEqual(['a.h:4 friend-unused']);
    const { classes } = JSON.parse((await box.run(['report', 'b.h', '--format', 'json'])).stdout);
    expect(classes[0].friends).toMatchObject([{ verdict: 'unknown', doubts: [{ path: 'c.cpp', line: 1 }] }]);
  });

  test.each([
    [
      'bases',
      (at: number) => `class T${at + 1} : public T${at} { public: int h() { return q + g(); } };`,
      'T3000 last;',
    ],
    ['aliases', (at: number) => `using T${at + 1} = T${at};`, 'T3000 last;'],
    ['`auto` variables', (at: number) => `auto v${at + 1} = v${at};`, 'auto last = v3000;'],
  ])('a chain of 3,000 %s leaves what rests on it unknown', async (_, link, last) => {
    const first = 'class T0 { friend int peek(); int p; public: int g(); protected: int q; };\nT0 v0;';
    const chain = Array.from({ length: 3000 }, (_, at) => link(at));
    const box = new Sandbox({ ...GOOD, 'z.h': [first, ...chain, last, 'int peek() { return last.p; }'].join('\n') });
    const { found, stderr } = await box.check();
    expect([found.filter((each) => each.includes(' friend-')), stderr]).toEqual([FOUND, '']);
  });

  test('long chains and cycles of every kind are survived', async () => {
    const box = new Sandbox({
      ...GOOD,
      'sum.cpp': `int f(int a) { return a${' + a'.repeat(50_000)}; }`,
      'calls.cpp': `void g(S s) { s${'.next()'.repeat(50_000)}; }`,
      'one.h':
        '#include "two.h"\n#include "one.h"\nstruct P : Q { int f() { return q; } };\nusing X = Y;\n#define M N\n',
      'two.h': '#include "one.h"\nclass Q : P { friend X; int q; M m; };\nusing Y = X;\n#define N M\nX x = x.q;\n',
    });
    const { found, incomplete, stderr } = await box.check();
    expect(found).toEqual(expect.arrayContaining(FOUND));
    expect({ incomplete, stderr }).toEqual({ incomplete: undefined, stderr: '' });
  });

  test('unreadable files and folders are named, and pipes are not opened', async () => {
    const box = new Sandbox({
      'a.h': '#include "pipe.h"\nclass A {}; // confidant-ignore x',
      'secret.h': '',
      'vault/b.h': '',
    });
    await box.exec('mkfifo', ['pipe.h']);
    for (const name of ['secret.h', 'vault']) chmodSync(box.path(name), 0);
    const result = await box.check([], unprivileged).finally(() => chmodSync(box.path('vault'), 0o755));
    expect(result).toMatchObject({
      found: ['a.h:2 suppression-unknown'],
      skipped: ['secret.h', 'vault'].map((path) => ({ path, reason: 'unreadable: permission denied' })),
    });
  });
});

describe('the cache', () => {
  const entriesOf = (box: Sandbox) => {
    const folder = join(box.cache, 'v1');
    return readdirSync(folder).flatMap((name) => (name === 'ledger' ? [] : join(folder, name)));
  };
  const stampsOf = (box: Sandbox) => entriesOf(box).map((path) => `${path} ${statSync(path).mtimeMs}`);
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`${at}.h`, unusedFriend(`Safe${at}`)]));

  test('lies outside the project, is reused, and is untouched with --no-cache', async () => {
    const box = new Sandbox(GOOD);
    await box.check(['--no-cache']);
    expect(readdirSync(box.base)).toEqual(['project']);
    const cold = await box.check();
    const stamps = stampsOf(box);
    expect(await box.check()).toEqual(cold);
    box.write({ 'new.h': unusedFriend('New') });
    expect((await box.check()).found).toHaveLength(2);
    expect(stampsOf(box)).toEqual(expect.arrayContaining(stamps));
    expect(readdirSync(box.root)).toEqual(['good.h', 'new.h']);
  });

  test("notices a change to another file's macro, to the config and to the flags", async () => {
    const box = new Sandbox({ 'a.h': UNUSED_IF_OPEN, 'm.h': '#define OPEN public:\n' });
    expect((await box.check()).found).toEqual(['a.h:3 friend-unused']);
    expect((await box.check(['m.h'])).found).toEqual([]);
    box.write({ '.confidant.json': '{ "rules": { "friend-unused": "error" } }' });
    expect((await box.check()).findings[0]?.severity).toBe('error');
    box.write({ 'm.h': '#define OPEN\n' });
    expect((await box.check()).found).toEqual([]);
  });

  test.for<[string, (bytes: Buffer) => Buffer]>([
    ['emptied', () => Buffer.alloc(0)],
    ['cut short', (bytes) => bytes.subarray(0, -9)],
    ['altered', (bytes) => Buffer.from(bytes.toString().replaceAll('Idler', 'Other'))],
  ])('may be %s', async ([, damage]) => {
    const box = new Sandbox(GOOD);
    const cold = await box.check();
    for (const path of entriesOf(box)) writeFileSync(path, damage(readFileSync(path)));
    expect(await box.check()).toEqual(cold);
  });

  test('may be read-only, or a file', async () => {
    const box = new Sandbox(GOOD);
    mkdirSync(box.cache, { mode: 0o555 });
    expect(await box.check([], unprivileged)).toMatchObject({ found: FOUND, stderr: '' });
    expect(readdirSync(box.cache)).toEqual([]);
    const env = { CONFIDANT_CACHE_DIR: box.path('good.h') };
    expect(await box.check([], { env })).toMatchObject({ found: FOUND, stderr: '' });
  });

  test('stays under its cap, while several processes fill and trim it', async () => {
    const box = new Sandbox(many);
    const env = { CONFIDANT_CACHE_MB: '0.05' };
    const expected = await box.check(['--no-cache']);
    expect(await Promise.all([1, 2, 3].map(() => box.check([], { env })))).toEqual([expected, expected, expected]);
    await box.check(['--preset', 'strict'], { env });
    expect(entriesOf(box).length).toBeGreaterThan(0);
    expect(entriesOf(box).length).toBeLessThanOrEqual((0.05 * 1024 * 1024) / 4096);
  });
});
