import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, normalize, relative } from 'node:path';
import { compiler, runProgram } from '../../support/compiler';
import { configure, copyProject } from '../builds';
import { corporaFolder, sourcesOf, type Corpus } from '../corpora';
import { digestOf } from './offers';

const standardHeaders =
  'algorithm atomic cmath deque functional iomanip iostream limits map memory mutex set sstream string tuple unordered_map vector';

/** What the compiler says about an unchanged corpus. It is kept on disk, under a digest of compiler, flags and sources. */
export interface Build {
  corpus: Corpus;
  folder: string;
  /** A copy of the corpus with whatever its build adds. */
  source: string;
  /** For each unit. They are relative to the root, so they suit any copy. */
  flags: Map<string, string[]>;
  /** Each unit that preprocesses, the smallest first, with the corpus's files that it reads, itself included. */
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

/** The flags that bear on what code means, from the compilation database of a small project. */
async function configuredFlags(corpus: Corpus, source: string, folder: string): Promise<[string, string[]][]> {
  copyProject(corpus, source);
  await configure(corpus.name, source, folder);
  const commands = JSON.parse(readFileSync(join(folder, 'compile_commands.json'), 'utf8'));
  return commands
    .filter(({ file }) => file.startsWith(source) && !file.endsWith('.c'))
    .map(({ file, command }) => {
      const words: string[] = command.replaceAll(source, '.').match(/(?:[^\s"\\]|\\.|"(?:[^"\\]|\\.)*")+/g);
      const plain = words.map((word) => word.replace(/\\(.)|"/g, '$1'));
      const matters = (word: string, at: number) => /^-([IDU]|std=|isystem)/.test(word) || plain[at - 1] === '-isystem';
      return [relative(source, file), plain.filter(matters)];
    });
}

async function listDependencies(source: string, flags: Map<string, string[]>) {
  const lists: [string, string[]][] = [];
  for (const [unit, own] of flags) {
    const { ok, output } = await runProgram(compiler, [...own, '-w', '-MM', unit], source);
    const words = output.split(/[\s\\]+/).slice(1);
    const files = words.filter((word) => word && !word.startsWith('/')).map((word) => normalize(word));
    if (ok) lists.push([unit, [...new Set(files)]]);
  }
  const size = ([unit, files]: [string, string[]]) =>
    files.reduce((sum, file) => sum + statSync(join(source, file)).size * (file === unit ? 4 : 1), 0);
  return lists.sort((a, b) => size(a) - size(b));
}

export async function prepareBuild(corpus: Corpus, cache = join(corporaFolder, '..', 'sweep')): Promise<Build> {
  const { output: version } = await runProgram(compiler, ['--version'], corpus.root);
  const sources = sourcesOf(corpus).map((path) => readFileSync(path, 'latin1'));
  const folder = join(cache, `${corpus.name}-${digestOf([version, corpus.build?.flags, standardHeaders, sources])}`);
  mkdirSync(join(folder, 'verdicts'), { recursive: true });
  const source = corpus.build ? corpus.root : join(folder, 'source');
  const flags = new Map(
    corpus.build?.units().map((unit): [string, string[]] => [unit, corpus.build.flags]) ??
      (await remembered(join(folder, 'flags.json'), () => configuredFlags(corpus, source, join(folder, 'build')))),
  );
  const lists = await remembered(join(folder, 'dependencies.json'), () => listDependencies(source, flags));
  return { corpus, folder, source, flags, dependencies: new Map(lists) };
}

/** The standard headers, precompiled once for each version of the language. */
async function precompiledFor({ folder }: Build, flags: string[]): Promise<string> {
  const standard = flags.filter((flag) => flag.startsWith('-std='));
  const header = join(folder, `standard${standard.join('')}.h`);
  const isOld = standard.some((flag) => /\+\+(98|03)$/.test(flag));
  const includes = standardHeaders
    .split(' ')
    .filter((name) => !isOld || !/^(atomic|mutex|tuple|unordered_map)$/.test(name))
    .map((name) => `#include <${name}>\n`);
  await produce(header, async (temporary) => writeFileSync(temporary, includes.join('')));
  await produce(`${header}.gch`, async (temporary) => {
    const { ok, output } = await runProgram(
      compiler,
      [...standard, '-w', '-x', 'c++-header', header, '-o', temporary],
      folder,
    );
    if (!ok) throw new Error(output);
  });
  return header;
}

/** The compiler's errors for one unit of the tree at `root`; empty if there are none. */
export async function errorsIn(build: Build, root: string, unit: string, precompiled: boolean) {
  const [anyFlags] = build.flags.values();
  const flags = build.flags.get(unit) ?? anyFlags;
  const prefix = precompiled ? ['-include', await precompiledFor(build, flags)] : [];
  const { ok, output } = await runProgram(
    compiler,
    [...flags, ...prefix, '-w', '-fsyntax-only', '-x', 'c++', unit],
    root,
  );
  if (ok) return '';
  const errors = output.split('\n').filter((line) => /\berror\b/.test(line));
  // A compiler that was killed says nothing about the code, and no such verdict may be kept.
  if (errors.length === 0 || /Killed|Terminated/.test(output))
    throw new Error(`${compiler} failed on ${unit}: ${output}`);
  return errors.join('\n');
}
