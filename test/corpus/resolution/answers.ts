import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { configure, copyProject } from '../builds';
import { corporaFolder, type Corpus } from '../corpora';

export const kinds = ['field', 'method', 'function', 'operator', 'conversion', 'construction'] as const;

/** One use, as Clang resolves it. Offsets count bytes. */
export interface Site {
  kind: (typeof kinds)[number];
  file: string;
  /** The name or operator; for a value that is converted or copied, its start. */
  at: number;
  /** The end of such a value, or of a constructor's arguments. */
  end?: number;
  inTemplate: boolean;
  /** For a construction, the class. */
  name: string;
  /** Every declaration of the target in the project. None if it is a library's, or the compiler writes it. */
  declarations: [file: string, at: number][];
}

const folder = join(corporaFolder, '../resolution');
const output = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: 'utf8' }).trim();

function oracle(): string {
  const [source, program] = [join(__dirname, 'oracle.cpp'), join(folder, 'oracle')];
  if (existsSync(program) && statSync(program).mtimeMs > statSync(source).mtimeMs) return program;
  output(
    'clang++-19',
    ...output('llvm-config-19', '--cxxflags').split(/\s+/),
    `-DRESOURCES="${output('clang++-19', '-print-resource-dir')}"`,
    ...['-w', source, '-o', program, `-L${output('llvm-config-19', '--libdir')}`],
    ...['-l:libclang-cpp.so.19.1', '-lLLVM-19'],
  );
  return program;
}

async function askClang(corpus: Corpus, answers: string) {
  const [source, build] = ['source', 'build'].map((part) => join(realpathSync(folder), corpus.name, part));
  copyProject(corpus, source);
  // Without `fork`, Ninja leaves out the one unit that includes a header which only a build makes.
  await configure(corpus.name, source, build, ['CMAKE_CXX_COMPILER=clang++-19', 'HAVE_FORK=0']);
  const partial = openSync(`${answers}.part`, 'w');
  try {
    execFileSync(oracle(), [source, build], { stdio: ['ignore', partial, 'pipe'], maxBuffer: 1 << 28 });
  } finally {
    closeSync(partial);
  }
  renameSync(`${answers}.part`, answers);
}

/** Clang is asked once. Delete .cache/resolution to ask again. */
export async function sitesOf(corpus: Corpus): Promise<Site[]> {
  mkdirSync(folder, { recursive: true });
  const answers = join(folder, `${corpus.name}.jsonl`);
  if (!existsSync(answers)) await askClang(corpus, answers);
  return readFileSync(answers, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}
