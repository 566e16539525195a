// `npm run corpus -- fixed [NAME...] [--steps fix,tighten] [--jobs N] [--diff-only | --baseline-only]` changes a copy of
// each small project, builds it, and compares its tests with those of the unchanged project. `fix`, the default, applies
// every strict fix; `tighten` applies "Tighten class" to every class. The diff is kept for review.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runProgram } from '../support/compiler';
import { build, configure, copyProject, runTests } from './builds';
import { corporaFolder, corporaNamed, filesUnder, type Corpus } from './corpora';
import { tightenAll } from './tightened';

const program = resolve(__dirname, '../../dist/confidant.js');

function foldersOf({ name }: Corpus) {
  const home = resolve(corporaFolder, '..', 'fixed', name);
  return { home, built: join(home, 'source'), folder: join(home, 'build'), fixed: join(home, 'fixed') };
}

/** The tests that pass in the unchanged project. Its build is kept, so that only what fixes touch is compiled again. */
async function baselineOf(corpus: Corpus, jobs: number): Promise<string[]> {
  const { home, built, folder } = foldersOf(corpus);
  const record = join(home, 'passed.json');
  if (existsSync(record)) return JSON.parse(readFileSync(record, 'utf8'));
  copyProject(corpus, built);
  await configure(corpus.name, built, folder);
  const errors = await build(folder, jobs);
  if (errors.length > 0) throw new Error(`${corpus.name} does not build unchanged:\n${errors.join('\n')}`);
  const { passed, failed } = await runTests(folder);
  if (passed.length === 0) throw new Error(`${corpus.name} passes no test unchanged; these failed: ${failed}`);
  writeFileSync(record, JSON.stringify(passed));
  return passed;
}

/** Each changes the copy, and returns what is wrong with the result. */
const steps: Record<string, (corpus: Corpus) => Promise<string[]>> = {
  async fix(corpus) {
    const { home, fixed } = foldersOf(corpus);
    const args = [program, 'check', '--preset', 'strict', '--fix', '--unsafe-fixes', '--no-cache', '.'];
    const { output } = await runProgram(process.execPath, args, fixed);
    writeFileSync(join(home, 'check.txt'), output);
    return [];
  },
  async tighten(corpus) {
    const { classes, changed, refused, unsettled } = await tightenAll(foldersOf(corpus).fixed);
    console.log(`${corpus.name}: ${changed} of ${classes} classes tightened, ${refused.length} refused`);
    for (const each of refused) console.log(`  ${each}`);
    return unsettled.map((name) => `${name} can be tightened again`);
  },
};

/** Makes the changed copy and its diff. Returns the faults. */
async function change(corpus: Corpus, names: string[]): Promise<string[]> {
  const { home, fixed } = foldersOf(corpus);
  copyProject(corpus, fixed);
  const faults: string[] = [];
  for (const name of names) faults.push(...(await steps[name](corpus)));
  const compared = ['diff', '--no-index', '--diff-filter=M', corpus.root, 'fixed'];
  const { output: diff } = await runProgram('git', compared, home);
  const path = join(home, `${names.join('-')}.diff`);
  writeFileSync(path, diff);
  const count = (pattern: RegExp) => diff.match(pattern)?.length ?? 0;
  const labels = count(/^\+\s*(public|protected|private):/gm) - count(/^-\s*(public|protected|private):/gm);
  const lines = `+${count(/^\+(?!\+\+ )/gm)} -${count(/^-(?!-- )/gm)} lines`;
  console.log(`${corpus.name}: ${count(/^diff /gm)} files, ${lines}, ${labels} more access labels, in ${path}`);
  return diff === '' ? [...faults, 'nothing changed'] : faults;
}

/** Brings the fixed files into the tree that is built. The others keep their times. */
function adoptFixes(corpus: Corpus) {
  const { built, fixed } = foldersOf(corpus);
  for (const file of filesUnder(corpus.root)) {
    const [bytes, path] = [readFileSync(join(fixed, file)), join(built, file)];
    if (existsSync(path) && bytes.equals(readFileSync(path))) continue;
    writeFileSync(path, bytes);
  }
}

async function faultsOf(corpus: Corpus, before: string[], jobs: number): Promise<string[]> {
  const { folder } = foldersOf(corpus);
  adoptFixes(corpus);
  const errors = await build(folder, jobs);
  if (errors.length > 0) return errors;
  const { passed } = await runTests(folder);
  return before.filter((test) => !passed.includes(test)).map((test) => `the test ${test} no longer passes`);
}

export async function run(args: string[]) {
  const flag = { type: 'boolean' } as const;
  const options = {
    steps: { type: 'string', default: 'fix' },
    jobs: { type: 'string', default: '1' },
    'diff-only': flag,
    'baseline-only': flag,
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const jobs = Number(values.jobs);
  const names = values.steps.split(',');
  if (!names.every((name) => name in steps)) throw new Error(`--steps takes ${Object.keys(steps).join(' and ')}`);
  let isBroken = false;
  for (const corpus of corporaNamed(positionals.length > 0 ? positionals : ['small'])) {
    const say = (text: string) => console.log(`${corpus.name}: ${text}`);
    const before = values['diff-only'] ? [] : await baselineOf(corpus, jobs);
    if (values['baseline-only']) {
      say(`${before.length} tests pass unchanged`);
      continue;
    }
    const faults = await change(corpus, names);
    if (!values['diff-only']) faults.push(...(await faultsOf(corpus, before, jobs)));
    if (faults.length > 0) say(`BROKEN\n${faults.join('\n')}`);
    else if (!values['diff-only']) say(`builds, and passes its ${before.length} tests`);
    isBroken ||= faults.length > 0;
  }
  return isBroken ? 1 : 0;
}
