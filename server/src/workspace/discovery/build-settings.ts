import { parse as splitCommand } from 'shell-quote';
import * as v from 'valibot';
import { CONFIG_FILE_NAME } from '../../config/config';
import { ConfigError } from '../../config/parse';
import { scanMacros } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import type { PlacedConfig } from './configs';
import { childOf, normalizePath, parentOf } from '../files/paths';
import { readOptionalText, reasonOf } from '../files/reading';

const USUAL_DATABASES = ['compile_commands.json', 'build/compile_commands.json'];

const databaseSchema = v.array(
  v.object({ directory: v.string(), command: v.optional(v.string()), arguments: v.optional(v.array(v.string())) }),
);

/** What the configs and any `compile_commands.json` say about how the code is built. */
export interface BuildSettings {
  includePaths: string[];
  /** The compiler's `-D` flags, which count like definitions in the code. */
  defines: MacroDefinition[];
  /** The configs' macros, which hide all other definitions. */
  overrides: MacroDefinition[];
  /** Where a database was looked for. */
  databases: string[];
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
  const databases: string[] = [];
  const errors: ConfigError[] = [];

  function readDatabase(path: string, onError: (reason: string) => void): boolean {
    databases.push(path);
    const text = readOptionalText(path);
    if (text === undefined) return false;
    try {
      for (const entry of v.parse(databaseSchema, JSON.parse(text))) {
        const folder = normalizePath(entry.directory, parentOf(path));
        for (const [flag, value] of flagsOf(entry.arguments ?? wordsOf(entry.command ?? ''))) {
          if (flag === 'D') defines.add(value.includes('=') ? value.replace('=', ' ') : `${value} 1`);
          else includePaths.add(normalizePath(value, folder));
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
    databases,
    errors,
  };
}

function definitionsOf(lines: readonly string[]): MacroDefinition[] {
  return lines.flatMap((line) => scanMacros(`#define ${line.replace(/[\r\n]/g, ' ')}\n`));
}

function wordsOf(command: string): string[] {
  // In a command for Windows a backslash separates folders; it escapes quotes only.
  const portable = /\b[a-z]:\\/i.test(command) ? command.replace(/\\(?!")/g, '/') : command;
  return splitCommand(portable, (name) => `$${name}`).flatMap((word) => {
    if (typeof word === 'string') return word;
    return 'pattern' in word ? word.pattern : [];
  });
}

/** System folders are left out: what is in them is neither the user's to change nor worth the time. */
function* flagsOf(words: readonly string[]): Iterable<[flag: string, value: string]> {
  const pattern = /cl(\.exe)?$/i.test(words[0] ?? '') ? /^[-/](I|D)(.*)/s : /^-(I|D|iquote)(.*)/s;
  for (const [at, word] of words.entries()) {
    const [, flag, attached] = pattern.exec(word) ?? [];
    const value = attached === '' ? words[at + 1] : attached;
    if (flag && value) yield [flag, value];
  }
}
