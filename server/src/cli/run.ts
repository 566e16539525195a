import { statSync } from 'node:fs';
import type { Config } from '../config/config';
import type { Locator, SetApart } from '../formats/results';
import { tracing } from '../index/trace';
import { Cache } from '../workspace/summaries/cache';
import { tuneEngineFor } from '../workspace/runtime/engine';
import { currentInstallation, type Installation } from '../workspace/runtime/installation';
import type { Layout } from '../workspace/discovery/layout';
import type { Skipped } from '../workspace/discovery/listing';
import { isDialect, normalizePath, realPathOf, relativePath, statOf, upwardsFrom } from '../workspace/files/paths';
import { DIALECT_REASON } from '../workspace/indexing/entry';
import { ProjectIndex } from '../workspace/indexing/project-index';
import { reasonOf } from '../workspace/files/reading';
import { FileChanged } from '../workspace/files/source';
import { scopesOf, type Scope } from '../workspace/discovery/scope';
import { Summarizer } from '../workspace/summaries/summarizer';
import { complain, locatorOver, shownPath, showProgress, UsageError } from './output';

export interface RunOptions {
  cache: boolean;
  /** Files that an earlier run recorded are read only if their texts are needed. `work` must call `expectUnchanged`. */
  recalls?: boolean;
  /** Patterns for files that are read, but neither reported on nor changed. */
  exclude?: readonly string[];
  /** Naming a file does not take it back from being set apart. */
  forceExclude?: boolean;
  /** What the flags make of a file's config. */
  adjust?: (config: Config) => Config;
  /** See `FileSet.substitute`. These files are reported on, too. */
  substitutes?: ReadonlyMap<string, string | undefined>;
}

/** One run of a command over some paths, with their projects read for context. */
export class Run {
  readonly locator: Locator;

  private constructor(
    readonly index: ProjectIndex,
    readonly installation: Installation,
    readonly layout: Layout,
    readonly targets: ReadonlySet<string>,
    private readonly changed: readonly string[],
  ) {
    this.locator = locatorOver(() => index.model());
  }

  static scopesFor(paths: readonly string[], { exclude = [], forceExclude }: RunOptions): Scope[] {
    const [targets, workingFolder] = [targetsOf(paths), realPathOf(normalizePath('.'))];
    const chosen = [workingFolder, ...targets.filter((path) => !forceExclude || statOf(path)?.isDirectory())];
    return scopesOf(targets, workingFolder).map((scope) => {
      const vendored = exclude.flatMap((pattern) => patternFrom(scope.root, workingFolder, pattern));
      return { ...scope, chosen, settings: vendored.length > 0 ? { vendored } : undefined };
    });
  }

  /** Calls `work` once the files are read. They are summarised when it awaits `indexed()`. */
  static async over<T>(paths: readonly string[], options: RunOptions, work: (run: Run) => Promise<T>): Promise<T> {
    const { adjust, substitutes = new Map<string, undefined>() } = options;
    const targets = new Set([...targetsOf(paths), ...substitutes.keys()]);
    const installation = currentInstallation();
    const cache = options.cache ? Cache.open(installation) : undefined;
    tracing.on ||= !!cache;
    const summarizer = new Summarizer({ installation, cache, interactive: false, log: complain });
    const changed: string[] = [];
    const index = new ProjectIndex(
      summarizer,
      {
        onProgress: ({ done, total }) => showProgress('Indexing', done, total),
        log: complain,
        thrift: { records: options.recalls ? cache : undefined, onChanged: (path) => changed.push(path) },
      },
      adjust,
    );
    try {
      index.files.setScopes(Run.scopesFor(paths, options));
      index.files.substitute(substitutes);
      const layout = await index.files.update();
      const [broken] = index.configErrors();
      if (broken) throw broken;
      tuneEngineFor([...index.allEntries()].reduce((sum, { source }) => sum + source.length, 0));
      const result = await work(new Run(index, installation, layout, targets, changed));
      await index.files.disk.record();
      return result;
    } catch (error) {
      if (!(error instanceof FileChanged && options.recalls)) throw error;
      return await Run.over(paths, { ...options, recalls: false }, work);
    } finally {
      await summarizer.dispose();
    }
  }

  /** Waits for the summaries, then ends the workers: their memory would stay for as long as the rules run. */
  async indexed(): Promise<void> {
    await this.index.settled();
    await this.index.summarizer.dispose();
  }

  /** Starts the run again, reading all files, if one has changed before its text was needed. */
  expectUnchanged(): void {
    if (this.changed[0] !== undefined) throw new FileChanged(this.changed[0]);
  }

  /** The files to report on. */
  paths(): string[] {
    return this.index.ownPaths().filter((path) => this.isAskedFor(path));
  }

  /** Gathers what `work` says of each file to report on. The results must not hold on to the model. */
  overPaths<T>(activity: string, work: (path: string) => T[]): T[] {
    return this.paths().flatMap((path, done, all) => {
      showProgress(activity, done, all.length);
      this.index.relieve();
      return work(path);
    });
  }

  /** The whole project's, since each may hide a finding, and the named paths that the config keeps out. */
  skipped(): Skipped[] {
    const { configs, listing } = this.layout;
    const withheld = [...this.targets].flatMap((path) => {
      const isFolder = listing.hasFolder(path) || !listing.has(path);
      if (configs.isExcluded(path, isFolder)) return { path, reason: 'excluded by the config' };
      if (!isFolder && isDialect(path)) return { path, reason: DIALECT_REASON };
      if (configs.isVendoredBySettings(path, isFolder)) return [];
      return configs.isVendored(path, isFolder) ? { path, reason: 'vendored, according to the config' } : [];
    });
    return [...withheld, ...this.index.skipped()].map((skipped) => ({ ...skipped, path: shownPath(skipped.path) }));
  }

  setApart(): SetApart[] {
    return this.index.files
      .setApart((path) => this.isAskedFor(path))
      .map((mark) => ({ ...mark, path: shownPath(mark.path) + (this.index.has(mark.path) ? '' : '/') }));
  }

  private isAskedFor(path: string): boolean {
    return upwardsFrom(path).some((above) => this.targets.has(above));
  }
}

function targetsOf(paths: readonly string[]): string[] {
  return [...new Set((paths.length > 0 ? paths : ['.']).map(existingPath))];
}

/** A pattern that was typed in the working folder, as one for the root. One without a folder in it holds anywhere. */
function patternFrom(root: string, workingFolder: string, typed: string): string[] {
  const [, sign = '', pattern = '', slash = ''] = /^(!?)(.*?)(\/?)$/s.exec(typed.replace(/\\(?=[\w*]|$)/g, '/')) ?? [];
  if (!pattern.includes('/') || pattern.startsWith('**/')) return [sign + pattern + slash];
  const [asPath, asAnchored] = [pattern, `./${pattern}`].map((it) =>
    relativePath(root, normalizePath(it, workingFolder)),
  );
  const relative = [asPath, asAnchored].find((it) => !it?.startsWith('../'));
  return relative === undefined ? [] : [`${sign}/${relative}${slash}`];
}

function existingPath(path: string): string {
  let stats;
  try {
    stats = statSync(path);
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
  if (!stats.isFile() && !stats.isDirectory()) throw new UsageError(`${path}: not a file or a folder`);
  return realPathOf(normalizePath(path));
}
