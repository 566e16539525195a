import * as v from 'valibot';
import { CONFIG_FILE_NAME } from '../../config/config';
import { ConfigError } from '../../config/parse';
import { scanMacros } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import { flagsOf } from './compile-commands';
import type { PlacedConfig } from './configs';
import { childOf, normalizePath, parentOf, realPathOf, statOf } from '../files/paths';
import { readOptionalText, reasonOf } from '../files/reading';

const USUAL_DATABASES = ['compile_commands.json', 'build/compile_commands.json'];

const databaseSchema = v.array(
  v.object({
    directory: v.string(),
    file: v.optional(v.string()),
    command: v.optional(v.string()),
    arguments: v.optional(v.array(v.string())),
  }),
);

/** What the configs and any `compile_commands.json` say about how the code is built. */
export interface BuildSettings {
  includePaths: string[];
  /** The compiler's `-D` flags, which count like definitions in the code. */
  defines: MacroDefinition[];
  /** The configs' macros, which hide all other definitions. */
  overrides: MacroDefinition[];
  /** By the path of a source, the files that the compiler reads before it. */
  forcedIncludes: Record<string, string[]>;
  /** Where databases and their response files were looked for. */
  consulted: string[];
  errors: ConfigError[];
}

export function buildSettingsOf(
  roots: readonly string[],
  configs: readonly PlacedConfig[],
  log?: (message: string) => void,
): BuildSettings {
  const includePaths = new Set<string>();
  const defines = new Set<string>();
  const overrides = new Map<string, MacroDefinition>();
  const forcedIncludes: BuildSettings['forcedIncludes'] = {};
  const databases: string[] = [];
  const responses = new Map<string, string | undefined>();
  const errors: ConfigError[] = [];

  function readResponse(path: string): string | undefined {
    if (!responses.has(path)) responses.set(path, readOptionalText(path));
    return responses.get(path);
  }

  function readDatabase(path: string, onError: (reason: string) => void): boolean {
    databases.push(path);
    const text = readOptionalText(path);
    if (text === undefined) return false;
    try {
      for (const entry of v.parse(databaseSchema, JSON.parse(text))) {
        const folder = normalizePath(entry.directory.replaceAll('\\', '/'), parentOf(path));
        const flags = flagsOf(entry.arguments ?? entry.command ?? '', folder, readResponse);
        for (const it of flags.defines) defines.add(it.includes('=') ? it.replace('=', ' ') : `${it} 1`);
        for (const it of flags.includePaths) includePaths.add(it);
        for (const it of flags.forcedIncludes) {
          const found = [folder, ...flags.includePaths].map((base) => normalizePath(it, base)).find(statOf);
          const source = realPathOf(normalizePath((entry.file ?? '').replaceAll('\\', '/'), folder));
          if (found) (forcedIncludes[source] ??= []).push(realPathOf(found));
        }
      }
    } catch (error) {
      onError(`${path} is not a compilation database: ${reasonOf(error).replace(/\s+/g, ' ')}`);
    }
    return true;
  }

  for (const { folder, config } of configs) {
    for (const path of config.includePaths ?? []) includePaths.add(normalizePath(path, folder));
    for (const [head, body] of Object.entries(config.macros ?? {})) {
      for (const macro of definitionsOf([`${head} ${body}`])) overrides.set(macro.name, macro);
    }
    if (config.compileCommands === undefined) continue;
    // A fresh clone has no build folder yet, so a missing database is no error.
    const path = normalizePath(config.compileCommands, folder);
    const fail = (reason: string) => errors.push(new ConfigError(childOf(folder, CONFIG_FILE_NAME), reason));
    if (!readDatabase(path, fail)) log?.(`${path} was not found, so it is not used`);
  }
  if (databases.length === 0) {
    for (const root of roots) USUAL_DATABASES.some((name) => readDatabase(childOf(root, name), (why) => log?.(why)));
  }
  return {
    includePaths: [...includePaths],
    defines: definitionsOf([...defines]),
    overrides: [...overrides.values()],
    forcedIncludes,
    consulted: [...databases, ...responses.keys()],
    errors,
  };
}

export function forcedFilesOf({ forcedIncludes }: BuildSettings): string[] {
  return [...new Set(Object.values(forcedIncludes).flat())];
}

function definitionsOf(lines: readonly string[]): MacroDefinition[] {
  return lines.flatMap((line) => scanMacros(`#define ${line.replace(/[\r\n]/g, ' ')}\n`));
}
