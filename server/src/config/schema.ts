import * as v from 'valibot';
import type { NumberOption } from '../topics/rule';
import { knownRules, type RuleInfo } from './catalog';
import { levels, presets } from './config';

/** `NAME` or `NAME(parameters)`. */
const MACRO_HEAD = /^[^\s(),0-9][^\s(),]*(\([^()]*\))?$/;

function setting<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

function optionSchema({ description, minimum, maximum = Number.MAX_SAFE_INTEGER, default: value }: NumberOption) {
  return setting(
    v.pipe(v.number(), v.minValue(minimum), v.maxValue(maximum)),
    `${description} Default: ${Number(value.toFixed(3))}.`,
  );
}

function ruleSchema(rule: RuleInfo) {
  const options = Object.entries(rule.options ?? {}).map(([name, option]) => [name, optionSchema(option)] as const);
  const detailed = v.strictObject({
    severity: v.optional(v.picklist(levels)),
    options: v.optional(v.strictObject(Object.fromEntries(options))),
  });
  return setting(v.union([v.picklist(levels), detailed]), rule.explanation.summary);
}

/** Validates configs, and is the source of `schemas/confidant.schema.json`. */
export function configSchema() {
  return v.strictObject({
    $schema: v.optional(v.string()),
    preset: setting(v.picklist(presets), 'The rules to run. `strict` adds the opinionated ones as hints.'),
    rules: setting(
      v.strictObject(Object.fromEntries(knownRules.map((rule) => [rule.id, ruleSchema(rule)]))),
      'A severity, or an object with `severity` and `options`, for each rule that should differ from the preset.',
    ),
    exclude: setting(v.array(v.string()), 'Files that are not read at all. Patterns as in .gitignore.'),
    vendored: setting(
      v.array(v.string()),
      'Files that are read for context, but never reported on or edited. Patterns as in .gitignore. One with `!` takes back what Confidant sets apart unasked.',
    ),
    published: setting(
      v.array(v.string()),
      'Headers that code outside the workspace may include. Patterns as in .gitignore. Default: `include/` in a project that builds a library. An empty list says that the workspace is the whole program.',
    ),
    macros: setting(
      v.record(v.pipe(v.string(), v.regex(MACRO_HEAD)), v.string()),
      'Macro definitions, from `NAME` or `NAME(a, b)` to the replacement text. They override those in the code.',
    ),
    includePaths: setting(v.array(v.string()), 'Folders to search for included files, relative to this file.'),
    compileCommands: setting(
      v.string(),
      'The compile_commands.json to take include paths and defines from, relative to this file.',
    ),
    baseline: setting(
      v.string(),
      'A file from `confidant check --write-baseline`, relative to this file. Its findings are hidden.',
    ),
  });
}
