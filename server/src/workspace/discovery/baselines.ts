import { CONFIG_FILE_NAME } from '../../config/config';
import { ConfigError } from '../../config/parse';
import { Baseline } from '../../formats/baseline';
import type { Result } from '../../formats/results';
import { childOf, isWithin, normalizePath, parentOf, relativePath } from '../files/paths';
import { readDiskFile } from '../files/reading';
import type { PlacedConfig } from './configs';

/** Throws an error whose message says what is wrong with the file. `folder` is where it lies. */
export function readBaseline(path: string, folder = parentOf(path)): Baseline {
  const file = readDiskFile(path);
  if (!file) throw new Error('there is no such file; --write-baseline makes one');
  if ('problem' in file) throw new Error(`it is ${file.problem}`);
  return new Baseline(file.text, (of) => relativePath(folder, of));
}

/** The baselines that configs name. Each holds for the files below its config, up to a config that names another. */
export class Baselines {
  readonly errors: ConfigError[] = [];
  /** The innermost last. */
  private readonly placed: { folder: string; path: string; baseline?: Baseline }[] = [];

  constructor(configs: readonly PlacedConfig[]) {
    for (const { folder, config } of configs) {
      if (config.baseline === undefined) continue;
      const path = normalizePath(config.baseline.replaceAll('\\', '/'), folder);
      try {
        this.placed.push({ folder, path, baseline: readBaseline(path) });
      } catch (error) {
        this.placed.push({ folder, path });
        const reason = `the baseline ${config.baseline} cannot be used: ${(error as Error).message}`;
        this.errors.push(new ConfigError(childOf(folder, CONFIG_FILE_NAME), reason));
      }
    }
  }

  get paths(): string[] {
    return this.placed.map(({ path }) => path);
  }

  of(path: string): Baseline | undefined {
    return this.placed.findLast(({ folder }) => isWithin(folder, path))?.baseline;
  }

  /** For each finding, whether it is new. */
  areNew(findings: readonly Result[]): boolean[] {
    const governing = findings.map(({ path }) => this.of(normalizePath(path)));
    const verdicts = new Map(
      [...new Set(governing)].map((it) => [it, it?.areNew(findings.filter((_, at) => governing[at] === it)).reverse()]),
    );
    return governing.map((baseline) => verdicts.get(baseline)?.pop() ?? true);
  }
}
