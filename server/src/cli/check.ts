import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Preset } from '../config/config';
import { Baseline, baselineText, type Rebase } from '../formats/baseline';
import { checkGithub } from '../formats/check-github';
import { checkJson } from '../formats/check-json';
import { checkSarif } from '../formats/check-sarif';
import { checkText } from '../formats/check-text';
import { patchOf } from '../formats/patch';
import { isFailing, type CheckResults } from '../formats/results';
import { positionOf } from '../formats/terminal';
import { counted } from '../text/prose';
import { normalizePath, realPathOf } from '../workspace/files/paths';
import { readDiskFile } from '../workspace/files/reading';
import { rewriteAll, write, WriteError } from '../workspace/files/writing';
import { Checker } from './checker';
import { complain, EXIT, outputColors, print, shownPath, UsageError } from './output';
import { Run } from './run';

export const checkFormats = ['text', 'json', 'sarif', 'github'] as const;

export interface CheckOptions {
  format: (typeof checkFormats)[number];
  preset?: Preset;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  baseline?: string;
  writeBaseline?: string;
  cache: boolean;
}

/** Resolves to the exit code. */
export async function check(paths: string[], options: CheckOptions, version: string): Promise<number> {
  const { format, fix, diff, unsafeFixes = false, writeBaseline } = options;
  if (unsafeFixes && !fix && !diff) throw new UsageError('--unsafe-fixes needs --fix or --diff');
  if (diff && format !== 'text') throw new UsageError(`--diff prints a patch, so it cannot go with --format ${format}`);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);

  return Run.over(paths, options.cache, async (run) => {
    const checker = new Checker(run, options.preset, baseline);
    if (diff) return printPatch(checker, unsafeFixes);
    let results = fix ? await applyFixes(checker, unsafeFixes) : await checker.check();
    if (writeBaseline !== undefined && !results.incomplete) results = recordBaseline(results, writeBaseline);
    print(render(results, format, version));
    return exitCodeOf(results);
  });
}

function exitCodeOf({ incomplete, findings }: CheckResults): number {
  if (incomplete) {
    complain('findings may be missing, because of an internal error');
    return EXIT.couldNotRun;
  }
  return findings.some(isFailing) ? EXIT.findings : EXIT.clean;
}

function render(results: CheckResults, format: CheckOptions['format'], version: string): string {
  if (format === 'json') return checkJson(results);
  if (format === 'sarif') return checkSarif(results, version, pathToFileURL('./').href);
  return format === 'github' ? checkGithub(results) : checkText(results, outputColors());
}

async function applyFixes(checker: Checker, unsafe: boolean): Promise<CheckResults> {
  const { results, rewrites } = await checker.fix(unsafe);
  explainingWriteErrors(() => rewriteAll(rewrites), ', so no fix was applied');
  return results;
}

/** The exit code is that of the files as they stand. */
async function printPatch(checker: Checker, unsafe: boolean): Promise<number> {
  const current = await checker.check();
  const { results, rewrites } = await checker.fix(unsafe);
  for (const { path, before, after } of rewrites) print(patchOf(shownPath(path), before, after));
  for (const { path, reason } of results.skipped) complain(`${path}: skipped: ${reason}`);
  for (const { refusal, ...finding } of results.findings) {
    if (!refusal) continue;
    complain(`${positionOf(finding)}: ${finding.rule} not fixed: ${positionOf(refusal)}: ${refusal.message}`);
  }
  complain(`${counted(results.fixed ?? 0, 'fix', 'fixes')} would change ${counted(rewrites.length, 'file')}`);
  return exitCodeOf({ ...current, incomplete: results.incomplete });
}

function rebaseFor(baselinePath: string): Rebase {
  const folder = realPathOf(normalizePath(dirname(baselinePath)));
  return (path) => shownPath(resolve(path), folder);
}

function readBaseline(path: string): Baseline {
  const file = readDiskFile(path);
  try {
    if (!file) throw new Error('there is no such file; --write-baseline makes one');
    if ('problem' in file) throw new Error(`it is ${file.problem}`);
    return new Baseline(file.text, rebaseFor(path));
  } catch (error) {
    throw new UsageError(`the baseline ${path} cannot be used: ${(error as Error).message}`);
  }
}

function recordBaseline(results: CheckResults, path: string): CheckResults {
  // `--write-baseline src/a.h` is an easy slip, and must not cost the file.
  const existing = readDiskFile(path);
  if (existing && !('text' in existing && /^\s*($|\{\s*"version"\s*:\s*\d+\s*,\s*"findings")/.test(existing.text))) {
    throw new UsageError(`${path} exists and is not a baseline, so it is left alone`);
  }
  explainingWriteErrors(() => write(path, baselineText(results.findings, rebaseFor(path))));
  complain(`recorded ${counted(results.findings.length, 'finding')} in ${path}`);
  return { ...results, findings: [], baselined: results.findings.length };
}

function explainingWriteErrors(work: () => void, consequence = ''): void {
  try {
    work();
  } catch (error) {
    if (error instanceof WriteError) throw new UsageError(`${shownPath(error.path)} ${error.message}${consequence}`);
    throw error;
  }
}
