import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { corporaNamed, sourcesOf, type Corpus } from '../corpus/corpora';

export const dist = process.env.CONFIDANT_DIST ?? resolve(__dirname, '../../dist');
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'confidant-bench-')));

/** A line of the table. `met` is undefined where there is no target, or the peer is not installed. */
export interface Row {
  work: string;
  measured: string;
  reference?: string;
  target?: string;
  met?: boolean;
}

export interface Cost {
  wall: number;
  cpu: number;
  megabytes: number;
}

export function corpusNamed(name: string): Corpus {
  const [corpus] = corporaNamed([name]);
  if (!corpus) throw new Error(`no corpus is named ${name}`);
  return corpus;
}

export function newFolder(): string {
  return mkdtempSync(join(scratch, 'run-'));
}

/** A copy of some of a corpus's sources, for runs that change them or need only a part. */
export function copyOf(corpus: Corpus, paths = sourcesOf(corpus)): string {
  const folder = newFolder();
  for (const path of paths) cpSync(path, join(folder, relative(corpus.root, path)));
  return folder;
}

export function isInstalled(program: string): boolean {
  return spawnSync(program, ['--version']).status === 0;
}

/** Runs a program under GNU time. Exit code 1 only means that it found something. */
export function costOf(program: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Cost {
  const report = join(scratch, 'time.txt');
  const start = performance.now();
  const { status, stderr, error } = spawnSync('/usr/bin/time', ['-qf', '%U %S %M', '-o', report, program, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: Infinity,
  });
  const wall = (performance.now() - start) / 1000;
  if (error || (status !== 0 && status !== 1)) throw new Error(`${program} failed: ${error ?? stderr.subarray(-2000)}`);
  const [user = NaN, system = NaN, kilobytes = NaN] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { wall, cpu: user + system, megabytes: kilobytes / 1024 };
}

/** The options choose another build, another Node.js and further flags. */
export function checkCost(
  folder: string,
  cache?: string,
  options: { dist?: string; node?: string; args?: string[] } = {},
): Cost {
  const flags = ['--format', 'json', ...(cache ? [] : ['--no-cache']), ...(options.args ?? [])];
  const args = [join(options.dist ?? dist, 'confidant.js'), 'check', ...flags];
  return costOf(options.node ?? process.execPath, args, folder, { CONFIDANT_CACHE_DIR: cache });
}

export function floorCost(paths: string[]): Cost {
  const list = join(scratch, 'files.json');
  writeFileSync(list, JSON.stringify(paths));
  return costOf(process.execPath, [join(__dirname, 'floor.mjs'), list], scratch);
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? NaN;
}

/** Runs the measurements in turn, again and again, so that a change in the machine's speed affects all alike. */
export function medianCosts(rounds: number, ...measures: (() => Cost)[]): Cost[] {
  const results = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, at) => {
    const median = (key: keyof Cost) =>
      percentile(
        results.map((costs) => costs[at][key]),
        50,
      );
    return { wall: median('wall'), cpu: median('cpu'), megabytes: median('megabytes') };
  });
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const seconds = (value: number) => `${value.toFixed(value < 10 ? 2 : 1)} s`;
export const milliseconds = (value: number) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const times = (value: number) => `${value.toFixed(value < 10 ? 2 : 1)}×`;
