import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { Lines, type Position } from '../text/lines';
import { unknownRuleMessage } from './catalog';
import type { Config } from './config';
import { didYouMean } from './did-you-mean';
import { configSchema } from './schema';

/** Why a config cannot be used. The message is one line that starts with the source and the position. */
export class ConfigError extends Error {
  constructor(
    /** A path, or a name such as "settings". */
    readonly source: string,
    readonly reason: string,
    readonly position?: Position,
  ) {
    super(`${source}${position ? `:${position.line + 1}:${position.character + 1}` : ''}: ${reason}`);
  }
}

/** Reads JSON with comments and trailing commas. Throws a `ConfigError`. */
export function parseConfig(text: string, path: string): Config {
  const fail = (reason: string, offset: number) => new ConfigError(path, reason, new Lines(text).positionAt(offset));
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    throw fail(`invalid JSON: ${words.toLowerCase()}`, error.offset);
  }
  if (!tree) return {};
  return validate(getNodeValue(tree), (reason, keys) => {
    const node = findNodeAtLocation(tree, keys) ?? tree;
    return fail(reason, (node.parent?.type === 'property' ? node.parent : node).offset);
  });
}

/** Checks a value that is already parsed, such as an editor's settings. Throws a `ConfigError`. */
export function validateConfig(value: unknown, source: string): Config {
  return validate(value, (reason) => new ConfigError(source, reason));
}

type Keys = (string | number)[];

function validate(value: unknown, fail: (reason: string, keys: Keys) => ConfigError): Config {
  // The schema would take an array for an object without keys.
  const sections: Record<string, unknown> = v.is(v.looseObject({}), value) ? value : {};
  if (Array.isArray(value)) throw fail(`the config must be an object, not ${JSON.stringify(value)}`, []);
  for (const key of ['rules', 'macros']) {
    if (Array.isArray(sections[key]))
      throw fail(`\`${key}\` must be an object, not ${JSON.stringify(sections[key])}`, [key]);
  }
  const schema = configSchema();
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output as Config;

  let issue: v.BaseIssue<unknown> = result.issues[0];
  const keys = keysOf(issue);
  // Of a union's alternatives, the one that got past the first level is the one that the user meant.
  const inner = issue.issues?.find((alternative) => alternative.path);
  if (inner) keys.push(...keysOf((issue = inner)));
  throw fail(describe(issue, keys, Object.keys(schema.entries)), keys);
}

function keysOf(issue: v.BaseIssue<unknown>): Keys {
  return (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
}

function describe(issue: v.BaseIssue<unknown>, keys: Keys, topKeys: string[]): string {
  const last = String(keys.at(-1));
  const name = keys.length > 0 ? `\`${keys.join('.')}\`` : 'the config';
  if (issue.type === 'regex') return `\`${last}\` is not a macro name such as \`API\` or \`GUARDED_BY(x)\``;
  if (issue.expected === 'never') {
    if (keys.length === 1) return `unknown key ${name}${didYouMean(last, topKeys)}`;
    return keys.length === 2 ? unknownRuleMessage(last) : `unknown key ${name}`;
  }
  const expected = (issue.expected ?? '')
    .replace(/[()]/g, '')
    .replace(/ \| (?!.*\|)/, ' or ')
    .replaceAll(' |', ',')
    .replace(/\b(Object|Array)\b/, (type) => `an ${type.toLowerCase()}`)
    .replace(/^(string|number)$/, 'a $1')
    .replace('>=', 'at least ')
    .replace('<=', 'at most ');
  return `${name} must be ${expected}, not ${JSON.stringify(issue.input)}`;
}
