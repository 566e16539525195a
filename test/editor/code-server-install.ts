import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { findProgram, repository } from './paths';

/** A version of code-server, which holds the VS Code of the same minor number. */
export interface Release {
  version: string;
  /** The Node.js that it needs, if not ours. */
  node?: string;
  /** The native modules without which it does not start. */
  native: string[];
  flags: string[];
}

export const releases = {
  usual: { version: '4.100.3', native: ['@vscode/spdlog', 'native-watchdog'], flags: [] },
  current: {
    version: '4.139.1',
    node: '24.23.0',
    native: ['@vscode/spdlog', '@vscode/native-watchdog'],
    flags: ['--vscode-option', 'enable-smoke-test-driver'],
  },
} satisfies Record<string, Release>;

function npm(cwd: string, args: string[], extraEnvironment: NodeJS.ProcessEnv = {}): void {
  // Under `npm run`, this variable would send the nested install into our own project.
  const env = { ...process.env, ...extraEnvironment, npm_config_local_prefix: undefined };
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'inherit' });
}

/**
 * Installs code-server, and returns the program and the script that start it.
 * Its own install scripts download binaries, so they are skipped and only the native modules that it needs are built.
 */
export function installCodeServer({ version, node, native }: Release): { program: string; entry: string } {
  const folder = path.join(repository, '.cache', `code-server-${version}`);
  const packageFolder = path.join(folder, 'node_modules', 'code-server');
  const nodePackage = `node-linux-${process.arch}`;
  const nodeFolder = path.join(folder, 'node_modules', nodePackage);
  const finished = path.join(folder, 'installed');
  const program = node ? path.join(nodeFolder, 'bin', 'node') : process.execPath;
  const launch = { program, entry: path.join(packageFolder, 'out', 'node', 'entry.js') };
  if (existsSync(finished)) return launch;

  console.log(`Installing code-server ${version} into ${path.relative(repository, folder)}`);
  const ripgrep = findProgram('rg');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  const packages = [`code-server@${version}`, ...(node ? [`${nodePackage}@${node}`] : [])];
  npm(folder, ['install', '--ignore-scripts', '--save-exact', ...packages]);
  const forNode = node
    ? { PATH: path.dirname(program) + path.delimiter + process.env.PATH, npm_config_nodedir: nodeFolder }
    : {};
  npm(folder, ['rebuild', 'argon2'], { ...forNode, npm_config_build_from_source: 'true' });

  const vscode = path.join(packageFolder, 'lib', 'vscode');
  npm(vscode, ['install', '--omit=dev', '--ignore-scripts'], forNode);
  npm(vscode, ['rebuild', ...native], forNode);
  rmSync(path.join(vscode, 'node_modules.asar'), { force: true });
  symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrepFolder = path.join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(ripgrepFolder, { recursive: true });
  rmSync(path.join(ripgrepFolder, 'rg'), { force: true });
  symlinkSync(ripgrep, path.join(ripgrepFolder, 'rg'));

  writeFileSync(finished, '');
  return launch;
}
