import type { Token } from '../../syntax/lexer';
import { bodyOf, isSelector, mayYield } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import { placeOf, type Place } from '../../text/span';
import { cachedIn, definitionsOfMacro, isKnownMacro, type Model } from '../../semantics';

/** What a macro does with an argument besides putting it into code as it is. */
export interface ArgumentRole {
  /** It stands after `.`, `->` or `::`. */
  selected: boolean;
  /** `##` joins its first token to something else. */
  joined: boolean;
  /** `#` turns it into a string. */
  quoted: boolean;
}

function parameterAt({ parameters = [] }: MacroDefinition, position: number): string | undefined {
  const name = parameters[Math.min(position, parameters.length - 1)];
  if (!name?.endsWith('...')) return parameters[position];
  return name.slice(0, -'...'.length).trim() || '__VA_ARGS__';
}

/** The calls whose parentheses are open at a token, with the number of the argument that holds it. */
function callsAround(tokens: readonly Token[], at: number): { name: string; position: number; opens: boolean }[] {
  const open: { name: string; position: number; start: number }[] = [];
  for (const [index, { text }] of tokens.slice(0, at).entries()) {
    const last = open.at(-1);
    if (text === '(') open.push({ name: tokens[index - 1]?.text ?? '', position: 0, start: index + 1 });
    else if (text === ')') open.pop();
    else if (text === ',' && last) Object.assign(last, { position: last.position + 1, start: index + 1 });
  }
  return open.map(({ name, position, start }) => ({ name, position, opens: start === at }));
}

/** Follows an argument through all definitions of a macro and the macros that they pass it to. */
export function roleOfArgument(model: Model, macro: string, position: number): ArgumentRole {
  const role = { selected: false, joined: false, quoted: false };
  const seen = new Set<string>();
  const follow = (name: string, argument: number, leads: boolean): void => {
    const key = `${name} ${argument} ${leads}`;
    if (seen.has(key) || argument > 32) return;
    seen.add(key);
    for (const definition of definitionsOfMacro(model, name)) {
      const tokens = bodyOf(definition);
      if (!definition.parameters) follow(tokens.at(-1)?.text ?? '', argument, leads);
      const parameter = parameterAt(definition, argument);
      const extra = Math.max(argument - (definition.parameters?.length ?? 0) + 1, 0);
      for (const [at, { text }] of tokens.entries()) {
        if (text !== parameter) continue;
        const before = tokens[at - 1]?.text ?? '';
        role.selected ||= leads && isSelector(tokens[at - 1]);
        role.joined ||= leads && before === '##' && tokens[at - 2]?.text !== ',';
        role.quoted ||= before === '#';
        for (const call of callsAround(tokens, at)) follow(call.name, call.position + extra, leads && call.opens);
      }
    }
  };
  follow(macro, position, true);
  return role;
}

/** The words that a use of a macro looks up where it stands: none after `.`, `->` or `::`. `this` is one. */
export const freeWordsOfMacro = cachedIn((model, macro: string): ReadonlySet<string> => {
  const words = new Set([macro]);
  for (const word of words) {
    for (const definition of definitionsOfMacro(model, word)) {
      const tokens = bodyOf(definition);
      for (const [at, { kind, text }] of tokens.entries()) {
        const isWord = (kind === 'identifier' || text === 'this') && !definition.parameters?.includes(text);
        if (isWord && (isKnownMacro(model, text) || !isSelector(tokens[at - 1]))) words.add(text);
      }
    }
  }
  return words;
});

export interface MacroMention {
  macro: string;
  place: Place;
  before: string;
  after: string;
  /** It is called there, and surely with an argument. */
  hasArguments: boolean;
  /** It is a whole argument of another macro, which may do anything with it. */
  isHandedOn: boolean;
  /** For a pasted name: the parts of it that the macro's arguments would have to supply. */
  pieces: string[];
}

/** What stands before the parenthesis that holds a token. */
function calleeAround(tokens: readonly Token[], position: number): string {
  let at = position;
  for (let depth = 0; at > 0 && depth >= 0; at--)
    depth += Number(tokens[at - 1]?.text === ')') - Number(tokens[at - 1]?.text === '(');
  return tokens[at - 1]?.text ?? '';
}

function mentionsIn(model: Model, macro: MacroDefinition, word: string): Omit<MacroMention, 'macro' | 'place'>[] {
  const tokens = bodyOf(macro);
  const mayBeMacro = (name: string): boolean => isKnownMacro(model, name) || !!macro.parameters?.includes(name);
  return tokens.flatMap((token, first) => {
    if ((token.kind !== 'identifier' && token.text !== word) || tokens[first - 1]?.text === '##') return [];
    let last = first;
    while (tokens[last + 1]?.text === '##') last += 2;
    const parts = tokens.slice(first, last + 1).filter(({ text }) => text !== '##');
    const isParameter = ({ text }: Token): boolean => !!macro.parameters?.includes(text);
    if (first === last && isParameter(token)) return [];
    const pattern = parts.map((part) => (isParameter(part) ? '(.+)' : part.text.replace(/\W/g, '\\$&'))).join('');
    const match = new RegExp(`^${pattern}$`).exec(word);
    const [before = '', after = ''] = [tokens[first - 1]?.text, tokens[last + 1]?.text];
    // With nothing but parameters, any name could come out; that matters only where a member is picked.
    if (!match || (parts.every(isParameter) && !isSelector(tokens[first - 1]))) return [];
    const [argument, next] = [tokens[last + 2], tokens[last + 3]];
    const mayBeEmpty =
      !argument ||
      argument.text === ')' ||
      (argument.kind === 'identifier' && next?.text === ')') ||
      isKnownMacro(model, argument.text);
    return [
      {
        before,
        after,
        isHandedOn: /^[(,]$/.test(before) && /^[),]$/.test(after) && mayBeMacro(calleeAround(tokens, first)),
        hasArguments: after === '(' && !mayBeEmpty,
        pieces: parts.every(isParameter) ? [] : match.slice(1),
      },
    ];
  });
}

/** Where the macro bodies of some files spell a word or may paste it together. Pasting needs all files to be searched. */
export function macroMentionsOf(model: Model, word: string, files = model.filesMentioning(word)): MacroMention[] {
  return files.flatMap((file) =>
    file.summary.macros
      .filter((macro) => mayYield(macro, word))
      .flatMap((macro) =>
        mentionsIn(model, macro, word).map((mention) => ({
          macro: macro.name,
          place: placeOf(file.path, macro),
          ...mention,
        })),
      ),
  );
}
