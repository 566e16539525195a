import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { SOURCE_EXTENSIONS } from '../../server/src/workspace/files/paths';
import { dist, repository, Sandbox, unusedFriend } from '../support/sandbox';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

async function succeed(box: Sandbox, cwd: string, program: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await box.exec(program, args, { cwd });
  expect(code, stderr).toBe(0);
  return stdout;
}

/** A copy of the checkout as it is now, so that building there cannot disturb the other tests. */
async function copyOfCheckout(box: Sandbox): Promise<string> {
  const listed = await succeed(box, repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of listed.split('\0').filter((each) => each !== '' && existsSync(join(repository, each)))) {
    cpSync(join(repository, name), box.path(`../checkout/${name}`));
  }
  return box.path('../checkout');
}

async function expectInstallWorks(box: Sandbox, source: string): Promise<void> {
  // Large enough for a worker, so that every shipped file is needed.
  box.write({ 'package.json': '{}', '.gitignore': 'node_modules', 'a.h': `${unusedFriend()}//${'-'.repeat(600_000)}` });
  await succeed(box, box.root, 'npm', ...INSTALL, source);
  const installed = box.path('node_modules/.bin/confidant');
  expect(await box.exec(installed, ['check'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('[friend-unused]'),
    stderr: '',
  });
  expect(await succeed(box, box.root, installed, 'report', '--format', 'html')).toContain('SafeIdler');
  expect(existsSync(box.path('node_modules/confidant/schemas/confidant.schema.json'))).toBe(true);
}

test('the command runs when installed from `npm pack`', async () => {
  const box = new Sandbox();
  const checkout = await copyOfCheckout(box);
  cpSync(dist, join(checkout, 'dist'), { recursive: true });
  const packed = await succeed(box, checkout, 'npm', 'pack', '--ignore-scripts', '--json');
  await expectInstallWorks(box, join(checkout, JSON.parse(packed)[0].filename));
});

test('the command runs when installed from a git URL', { timeout: 600_000 }, async () => {
  const box = new Sandbox();
  const checkout = await copyOfCheckout(box);
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '--no-verify', '-m', 'Copy']]) {
    await succeed(box, checkout, 'git', ...args);
  }
  await expectInstallWorks(box, `git+${pathToFileURL(checkout).href}`);
});

test('a global install from git that npm would botch is stopped with advice', async () => {
  const box = new Sandbox({ 'scripts/prepare.mjs': readFileSync(join(repository, 'scripts/prepare.mjs')) });
  const env = { npm_config_global: 'true', npm_config_install_links: undefined };
  expect(await box.exec(process.execPath, ['scripts/prepare.mjs'], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('add --install-links'),
  });
});

test('the pre-commit hook takes every C++ extension', () => {
  const hook = readFileSync(join(repository, '.pre-commit-hooks.yaml'), 'utf8');
  const pattern = new RegExp(/files: '\(\?i\)(.*)'/.exec(hook)?.[1] ?? '^$', 'i');
  expect(SOURCE_EXTENSIONS.filter((extension) => !pattern.test(`a.${extension}`))).toEqual(['c']);
});
