import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { findProgram, repository } from './paths';

const version = '4.100.3';
const folder = path.join(repository, '.cache', `code-server-${version}`);
const packageFolder = path.join(folder, 'node_modules', 'code-server');
const finished = path.join(folder, 'installed');

function npm(cwd: string, args: string[], extraEnvironment: NodeJS.ProcessEnv = {}): void {
  // Under `npm run`, this variable would send the nested install into our own project.
  const env = { ...process.env, ...extraEnvironment, npm_config_local_prefix: undefined };
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'inherit' });
}

/**
 * Installs code-server, which holds a real VS Code, and returns its entry script.
 * Its own install scripts download binaries, so they are skipped and only the native modules that it needs are built.
 */
export function installCodeServer(): string {
  const entry = path.join(packageFolder, 'out', 'node', 'entry.js');
  if (existsSync(finished)) return entry;

  console.log(`Installing code-server ${version} into ${path.relative(repository, folder)}`);
  const ripgrep = findProgram('rg');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, ['install', '--ignore-scripts', '--save-exact', `code-server@${version}`]);
  npm(folder, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });

  const vscode = path.join(packageFolder, 'lib', 'vscode');
  npm(vscode, ['install', '--omit=dev', '--ignore-scripts']);
  npm(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog']);
  rmSync(path.join(vscode, 'node_modules.asar'), { force: true });
  symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrepFolder = path.join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(ripgrepFolder, { recursive: true });
  symlinkSync(ripgrep, path.join(ripgrepFolder, 'rg'));

  writeFileSync(finished, '');
  return entry;
}
