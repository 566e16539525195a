import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const compiler = process.env.CXX ?? 'g++';

export function runProgram(command: string, args: string[], cwd: string): Promise<{ ok: boolean; output: string }> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      if (error?.code === 'ENOENT') reject(new Error(`${command} is not installed`));
      else resolve({ ok: !error, output: stdout + stderr });
    });
  });
}

async function inFolderWith<T>(files: Record<string, string>, work: (folder: string, units: string[]) => Promise<T>) {
  const folder = await mkdtemp(join(tmpdir(), 'confidant-cpp-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), text);
    }
    return await work(
      folder,
      Object.keys(files).filter((name) => /\.(cpp|cc)$/.test(name)),
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Whether every `.cpp` file compiles, and what the compiler said. */
export function compile(files: Record<string, string>, standard = 'c++11', flags: string[] = []) {
  return inFolderWith(files, (folder, units) =>
    runProgram(compiler, [`-std=${standard}`, '-I.', ...flags, '-fsyntax-only', ...units], folder),
  );
}

/** Builds and runs a program, and returns what it prints. Throws if either fails. */
export function outputOf(files: Record<string, string>, standard = 'c++11', flags: string[] = []) {
  return inFolderWith(files, async (folder, units) => {
    const build = await runProgram(compiler, [`-std=${standard}`, '-I.', ...flags, ...units, '-o', 'program'], folder);
    const run = build.ok ? await runProgram(join(folder, 'program'), [], folder) : build;
    if (run.ok) return run.output;
    const listing = Object.entries(files).map(([name, text]) => `//- ${name}\n${text}`);
    throw new Error(`the program did not ${build.ok ? 'run' : 'build'}:\n${run.output}\n${listing.join('')}`);
  });
}
