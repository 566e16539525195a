// Installs the hook from the last commit with the machine's pre-commit, and runs it. It takes a minute.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const repository = resolve(__dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'confidant-hook-'));
const cwd = join(scratch, 'project');
// Under `npm run`, the last would send the hook's install into our own project.
const env = {
  ...process.env,
  PRE_COMMIT_HOME: join(scratch, 'hooks'),
  CONFIDANT_CACHE_DIR: join(scratch, 'cache'),
  npm_config_local_prefix: undefined,
};
const flawed = 'struct Idler {};\nclass Safe {\n  friend struct Idler;\n  virtual void turn();\n};\n';

function runHook(...args: string[]) {
  const rev = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: repository, encoding: 'utf8' }).trim();
  const hooks = [{ id: 'confidant', args, language_version: 'system' }];
  writeFileSync(join(cwd, '.pre-commit-config.yaml'), JSON.stringify({ repos: [{ repo: repository, rev, hooks }] }));
  execFileSync('git', ['add', '.'], { cwd });
  const { status, stdout, error } = spawnSync('pre-commit', ['run'], { cwd, env, encoding: 'utf8' });
  if (error) throw error;
  return { status, stdout };
}

try {
  const files = { 'a.h': flawed, 'third_party/b.h': flawed.replace(/Idler|Safe/g, 'Other$&') };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  execFileSync('git', ['init', '--quiet'], { cwd });

  const { status, stdout } = runHook();
  assert.match(stdout, /^a\.h:3:\d+: warning: .*\[friend-unused\]$/m);
  assert.equal(status, 1);
  assert.match(runHook('--fix').stdout, /files were modified by this hook/);
  assert.equal(runHook().status, 0);
  assert.equal(readFileSync(join(cwd, 'third_party/b.h'), 'utf8'), files['third_party/b.h']);
  console.log('ok   the pre-commit hook installs, reports and fixes');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
