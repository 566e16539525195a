import { afterEach, describe, expect, test, vi } from 'vitest';
import { hasSourceExtension } from '../../server/src/workspace/files/paths';
import { Sandbox } from '../support/sandbox';
import { openWorkspace, ownFiles } from '../support/workspace';

const sources = (...names) => Object.fromEntries(names.map((name) => [name, 'class A {};\n']));

afterEach(() => vi.unstubAllEnvs());

async function repository(files, ...flags) {
  const box = new Sandbox(files);
  vi.stubEnv('HOME', box.path('../home'));
  for (const name of ['XDG_CONFIG_HOME', 'GIT_CONFIG_GLOBAL']) vi.stubEnv(name, undefined);
  await box.git('init', ...flags);
  return box;
}

/** Git itself is the oracle, and `expected` shows that the case is what it is meant to be. */
async function expectAsGit(box, expected, folder = '.') {
  const listed = await box.git('-C', folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  expect(listed.split('\0').filter(hasSourceExtension).sort()).toEqual(expected);
  const own = await ownFiles(openWorkspace(box, [folder]), box);
  expect(own.map((path) => path.replace(`${folder}/`, ''))).toEqual(expected);
}

describe('the files that git sees', () => {
  test.for([
    ['version 2', [], ['update-index', '--index-version=2']],
    ['version 3', [], ['update-index', '--skip-worktree', 'a.gen.h']],
    ['version 4', [], ['update-index', '--index-version=4']],
    ['two parts', [], ['update-index', '--split-index']],
    ['SHA-256', ['--object-format=sha256'], ['status']],
  ])('a tracked file counts though it is ignored, with an index of %s', async ([, flags, change]) => {
    const tracked = ['a.gen.h', `build/${'long'.repeat(40)}/b.h`, 'build/é.h'];
    const files = { '.gitignore': '*.gen.h\nbuild/', 'build/.gitignore': '!c.h', ...sources('b.gen.h', 'build/c.h') };
    const box = await repository({ ...files, ...sources(...tracked) }, ...flags);
    await box.git('add', '--force', ...tracked);
    await box.git(...change);
    await expectAsGit(box, tracked);
  });

  test('every form of pattern', async () => {
    const patterns = [
      'plain.h',
      'pre*',
      '*.suf.h',
      '*mid*',
      '[xy]z.h',
      'q?.[hc]',
      '\\#hash.h',
      'space.h  ',
      'all/**',
      '!all/kept.h',
    ];
    const names = [
      'plain',
      'prefix',
      'a.suf',
      'amidst',
      'xz',
      'q1',
      '#hash',
      'space',
      'all/a',
      'all/kept',
      'plainer',
      'zz',
    ];
    const box = await repository(sources(...names.map((name) => `${name}.h`)));
    for (const pattern of patterns) {
      box.write({ '.gitignore': pattern.startsWith('!') ? `all/*\n${pattern}` : pattern });
      const listed = await box.git('ls-files', '-z', '--others', '--exclude-standard');
      const expected = listed.split('\0').filter(hasSourceExtension).sort();
      expect(expected.length, pattern).toBeLessThan(names.length);
      expect(await ownFiles(openWorkspace(box), box), pattern).toEqual(expected);
    }
  });

  test('a nested exception brings a folder back, and the other patterns still hold in it', async () => {
    const files = sources('build/a.h', 'tools/build/a.h', 'tools/build/b.gen.h', 'tools/build/deep/c.h');
    const box = await repository({ ...files, '.gitignore': 'build/\n*.gen.h', 'tools/.gitignore': '!build/' });
    await expectAsGit(box, ['tools/build/a.h', 'tools/build/deep/c.h']);
  });

  test('core.excludesFile, its default, and core.ignorecase', async () => {
    const box = await repository({
      ...sources('default.h', 'named.h', 'Out/a.h'),
      '.gitignore': 'out/',
      '../home/.config/git/ignore': 'default.h',
      '../home/my ignores': 'named.h',
    });
    await box.git('config', 'core.ignorecase', 'false');
    await expectAsGit(box, ['Out/a.h', 'named.h']);
    box.write({
      '../home/.gitconfig': '[includeIf "gitdir:project/"]\npath = work\n[includeIf "gitdir:/other/"]\npath = other',
      '../home/work': '[Core]\n\texcludesFile = "~/my ignores" # mine',
      '../home/other': '[core]\n\texcludesFile = /nowhere',
    });
    await box.git('config', 'core.ignorecase', 'true');
    await expectAsGit(box, ['default.h']);
  });

  test("a linked worktree has its own index and the repository's info/exclude", async () => {
    const box = await repository(sources('tracked.h'));
    await box.commit();
    await box.git('worktree', 'add', '../linked');
    box.write({ '.git/info/exclude': '*.h\n!new.h', ...sources('../linked/scratch.h', '../linked/new.h') });
    await expectAsGit(box, ['new.h', 'tracked.h'], '../linked');
  });

  test('adding an ignored file is noticed, and no program of the repository is run', async () => {
    const box = await repository({ '.gitignore': 'a.h', ...sources('a.h') });
    const workspace = openWorkspace(box);
    expect(await ownFiles(workspace, box)).toEqual([]);
    await box.git('add', '--force', 'a.h');
    await box.git('config', 'core.fsmonitor', 'echo ran > ran.txt; false');
    workspace.filesChanged([box.path('.git/index')]);
    expect(await ownFiles(workspace, box)).toEqual(['a.h']);
    expect(() => box.read('ran.txt')).toThrow();
  });

  test('a damaged index is taken for an empty one', async () => {
    const box = await repository({ '.gitignore': 'a.h', ...sources('a.h', 'b.h') });
    box.write({ '.git/index': 'DIRC\0\0\0\x02\x7f\0\0\0abc' });
    expect(await ownFiles(openWorkspace(box), box)).toEqual(['b.h']);
  });
});
