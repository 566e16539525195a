import { EarlierFindings } from '../formats/earlier';
import { hasSourceExtension, nameOf, normalizePath } from '../workspace/files/paths';
import { GitError, textsBefore } from '../workspace/git/revision';
import { Checker } from './checker';
import { UsageError } from './output';
import { Run, type RunOptions } from './run';
import type { Selection } from './selection';

/** Checks the project as it was at a git revision, with today's config. Nothing on the disk is touched. */
export async function findingsAt(
  revision: string,
  paths: readonly string[],
  options: RunOptions,
  selection: Selection,
) {
  const substitutes = new Map<string, string | undefined>();
  // A header may have no extension at all.
  const mayBeCode = (path: string) => hasSourceExtension(nameOf(path)) || /^[^.]*$|\.(inc|def)$/.test(nameOf(path));
  try {
    for (const { root } of Run.scopesFor(paths, options)) {
      for (const [path, text] of textsBefore(revision, root, mayBeCode)) substitutes.set(path, text);
    }
  } catch (error) {
    throw error instanceof GitError ? new UsageError(`--since ${revision}: ${error.message}`) : error;
  }
  const { findings } = await Run.over(paths, { ...options, substitutes }, (run) => new Checker(run, selection).check());
  return new EarlierFindings(findings, (path) => substitutes.has(normalizePath(path)));
}
