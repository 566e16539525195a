import type { Severity } from '../topics/rule';
import type { RuleInfo } from './catalog';

export const CONFIG_FILE_NAME = '.confidant.json';

export const presets = ['recommended', 'strict'] as const;
export type Preset = (typeof presets)[number];

export const levels = ['off', 'hint', 'info', 'warning', 'error'] as const;
export type Level = (typeof levels)[number];

export interface RuleSetting {
  severity?: Level;
  options?: Record<string, number>;
}

/** The content of a `.confidant.json`. Editor settings and flags have the same shape. */
export interface Config {
  preset?: Preset;
  rules?: Record<string, Level | RuleSetting | undefined>;
  /** Patterns as in `.gitignore`, for files that are not read at all. */
  exclude?: string[];
  /** Patterns for files that are read, but never reported on or edited. */
  vendored?: string[];
  /** Patterns for the headers that code outside the workspace may include. None: the workspace is the whole program. */
  published?: string[];
  /** From `NAME` or `NAME(a, b)` to the replacement text. */
  macros?: Record<string, string>;
  includePaths?: string[];
  compileCommands?: string;
  /** A file from `--write-baseline`, whose findings are hidden. */
  baseline?: string;
}

/** The preset and rule settings of `upper`, and of `lower` where `upper` is silent. */
export function overlay(lower: Config, upper: Config): Config {
  const rules: Record<string, RuleSetting> = {};
  for (const id of Object.keys({ ...lower.rules, ...upper.rules })) {
    const [below, above] = [settingOf(lower, id), settingOf(upper, id)];
    rules[id] = { severity: above.severity ?? below.severity, options: { ...below.options, ...above.options } };
  }
  return { preset: upper.preset ?? lower.preset, rules };
}

/** Undefined if the rule is off. Setting an option turns a rule on. */
export function severityOf(config: Config, rule: RuleInfo): Severity | undefined {
  const level = settingOf(config, rule.id).severity ?? rule.severity;
  if (level === 'strict') return config.preset === 'strict' || isSetByUser(config, rule.id) ? 'hint' : undefined;
  return level === 'off' ? undefined : level;
}

/** Whether the rule's severity or one of its options is set. */
export function isSetByUser(config: Config, id: string): boolean {
  const { severity, options = {} } = settingOf(config, id);
  return severity !== undefined || Object.keys(options).length > 0;
}

export function optionOf(config: Config, rule: RuleInfo, name: string): number {
  const option = rule.options?.[name];
  if (!option) throw new Error(`${rule.id} has no option ${name}`);
  return settingOf(config, rule.id).options?.[name] ?? option.default;
}

function settingOf(config: Config, id: string): RuleSetting {
  const setting = config.rules?.[id];
  return typeof setting === 'string' ? { severity: setting } : (setting ?? {});
}
