import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { compiler, runProgram } from '../../support/compiler';
import { corporaFolder, sourcesOf, type Corpus } from '../corpora';
import { digestOf } from './offers';

const standardHeaders =
  'algorithm atomic cmath deque functional iomanip iostream limits map memory mutex set sstream string tuple unordered_map vector';

/** What the compiler says about an unchanged corpus. It is kept on disk, under a digest of compiler, flags and sources. */
export interface Build {
  corpus: Corpus;
  folder: string;
  /** Each unit that preprocesses, with the corpus's files that it reads, itself included. */
  dependencies: Map<string, string[]>;
}

/** Several sweeps may run at once, so a file appears whole or not at all. */
async function produce(path: string, make: (temporary: string) => Promise<void>) {
  if (existsSync(path)) return;
  const temporary = `${path}.${process.pid}.${Math.random()}`;
  await make(temporary);
  renameSync(temporary, path);
}

export async function remembered<T>(path: string, compute: () => Promise<T>): Promise<T> {
  await produce(path, async (temporary) => writeFileSync(temporary, JSON.stringify(await compute())));
  return JSON.parse(readFileSync(path, 'utf8'));
}

async function listDependencies({ root, build }: Corpus) {
  const lists: [string, string[]][] = [];
  for (const unit of build.units()) {
    const { ok, output } = await runProgram(compiler, [...build.flags, '-w', '-MM', unit], root);
    const words = output.split(/[\s\\]+/).slice(1);
    if (ok) lists.push([unit, [...new Set(words.filter(Boolean).map((word) => normalize(word)))]]);
  }
  return lists;
}

export async function prepareBuild(corpus: Corpus, cache = join(corporaFolder, '..', 'sweep')): Promise<Build> {
  const { output: version } = await runProgram(compiler, ['--version'], corpus.root);
  const sources = sourcesOf(corpus).map((path) => readFileSync(path, 'latin1'));
  const key = digestOf([version, corpus.build.flags, standardHeaders, sources]);
  const folder = join(cache, `${corpus.name}-${key}`);
  mkdirSync(join(folder, 'verdicts'), { recursive: true });
  const header = join(folder, 'standard.h');
  const includes = standardHeaders.split(' ').map((name) => `#include <${name}>\n`);
  await produce(header, async (temporary) => writeFileSync(temporary, includes.join('')));
  await produce(`${header}.gch`, async (temporary) => {
    const args = [...corpus.build.flags, '-w', '-x', 'c++-header', header, '-o', temporary];
    const { ok, output } = await runProgram(compiler, args, corpus.root);
    if (!ok) throw new Error(output);
  });
  const lists = await remembered(join(folder, 'dependencies.json'), () => listDependencies(corpus));
  return { corpus, folder, dependencies: new Map(lists) };
}

/** The compiler's errors for one unit of the tree at `root`; empty if there are none. */
export async function errorsIn({ corpus, folder }: Build, root: string, unit: string, precompiled: boolean) {
  const prefix = precompiled ? ['-include', join(folder, 'standard.h')] : [];
  const { ok, output } = await runProgram(
    compiler,
    [...corpus.build.flags, ...prefix, '-w', '-fsyntax-only', '-x', 'c++', unit],
    root,
  );
  if (ok) return '';
  const errors = output.split('\n').filter((line) => /\berror\b/.test(line));
  // A compiler that was killed says nothing about the code, and no such verdict may be kept.
  if (errors.length === 0 || /Killed|Terminated/.test(output))
    throw new Error(`${compiler} failed on ${unit}: ${output}`);
  return errors.join('\n');
}
