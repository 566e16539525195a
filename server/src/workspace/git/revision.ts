import { spawnSync } from 'node:child_process';
import { decode } from '../../syntax/encoding';
import { childOf, normalizePath, realPathOf } from '../files/paths';
import { reasonOf } from '../files/reading';

/** Git could not answer. The message is one line. */
export class GitError extends Error {}

const ORDINARY_FILE = /^100/;

/**
 * The files of a folder's repository that have changed since the commit where `HEAD` parted from a revision, with their
 * texts at that commit: undefined for those that did not exist. This runs git, so only a command may ask for it.
 */
export function textsBefore(revision: string, folder: string, isOfInterest: (path: string) => boolean) {
  const top = realPathOf(normalizePath(git(folder, ['rev-parse', '--show-toplevel']).toString().trim()));
  const line = (args: string[], otherwise: string) => git(top, args, { otherwise }).toString().trim();
  const commit = line(
    ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`],
    'git knows no such commit; a shallow clone may have to fetch it',
  );
  const base = line(
    ['merge-base', commit, 'HEAD'],
    'it shares no history with HEAD; a shallow clone may have to fetch more',
  );

  const texts = new Map<string, string | undefined>();
  const untracked = git(top, ['ls-files', '-z', '--others', '--exclude-standard']).toString().split('\0');
  for (const name of untracked) if (name !== '') texts.set(childOf(top, name), undefined);

  const blobs = new Map<string, string>();
  const changes = git(top, [
    'diff',
    '--raw',
    '-z',
    '--no-abbrev',
    '--no-renames',
    '--no-ext-diff',
    base,
    '--',
  ]).toString();
  for (const [, mode = '', id = '', name = ''] of changes.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]*)\0/g)) {
    const path = childOf(top, name);
    if (Number(mode) === 0) texts.set(path, undefined);
    else if (ORDINARY_FILE.test(mode) && isOfInterest(path)) blobs.set(path, id);
  }

  const contents = git(top, ['cat-file', '--batch'], { input: [...blobs.values()].map((id) => `${id}\n`).join('') });
  let at = 0;
  for (const path of blobs.keys()) {
    const start = contents.indexOf('\n', at) + 1;
    const size = Number(contents.toString('latin1', at, start).split(' ')[2]);
    if (Number.isNaN(size)) throw new GitError(`git does not have ${path} as it was then`);
    texts.set(path, decode(contents.subarray(start, start + size))?.text);
    at = start + size + 1;
  }
  return texts;
}

function git(cwd: string, args: string[], { input, otherwise }: { input?: string; otherwise?: string } = {}): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd,
    input,
    maxBuffer: Infinity,
  });
  if (error) throw new GitError(`git could not be run: ${reasonOf(error)}`);
  if (status === 0) return stdout;
  const [complaint = ''] = stderr.toString().split('\n');
  throw new GitError(otherwise ?? complaint.replace(/^(fatal|error): /, ''));
}
