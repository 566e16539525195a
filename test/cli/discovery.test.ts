import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { normalizePath } from '../../server/src/workspace/files/paths';
import { Sandbox, unusedFriend, type Files } from '../support/sandbox';

const headers = (...names: string[]): Files =>
  Object.fromEntries(names.map((name, at) => [name, unusedFriend(`Safe${at}`)]));
const reported = async (box: Sandbox, ...args: Parameters<Sandbox['check']>) =>
  (await box.check(...args)).findings.map(({ path }) => path);

describe('which files are checked', () => {
  test('.gitignore counts at every level, and hidden folders are left out', async () => {
    const box = new Sandbox({
      '.git/info/exclude': 'private.h',
      '.gitignore': '\ufeffbuild/\r\n*.gen.h\r\n/top.h\r\n',
      'src/.gitignore': '!kept.gen.h\nlocal.h',
      ...headers('top.h', 'local.h', 'private.h', 'build/a.h', 'a.gen.h', '.hidden/a.h'),
      'src/top.h': unusedFriend('A'),
      'src/kept.gen.h': unusedFriend('B'),
      'src/local.h': unusedFriend('C'),
    });
    expect(await reported(box)).toEqual(['local.h', 'src/kept.gen.h', 'src/top.h']);
    expect(await reported(box, ['src'])).toEqual(['src/kept.gen.h', 'src/top.h']);
    expect(await reported(box, ['build', 'a.gen.h'])).toEqual(['a.gen.h', 'build/a.h']);
  });

  test('a header without an extension counts once it is included', async () => {
    const box = new Sandbox({
      ...headers('include/Gui/Widget', 'include/Gui/Unused'),
      'main.cpp': '#include <Gui/Widget>\n#include <vector>\n',
      vector: '\x7fELF\0\0\0',
    });
    expect(await box.check()).toMatchObject({ found: ['include/Gui/Widget:3 friend-unused'], skipped: [] });
  });

  test('C files and C headers get no findings', async () => {
    const text = 'struct point { int x; }; // confidant-ignore nonsense\n';
    expect(await reported(new Sandbox({ 'a.c': text, 'a.h': text, 'a.hpp': text }))).toEqual(['a.hpp']);
  });

  test('vendored code is read but not reported, and excluded code is not read', async () => {
    const grantor = (name: string) => `class ${name}Safe {\n  friend struct ${name};\n  virtual void turn();\n};\n`;
    const box = new Sandbox({
      '.confidant.json': '{ "vendored": ["third_party"], "exclude": ["./old/"] }',
      'a.h': grantor('Vendored') + grantor('Excluded'),
      'third_party/.confidant.json': '{}',
      'third_party/b.h': `#include "../a.h"\nstruct Vendored {};\n${unusedFriend('B')}`,
      'old/c.h': `#include "../a.h"\nstruct Excluded {};\n${unusedFriend('C')}`,
    });
    expect((await box.check()).found).toEqual(['a.h:2 friend-unused']);
    expect(await box.check(['old/c.h', 'third_party/b.h'])).toMatchObject({
      found: [],
      skipped: [
        { path: 'old/c.h', reason: 'excluded by the config' },
        { path: 'third_party/b.h', reason: 'vendored, according to the config' },
      ],
    });
  });

  test('a pattern matches a name however its accents are composed', async () => {
    const box = new Sandbox({
      '.gitignore': 'caf\u00e9\nna\u0308h',
      ...headers('cafe\u0301/a.h', 'n\u00e4h/a.h', 'b.h'),
    });
    expect(await reported(box)).toEqual(['b.h']);
  });

  test('links may form cycles, dangle or lead to the same file twice', async () => {
    const box = new Sandbox(headers('src/a.h', '../shared/b.h', '../outside.h'));
    const links = { 'src/up': '..', above: '..', alias: 'src', 'a.h': 'src/a.h', 'gone.h': 'nowhere', loop: 'loop' };
    for (const [name, target] of Object.entries({ ...links, lib: '../shared' })) symlinkSync(target, box.path(name));
    expect(await reported(box)).toEqual(['lib/b.h', 'src/a.h']);
    expect(await reported(box, ['alias/a.h'])).toEqual(['src/a.h']);
  });
});

describe('the project around a named file', () => {
  // The finding needs the friend's definition, which the header does not include.
  const project = (marks: Files = {}) =>
    new Sandbox({
      'api/deep/safe.h': 'class Safe {\n  friend struct Idler;\n  virtual void turn();\n};\n',
      'impl/idler.cpp': `#include "../api/deep/safe.h"\nstruct Idler {};\n${unusedFriend('Other')}`,
      ...marks,
    });
  const fromInside = (box: Sandbox) => reported(box, ['safe.h'], { cwd: box.path('api/deep') });

  test.for(['.confidant.json', '.git/HEAD', 'CMakeLists.txt'])('is marked by %s', async (mark) => {
    expect(await fromInside(project({ [mark]: '' }))).toEqual(['safe.h']);
  });

  test('is otherwise the working folder', async () => {
    const box = project();
    expect(await reported(box, ['api/deep/safe.h'])).toEqual(['api/deep/safe.h']);
    expect(await fromInside(box)).toEqual([]);
  });

  test.for(['HOME', 'TMPDIR'])('is never all of $%s, where a file brings only its namesakes', async (variable) => {
    const box = project({ '.git/HEAD': '', 'lone.h': 'class A {\n  friend struct B;\n  virtual void f();\n};\n' });
    box.write({ 'lone.cpp': '#include "lone.h"\nstruct B {};\n', 'blob.h': '\0', 'impl/blob.h': '\0' });
    const result = await box.check(['lone.h'], { env: { [variable]: box.root } });
    expect(result).toMatchObject({ found: ['lone.h:2 friend-unused'], skipped: [] });
  });

  test('is not the repository that ignores it', async () => {
    const box = project({ '../.git/HEAD': '', '../.gitignore': 'project', '../blob.h': '\0', Makefile: '' });
    expect(await box.check(['project/api'], { cwd: box.base })).toMatchObject({
      found: ['project/api/deep/safe.h:2 friend-unused'],
      skipped: [],
    });
  });
});

test('Windows paths have one spelling', () => {
  expect(normalizePath('C:\\Code\\a\\..\\b c.h')).toBe('c:/Code/b c.h');
  expect(normalizePath('c:/Code/')).toBe('c:/Code');
  expect(normalizePath('C:\\')).toBe('c:/');
});
