import { hasWord, pastesTokens, selectsArgument, wordsOfMacro } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import { comparePlaces, placeOf, type Place } from '../../text/span';
import { cachedIn } from '../cache';
import { Table, WordPlace } from '../../index/keys';
import type { Model } from '../model';
import type { SourceFile } from '../../index/source-file';

/** What using a macro can bring into the code, through all of its definitions and the macros that they use. */
export interface MacroReach {
  words: ReadonlySet<string>;
  /** It builds names with `##`. */
  pastes: boolean;
  /** It puts an argument after `.`, `->` or `::`. */
  selectsMembers: boolean;
}

export function isKnownMacro(model: Model, name: string): boolean {
  return model.tables.keys.has(Table.macro, name);
}

export function filesDefiningMacro(model: Model, name: string): SourceFile[] {
  return model.tables.keys.files(Table.macro, name);
}

/** In no certain order. */
export const definitionsOfMacro = cachedIn((model, name: string): MacroDefinition[] =>
  filesDefiningMacro(model, name).flatMap((file) => file.summary.macros.filter((macro) => macro.name === name)),
);

/** Known to be a macro, or spelled like one. */
export function isMacroName(model: Model, name: string): boolean {
  return isKnownMacro(model, name) || name === 'assert' || /^[A-Z_][A-Z\d_]+$/.test(name);
}

const ownReach = cachedIn((model, name: string): MacroReach => {
  const definitions = definitionsOfMacro(model, name);
  return {
    words: new Set(definitions.flatMap(wordsOfMacro)),
    pastes: definitions.some(pastesTokens),
    selectsMembers: definitions.some(selectsArgument),
  };
});

export const reachOfMacro = cachedIn((model, name: string): MacroReach => {
  const words = new Set([name]);
  let pastes = false;
  let selectsMembers = false;
  for (const word of words) {
    if (!isKnownMacro(model, word)) continue;
    const own = ownReach(model, word);
    for (const inner of own.words) words.add(inner);
    pastes ||= own.pastes;
    selectsMembers ||= own.selectsMembers;
  }
  words.delete(name);
  return { words, pastes, selectsMembers };
});

export function treatsArgumentsAsNames(model: Model, name: string): boolean {
  return isKnownMacro(model, name) && reachOfMacro(model, name).selectsMembers;
}

/** The macro definitions whose own body mentions an identifier. */
export const macrosMentioning = cachedIn((model, word: string): { name: string; place: Place }[] =>
  model
    .filesMentioning(word, WordPlace.macroBody)
    .flatMap((file) =>
      file.summary.macros
        .filter((macro) => hasWord(macro, word))
        .map((macro) => ({ name: macro.name, place: placeOf(file.path, macro) })),
    )
    .sort((a, b) => comparePlaces(a.place, b.place)),
);
