import { accessWords, attributeWords, noiseWords, setOf, specifierWords } from './keywords';
import type { Token } from './lexer';
import { withLibraryMacro } from './library-macros';
import { bodyOf, OwnMacros } from './macros';
import type { MacroDefinition, MacroLookup } from './source';

/**
 * What a known macro does to the shape of the code. A `decoration` gives only specifiers and attributes. An `opener`
 * opens a namespace and a `closer` closes it; an `optional-opener` is empty in some builds.
 */
export type MacroRole = 'unknown' | 'empty' | 'decoration' | 'opener' | 'optional-opener' | 'closer' | 'other';

/** Qt's own keywords. They mean more than their definitions say, so they are never expanded. */
export const qtWords = setOf('Q_SIGNALS Q_SLOTS Q_SIGNAL Q_SLOT Q_INVOKABLE Q_SCRIPTABLE Q_EMIT Q_FOREACH');

const decorationWords = new Set([
  ...specifierWords,
  ...attributeWords,
  ...noiseWords,
  ...accessWords,
  ...setOf('const volatile noexcept override final typename template = default delete'),
]);

/** Longer bodies are never mere decoration. */
const longestRoleBody = 400;

/** `ALL_CAPS`, `PREFIXED_name` or `__reserved`. */
export function hasMacroShape(word: string): boolean {
  const first = word.charCodeAt(0);
  if (first > 95 || first < 65) return false;
  return /^(?:[A-Z](?:[A-Z]|[A-Z\d_]{2,})$|[A-Z][A-Z\d]+_|Q_|__|_[A-Z]|\w+_(?:API|EXPORT|DECL)$)/.test(word);
}

export function soundsLikeAttribute(word: string): boolean {
  if (/PUSH|POP|BEGIN|END|DECLARE|DEFINE|DISABLE/.test(word)) return false;
  return /DEPRECATED|EXPORT|API|INLINE|ATTR|NODISCARD|NORETURN|CONSTEXPR|UNUSED|MUST_USE|(_DECL|CALL|CALLBACK)$/.test(
    word,
  );
}

/** What the workspace's definitions say about the macros of one file. Each name is looked up once. */
export class Macros {
  private readonly definitions = new Map<string, readonly MacroDefinition[]>();
  private readonly roles = new Map<string, MacroRole>();
  private depth = 0;

  private readonly own: OwnMacros;

  /** `text` is the file's. */
  constructor(
    private readonly lookup: MacroLookup,
    text: string,
  ) {
    this.own = new OwnMacros(text);
  }

  get asked(): ReadonlyMap<string, readonly MacroDefinition[]> {
    return this.definitions;
  }

  /** Fullest first: most friends, then longest. One that only repeats its own name is left out. */
  definitionsOf(name: string): readonly MacroDefinition[] {
    let found = this.definitions.get(name);
    if (!found) {
      found = qtWords.has(name) ? [] : withLibraryMacro(name, this.lookup(name));
      if (found.length > 1) found = this.own.narrow(name, found);
      if (found.length > 0) found = found.filter((each) => !repeatsItself(each)).sort(fullestFirst);
      this.definitions.set(name, found);
    }
    return found;
  }

  roleOf(name: string): MacroRole {
    let role = this.roles.get(name);
    if (role) return role;
    if (this.depth > 20) return 'other';
    // Stands while the definitions are read, which ends a cycle.
    this.roles.set(name, 'other');
    this.depth++;
    role = this.combinedRole(this.definitionsOf(name));
    this.depth--;
    this.roles.set(name, role);
    return role;
  }

  vanishes(name: string): boolean {
    const role = this.roleOf(name);
    return role === 'empty' || role === 'decoration';
  }

  /** How likely a word among a declaration's names is a macro that can be left out: from 0, not at all, to 5. */
  suspicion(token: Token): number {
    if (token.kind !== 'identifier') return 0;
    const role = this.roleOf(token.text);
    const vanishes = this.vanishes(token.text);
    if (!hasMacroShape(token.text)) return vanishes || token.text === 'restrict' ? 0.75 : 0;
    const shape = token.text.includes('_') || soundsLikeAttribute(token.text) ? 2 : 1;
    return shape + (vanishes ? 3 : role === 'unknown' ? 0 : 0.5);
  }

  private combinedRole(definitions: readonly MacroDefinition[]): MacroRole {
    if (definitions.length === 0) return 'unknown';
    const roles = new Set<MacroRole>();
    for (const definition of definitions) {
      const role = this.roleOfBody(definition);
      if (role === 'other') return role;
      roles.add(role);
    }
    const optional = roles.delete('empty');
    if (roles.has('optional-opener') || (optional && roles.has('opener'))) return 'optional-opener';
    const [role = 'empty'] = roles;
    if (roles.size > 1) return 'other';
    const accesses = definitions.map(({ body }) => /\b(public|protected|private)\b/.exec(body)?.[0]);
    return new Set(accesses).size > 1 ? 'other' : role;
  }

  private roleOfBody(definition: MacroDefinition): MacroRole {
    if (definition.body.length > longestRoleBody) return 'other';
    if (/^\s*\}[\s};]*$/.test(definition.body)) return 'closer';
    if (/^(?!.*\b(class|struct)\b).*\b(namespace|extern|export)\b[^;}]*\{[^{}]*$/.test(definition.body))
      return 'opener';
    let role: MacroRole = 'empty';
    let brackets = 0;
    let previous = '';
    for (const { kind, text } of bodyOf(definition)) {
      if (text === '(' || text === '[') {
        if (brackets++ === 0 && text === '(' && (previous === '' || previous === ')')) return 'other';
        if (text === '[' && brackets === 1 && !definition.body.includes('[[')) return 'other';
        if (text === '[' && role === 'empty') role = 'decoration';
      } else if (text === ')' || text === ']') brackets--;
      else if (brackets === 0) {
        let part: MacroRole = decorationWords.has(text) ? 'decoration' : 'other';
        if (text === 'throw' && /throw ?\( ?\)/.test(definition.body)) part = 'decoration';
        else if (kind === 'identifier' && hasMacroShape(text)) part = this.roleOf(text);
        if (part === 'unknown' && text.startsWith('_')) part = 'empty';
        if (part === 'other' || part === 'unknown') return 'other';
        if (part !== 'empty' && (role === 'empty' || role === 'decoration')) role = part;
      }
      previous = text;
    }
    return role;
  }
}

function repeatsItself({ name, body }: MacroDefinition): boolean {
  return body === name || body.startsWith(name + '(');
}

function fullestFirst(a: MacroDefinition, b: MacroDefinition): number {
  const friends = ({ body }: MacroDefinition) => body.split('friend').length;
  return friends(b) - friends(a) || b.body.length - a.body.length;
}
