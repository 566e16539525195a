import { lstatSync } from 'node:fs';
import { CONFIG_FILE_NAME } from '../../config/config';
import { FORMAT_FILES } from '../formatting/formats';
import { Origins } from '../origins/origins';
import { Baselines } from './baselines';
import { buildSettingsOf, forcedFilesOf, type BuildSettings } from './build-settings';
import { Configs } from './configs';
import { IncludeFinder } from './includes';
import { Listing } from './listing';
import { publicationsOf, type Publication } from './published';
import { hasSourceExtension, isWithin, nameOf, parentOf } from '../files/paths';
import type { Scope } from './scope';

const SETTINGS_FILES = [CONFIG_FILE_NAME, '.gitignore', '.gitattributes', '.gitmodules', ...FORMAT_FILES];

/** What the disk said about some scopes at one time: their files, configs and build settings. */
export class Layout {
  readonly includes: IncludeFinder;
  readonly origins: Origins;
  readonly baselines: Baselines;
  /** What `-include` names. */
  readonly forcedFiles: string[];
  readonly publications: Publication[];

  private constructor(
    readonly scopes: readonly Scope[],
    readonly configs: Configs,
    readonly listing: Listing,
    readonly build: BuildSettings,
  ) {
    this.includes = new IncludeFinder(listing, configs, build.includePaths);
    this.origins = new Origins(scopes, configs, listing.sources);
    this.forcedFiles = forcedFilesOf(build);
    this.baselines = new Baselines(configs.all());
    this.publications = publicationsOf(
      configs.all(),
      listing.allFolders(),
      scopes.map(({ root }) => root),
    );
  }

  static async survey(scopes: readonly Scope[], log?: (message: string) => void): Promise<Layout> {
    const configs = new Configs(scopes);
    const listing = new Listing(configs);
    await listing.add(scopes);
    const roots = new Set(scopes.filter((scope) => scope.recursive).map((scope) => scope.root));
    return new Layout(scopes, configs, listing, buildSettingsOf([...roots], configs.all(), log));
  }

  /** Whether a file is part of the project, and not merely included by it. */
  holds(path: string): boolean {
    return this.listing.has(path) || this.scopes.some(({ root, recursive }) => !recursive && isWithin(root, path));
  }

  /** Takes note that something other than a source's content changed. False if that calls for a new survey. */
  absorb(path: string): boolean {
    const [name, folder] = [nameOf(path), parentOf(path)];
    const { listing, includes, scopes } = this;
    if (SETTINGS_FILES.includes(name)) {
      return !listing.hasFolder(folder) && !scopes.some(({ root }) => isWithin(folder, root));
    }
    if (listing.sources.has(path) || includes.dependsOn(path)) return false;
    const landmarks = [
      ...scopes.map(({ root }) => root),
      ...this.build.consulted,
      ...this.forcedFiles,
      ...this.baselines.paths,
    ];
    if (landmarks.some((it) => isWithin(path, it))) return false;
    if (listing.hasFolder(path) || [...listing.repositories].some((it) => it.isAlteredBy(path))) return false;
    if (hasSourceExtension(name) && scopes.some(({ root, recursive }) => !recursive && root === folder)) return false;

    const kind = kindOf(path);
    if (!listing.wouldReach(path, kind === 'folder')) return true;
    if (kind === 'missing' && !listing.has(path)) return true;
    if (kind === 'folder' || kind === 'link' || hasSourceExtension(name) || includes.hasSought(name)) return false;
    if (!listing.hasFolder(folder)) return false;
    listing.noteOther(path, kind === 'file');
    return true;
  }
}

function kindOf(path: string): 'file' | 'folder' | 'link' | 'missing' {
  try {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return 'link';
    return stats.isDirectory() ? 'folder' : 'file';
  } catch {
    return 'missing';
  }
}
