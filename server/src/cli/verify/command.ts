import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const MOST_BYTES_READ = 256 * 1024;
const MOST_LINES_SHOWN = 12;
const isWindows = process.platform === 'win32';

export interface Verdict {
  passes: boolean;
  /** The lines of its output that are likeliest to say why it failed. */
  output: string[];
}

/** The user's build or tests, run by the shell in the working folder. */
export class Command {
  // Not a pipe: a build may leave a daemon behind that keeps it open.
  private readonly folder = mkdtempSync(join(tmpdir(), 'confidant-verify-'));
  private child: ChildProcess | undefined;

  constructor(readonly line: string) {}

  async run(): Promise<Verdict> {
    const log = openSync(join(this.folder, 'output'), 'w+');
    try {
      // In a process group of its own, so that an interrupt can end all that it started.
      this.child = spawn(this.line, { shell: true, stdio: ['ignore', log, log], detached: !isWindows });
      const [code] = (await once(this.child, 'exit')) as [number | null];
      return { passes: code === 0, output: code === 0 ? [] : tellingLinesOf(log) };
    } finally {
      this.child = undefined;
      closeSync(log);
    }
  }

  /** Also ends a run that is under way. */
  dispose(): void {
    const pid = this.child?.pid;
    try {
      if (pid !== undefined && isWindows) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
      else if (pid !== undefined) process.kill(-pid, 'SIGTERM');
    } catch {
      // It has ended by itself.
    }
    try {
      rmSync(this.folder, { recursive: true, force: true });
    } catch {
      // Windows keeps a file that a daemon still writes to.
    }
  }
}

function tellingLinesOf(log: number): string[] {
  const { size } = fstatSync(log);
  const tail = Buffer.alloc(Math.min(size, MOST_BYTES_READ));
  readSync(log, tail, 0, tail.length, size - tail.length);
  const lines = stripVTControlCharacters(tail.toString())
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
  const firstError = lines.findIndex((line) => /\berror( \w+)?:|undefined (reference|symbol)/.test(line));
  return firstError < 0 ? lines.slice(-MOST_LINES_SHOWN) : lines.slice(firstError, firstError + MOST_LINES_SHOWN);
}
