import { CONFIG_FILE_NAME, overlay, type Config } from '../../config/config';
import { ConfigError, parseConfig } from '../../config/parse';
import { typedPatterns, type Patterns } from './patterns';
import { childOf, isWithin, parentOf } from '../files/paths';
import { readDiskFile } from '../files/reading';
import type { Scope } from './scope';

export interface PlacedConfig {
  /** What its paths and patterns are relative to. */
  folder: string;
  config: Config;
}

interface Layer extends PlacedConfig {
  exclude: Patterns | undefined;
  vendored: Patterns | undefined;
}

/** The config files and editor settings of some scopes. Each file is read once, when it is first needed. */
export class Configs {
  readonly errors: ConfigError[] = [];
  private readonly chains = new Map<string, readonly Layer[]>();
  private readonly files: Layer[] = [];
  /** The innermost folder first. */
  private readonly settings: Layer[];

  constructor(scopes: readonly Scope[]) {
    this.settings = scopes
      .map((scope) => layerOf(scope.root, scope.settings ?? {}))
      .sort((a, b) => b.folder.length - a.folder.length);
    for (const { root } of scopes) this.chainAt(root);
  }

  /** The preset and rules for a file: those of the nearest config file, over the editor's. */
  configOf(path: string): Config {
    const settings = this.settings.find((layer) => isWithin(layer.folder, path));
    return overlay(settings?.config ?? {}, this.chainAt(parentOf(path))[0]?.config ?? {});
  }

  isExcluded(path: string, isFolder = false): boolean {
    return this.layersAbove(path).some((layer) => layer.exclude?.matches(path, isFolder));
  }

  isVendored(path: string, isFolder = false): boolean {
    return this.layersAbove(path).some((layer) => layer.vendored?.matches(path, isFolder));
  }

  /** Whether that is said by settings, or a command's flags, and not by a file. */
  isVendoredBySettings(path: string, isFolder: boolean): boolean {
    return this.settings.some((layer) => layer.vendored?.matches(path, isFolder));
  }

  /** Whether an exception in `vendored` claims a file for the project, whatever it looks like. */
  takesBack(path: string): boolean {
    return this.layersAbove(path).some((layer) => layer.vendored?.excepts(path));
  }

  /** The config file that decides the rules for a file. */
  fileFor(path: string): string | undefined {
    const [nearest] = this.chainAt(parentOf(path));
    return nearest && childOf(nearest.folder, CONFIG_FILE_NAME);
  }

  /** Reads the config of a folder, if it has one. */
  visit(folder: string): void {
    this.chainAt(folder);
  }

  /** All that have been read, each after those that it overrides. */
  all(): PlacedConfig[] {
    return [...this.settings, ...this.files.toSorted((a, b) => (a.folder < b.folder ? -1 : 1))];
  }

  /** An outer config's patterns hold even inside a library that brings a config of its own. */
  private layersAbove(path: string): Layer[] {
    return [...this.chainAt(parentOf(path)), ...this.settings];
  }

  /** The config files in and above a folder, the nearest first. */
  private chainAt(folder: string): readonly Layer[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const parent = parentOf(folder);
      const outer = parent === folder ? [] : this.chainAt(parent);
      const own = this.read(folder);
      chain = own ? [own, ...outer] : outer;
      this.chains.set(folder, chain);
    }
    return chain;
  }

  private read(folder: string): Layer | undefined {
    const path = childOf(folder, CONFIG_FILE_NAME);
    const file = readDiskFile(path);
    if (!file) return undefined;
    let config: Config = {};
    try {
      if ('problem' in file) throw new ConfigError(path, `the config is ${file.problem}`);
      config = parseConfig(file.text, path);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      this.errors.push(error);
    }
    const layer = layerOf(folder, config);
    this.files.push(layer);
    return layer;
  }
}

function layerOf(folder: string, config: Config): Layer {
  const compile = (patterns?: string[]) => patterns && typedPatterns(folder, patterns);
  return { folder, config, exclude: compile(config.exclude), vendored: compile(config.vendored) };
}
