import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { CheckResults } from '../../server/src/formats/results';
import { normalizePath } from '../../server/src/workspace/files/paths';

export const repository = resolve(__dirname, '../..');
export const dist = process.env.CONFIDANT_DIST ?? join(repository, 'dist');
export const command = join(dist, 'confidant.js');

export type Files = Record<string, string | Uint8Array>;

/** Permissions do not bind root, so tests about them run the command as `nobody`. */
export const unprivileged: SpawnOptions = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** A class whose one friend is unused, on line 3. */
export function unusedFriend(name = 'Safe'): string {
  return `struct ${name}Idler {};\nclass ${name} {\n  friend struct ${name}Idler;\n  virtual void turn();\n};\n`;
}

/** Its friend on line 3 is unused only if the macro `OPEN` stands for `public:`. */
export const UNUSED_IF_OPEN =
  'struct Teller;\nclass Bank {\n  friend struct Teller;\n  OPEN\n  virtual void turn();\n};\n' +
  'struct Teller {\n  void work(Bank& bank) { bank.turn(); }\n};\n';

/** A project folder with a cache and a home of its own, removed when the test ends. */
export class Sandbox {
  readonly base = realpathSync(mkdtempSync(join(tmpdir(), 'confidant-')));
  readonly root = join(this.base, 'project');
  readonly cache = join(this.base, 'cache');

  constructor(files: Files = {}) {
    chmodSync(this.base, 0o755);
    mkdirSync(this.root);
    this.write(files);
    onTestFinished(() => rmSync(this.base, { recursive: true, force: true }));
  }

  path(name: string): string {
    return normalizePath(name, this.root);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  async exec(program: string, args: string[], options: SpawnOptions = {}) {
    const own = { CONFIDANT_CACHE_DIR: this.cache, NO_COLOR: undefined, FORCE_COLOR: undefined };
    const env = { ...process.env, ...own, ...options.env };
    const child = spawn(program, args, { cwd: this.root, ...options, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const [[code], bytes, errors] = await Promise.all([
      once(child, 'close'),
      buffer(child.stdout),
      buffer(child.stderr),
    ]);
    return { code: code as number | null, bytes, stdout: bytes.toString(), stderr: errors.toString() };
  }

  run(args: string[], options?: SpawnOptions) {
    return this.exec(process.execPath, [command, ...args], options);
  }

  async git(...args: string[]): Promise<string> {
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    const { code, stdout, stderr } = await this.exec('git', [...author, ...args]);
    if (code !== 0) throw new Error(stderr);
    return stdout;
  }

  /** Commits all files. */
  async commit(): Promise<void> {
    await this.git('add', '--all');
    await this.git('commit', '--no-verify', '-m', 'Change');
  }

  /** Runs `check`. `found` has each finding as `path:line rule`. */
  async check(args: string[] = [], options?: SpawnOptions) {
    const { code, stdout, stderr } = await this.run(['check', '--format', 'json', ...args], options);
    if (stdout === '') throw new Error(`exit code ${code}: ${stderr}`);
    const results = JSON.parse(stdout) as CheckResults;
    return {
      code,
      stderr,
      ...results,
      found: results.findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`),
    };
  }
}
