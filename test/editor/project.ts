import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { repository } from './paths';

/** A fresh copy of the example, at a path with a space in it. */
export function copyExample(scratch: string): string {
  const folder = path.join(mkdtempSync(path.join(scratch, 'my code ')), 'bank');
  mkdirSync(folder);
  cpSync(path.join(repository, 'example'), folder, { recursive: true });
  return folder;
}

/** Compiles and runs the project, and returns what it prints. */
export function outputOf(folder: string): string {
  const sources = readdirSync(folder).filter((name) => name.endsWith('.cpp'));
  const program = path.join(folder, '..', 'program');
  execFileSync('g++', ['-std=c++14', ...sources, '-o', program], { cwd: folder });
  return execFileSync(program, { encoding: 'utf8' });
}
