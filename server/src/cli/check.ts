import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { baselineText } from '../formats/baseline';
import { checkGithub } from '../formats/check-github';
import { checkJson } from '../formats/check-json';
import { checkSarif } from '../formats/check-sarif';
import { checkShort, checkText, skippedLines, triedLines } from '../formats/check-text';
import { patchOf } from '../formats/patch';
import { isFailing, type CheckResults } from '../formats/results';
import { positionOf } from '../formats/terminal';
import { counted } from '../text/prose';
import { readBaseline } from '../workspace/discovery/baselines';
import { normalizePath, realPathOf, relativePath } from '../workspace/files/paths';
import { readDiskFile } from '../workspace/files/reading';
import { rewriteAll, write, WriteError } from '../workspace/files/writing';
import { Checker, type Hidden } from './checker';
import { guardingInterrupts } from './interrupts';
import { complain, EXIT, outputColors, print, shownPath, UsageError } from './output';
import { Run } from './run';
import { Selection, type SelectionOptions } from './selection';
import { findingsAt } from './since';
import { fixVerified } from './verify/verify';

export const checkFormats = ['text', 'short', 'json', 'sarif', 'github'] as const;

export interface CheckOptions extends SelectionOptions {
  format: (typeof checkFormats)[number];
  statistics?: boolean;
  exclude?: string[];
  forceExclude?: boolean;
  since?: string;
  fix?: boolean;
  unsafeFixes?: boolean;
  verify?: string;
  diff?: boolean;
  /** False for `--no-baseline`. */
  baseline?: string | false;
  writeBaseline?: string;
  cache: boolean;
}

/** Resolves to the exit code. */
export async function check(paths: string[], options: CheckOptions, version: string): Promise<number> {
  const { format, fix, diff, unsafeFixes = false, verify, writeBaseline } = options;
  if (unsafeFixes && !fix && !diff) throw new UsageError('--unsafe-fixes needs --fix or --diff');
  if (verify !== undefined && (!fix || diff)) throw new UsageError('--verify needs --fix, and cannot go with --diff');
  if (verify?.trim() === '') throw new UsageError('--verify needs a command, such as "make test"');
  if (diff && format !== 'text') throw new UsageError(`--diff prints a patch, so it cannot go with --format ${format}`);
  if (options.statistics && (format === 'sarif' || format === 'github')) {
    throw new UsageError(`--statistics cannot go with --format ${format}`);
  }
  const selection = new Selection(options);
  const runOptions = { ...options, adjust: selection.adjust, recalls: !fix && !diff };
  const named = typeof options.baseline === 'string' ? namedBaseline(options.baseline) : undefined;
  const preexisting =
    options.since === undefined ? undefined : await findingsAt(options.since, paths, runOptions, selection);

  return Run.over(paths, runOptions, async (run) => {
    const heedsConfig = options.baseline === undefined && writeBaseline === undefined;
    const checker = new Checker(run, selection, {
      baselined: heedsConfig ? configuredBaselines(run) : named,
      preexisting,
    });
    if (diff) return printPatch(checker, unsafeFixes);
    const listsFixes = format === 'json' || (format === 'text' && writeBaseline === undefined && !options.statistics);
    let results = fix ? await applyFixes(checker, unsafeFixes, verify) : await checker.check(listsFixes);
    if (writeBaseline !== undefined && !results.incomplete) results = recordBaseline(results, writeBaseline);
    print(render(results, options, version));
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

function render(results: CheckResults, options: CheckOptions, version: string): string {
  const { format, statistics, rule, minSeverity } = options;
  if (format === 'json') return checkJson(results, statistics);
  if (format !== 'text' && !statistics) for (const line of triedLines(results)) complain(line);
  if (format === 'sarif') return checkSarif(results, version, pathToFileURL('./').href);
  if (format === 'github') return checkGithub(results);
  if (format === 'short' && !statistics) {
    for (const line of skippedLines(results)) complain(line);
    return checkShort(results, outputColors());
  }
  const ranks = process.stdout.isTTY;
  return checkText(results, outputColors(), { statistics, ranks, foldsHints: ranks && !rule && !minSeverity });
}

async function applyFixes(checker: Checker, unsafe: boolean, verify: string | undefined): Promise<CheckResults> {
  try {
    if (verify !== undefined) return await fixVerified(checker, unsafe, verify);
    const { results, rewrites } = await checker.fix(unsafe);
    await guardingInterrupts(() => rewriteAll(rewrites));
    return results;
  } catch (error) {
    throw explained(error, ', so no fix was applied');
  }
}

/** The exit code is that of the files as they stand. */
async function printPatch(checker: Checker, unsafe: boolean): Promise<number> {
  const current = await checker.check();
  const { results, rewrites } = await checker.fix(unsafe);
  for (const { path, before, after } of rewrites) print(patchOf(shownPath(path), before, after));
  for (const line of skippedLines(results)) complain(line);
  for (const { refusal, ...finding } of results.findings) {
    if (!refusal) continue;
    complain(`${positionOf(finding)}: ${finding.rule} not fixed: ${positionOf(refusal)}: ${refusal.message}`);
  }
  complain(`${counted(results.fixed ?? 0, 'fix', 'fixes')} would change ${counted(rewrites.length, 'file')}`);
  return exitCodeOf({ ...current, incomplete: results.incomplete });
}

function folderOf(baselinePath: string): string {
  return realPathOf(normalizePath(dirname(baselinePath)));
}

function namedBaseline(path: string): Hidden['baselined'] {
  try {
    return readBaseline(path, folderOf(path));
  } catch (error) {
    throw new UsageError(`the baseline ${path} cannot be used: ${(error as Error).message}`);
  }
}

function configuredBaselines({ layout: { baselines } }: Run): Hidden['baselined'] {
  if (baselines.errors[0]) throw baselines.errors[0];
  return baselines.paths.length > 0 ? baselines : undefined;
}

function recordBaseline(results: CheckResults, path: string): CheckResults {
  // `--write-baseline src/a.h` is an easy slip, and must not cost the file.
  const existing = readDiskFile(path);
  if (existing && !('text' in existing && /^\s*($|\{\s*"version"\s*:\s*\d+\s*,\s*"findings")/.test(existing.text))) {
    throw new UsageError(`${path} exists and is not a baseline, so it is left alone`);
  }
  const folder = folderOf(path);
  const text = baselineText(results.findings, (of) => relativePath(folder, of));
  try {
    write(path, text);
  } catch (error) {
    throw explained(error);
  }
  complain(`recorded ${counted(results.findings.length, 'finding')} in ${path}`);
  return { ...results, findings: [], baselined: results.findings.length };
}

function explained(error: unknown, consequence = ''): unknown {
  return error instanceof WriteError
    ? new UsageError(`${shownPath(error.path)} ${error.message}${consequence}`)
    : error;
}
