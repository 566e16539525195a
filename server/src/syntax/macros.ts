import { joined, Scanner, tokensOf, type Token } from './lexer';
import type { MacroDefinition, MacroLookup } from './source';

/** Reads a directive's tokens, from its `#` and without comments, if it is a `#define`. */
export function definitionOf(directive: readonly Token[]): MacroDefinition | undefined {
  const [hash, keyword, name, open] = directive;
  if (!hash || keyword?.text !== 'define' || (name?.kind !== 'identifier' && name?.kind !== 'keyword'))
    return undefined;
  const head = { start: hash.start, end: (directive.at(-1) ?? name).end, name: name.text };
  if (open?.text !== '(' || open.start !== name.end) return { ...head, body: joined(directive.slice(3)) };
  const close = directive.findIndex((token) => token.text === ')');
  if (close < 0) return undefined;
  const list = joined(directive.slice(4, close)).replaceAll(' ', '');
  return { ...head, parameters: list ? list.split(',') : [], body: joined(directive.slice(close + 1)) };
}

/** Every `#define` of a text, in whichever `#if` branch. */
export function scanMacros(text: string): MacroDefinition[] {
  // Most files define only their include guard, and the scan ends there.
  let lastDefine = -1;
  for (const match of text.matchAll(/(?:#|%:)[ \t]*(?:define|[/\\])/g)) lastDefine = match.index;
  const directives: Token[][] = [];
  const words = new Map<string, string>();
  let directive: Token[] = [];
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === 'comment') continue;
    if (scanner.startsLine && scanner.start > lastDefine) break;
    if (!scanner.inDirective) continue;
    if (scanner.startsLine) directives.push((directive = []));
    if (directive.length < 2 || directive[1]?.text === 'define') directive.push(scanner.token(words));
  }
  return directives.flatMap((each) => definitionOf(each) ?? []);
}

const bodies = new WeakMap<MacroDefinition, Token[]>();

export function bodyOf(definition: MacroDefinition): readonly Token[] {
  let body = bodies.get(definition);
  // The leading token keeps a body that starts with `#` from reading as a directive.
  if (!body) bodies.set(definition, (body = tokensOf('; ' + definition.body).slice(1)));
  return body;
}

const identifier = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const literal = /\bR"([^\s()\\]*)\(.*?\)\1"|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'/g;

/** The identifiers of a macro's body, without its parameters. */
export function wordsOfMacro({ body, parameters }: MacroDefinition): string[] {
  return (body.replace(literal, '').match(identifier) ?? []).filter((word) => !parameters?.includes(word));
}

export function hasWord(macro: MacroDefinition, word: string): boolean {
  return macro.body.includes(word) && wordsOfMacro(macro).includes(word);
}

/** False only if the body neither spells a token nor pastes any. */
export function mayYield({ body }: MacroDefinition, token: string): boolean {
  return body.includes(token) || body.includes('##');
}

export function isSelector(token: Token | undefined): boolean {
  return token?.text === '.' || token?.text === '->' || token?.text === '::';
}

function meaningOf({ parameters, body }: MacroDefinition): string {
  return `${parameters?.join() ?? '-'}\n${body}`;
}

/** Equal for definitions that read alike, wherever they stand. */
export function meaningsOf(definitions: readonly MacroDefinition[]): string {
  return definitions.map(meaningOf).join('\n');
}

/** A file that defines a macro means its own definition, and not a namesake from elsewhere in the workspace. */
export class OwnMacros {
  private definitions?: MacroDefinition[];

  constructor(private readonly text: string) {}

  narrow(name: string, found: readonly MacroDefinition[]): readonly MacroDefinition[] {
    const { text } = this;
    if (!text.includes(`define ${name}`)) return found;
    // Under a test for the name, its definition is only a default.
    if (new RegExp(`(?:ifn?def|defined)[\\s(]+${name.replaceAll('$', '\\$')}\\b`).test(text)) return found;
    this.definitions ??= scanMacros(text);
    const meanings = new Set(this.definitions.filter((each) => each.name === name).map(meaningOf));
    const own = found.filter((each) => meanings.has(meaningOf(each)));
    return own.length > 0 ? own : found;
  }
}

const none: readonly MacroDefinition[] = [];

/** The `#define`s of a workspace. Its answers do not depend on the order in which files were added. */
export class MacroTable {
  private readonly namesByPath = new Map<string, string[]>();
  private readonly byName = new Map<string, Map<string, MacroDefinition[]>>();
  private readonly answers = new Map<string, readonly MacroDefinition[]>();

  /** Replaces a file's definitions, and returns the names that now mean something else. */
  set(path: string, definitions: readonly MacroDefinition[]): string[] {
    const fresh = new Map<string, MacroDefinition[]>();
    for (const definition of definitions) {
      const same = fresh.get(definition.name);
      if (same) same.push(definition);
      else fresh.set(definition.name, [definition]);
    }
    const touched = new Set([...(this.namesByPath.get(path) ?? []), ...fresh.keys()]);
    if (fresh.size > 0) this.namesByPath.set(path, [...fresh.keys()]);
    else this.namesByPath.delete(path);
    return [...touched].filter((name) => this.replace(name, path, fresh.get(name)));
  }

  remove(path: string): string[] {
    return this.set(path, []);
  }

  readonly lookup: MacroLookup = (name) => {
    const byPath = this.byName.get(name);
    if (!byPath) return none;
    let answer = this.answers.get(name);
    if (!answer) {
      const distinct = new Map([...byPath.values()].flat().map((each) => [meaningOf(each), each]));
      answer = [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, definition]) => definition);
      this.answers.set(name, answer);
    }
    return answer;
  };

  /** True if the name's meanings changed. */
  private replace(name: string, path: string, definitions: MacroDefinition[] | undefined): boolean {
    const meanings = () => meaningsOf(this.lookup(name));
    const byPath = this.byName.get(name) ?? new Map<string, MacroDefinition[]>();
    const before = meanings();
    if (definitions) byPath.set(path, definitions);
    else byPath.delete(path);
    if (byPath.size > 0) this.byName.set(name, byPath);
    else this.byName.delete(name);
    this.answers.delete(name);
    return before === '' || meanings() !== before;
  }
}
