import { libraryMacros, withLibraryMacro } from '../../syntax/library-macros';
import { factsOf, type MacroTrait, type Pasting } from '../../syntax/macro-facts';
import { hasWord, wordsOfMacro } from '../../syntax/macros';
import type { MacroDefinition } from '../../syntax/source';
import { comparePlaces, placeOf, type Place } from '../../text/span';
import { cachedIn } from '../cache';
import { Table, WordPlace } from '../../index/keys';
import { groupBy } from '../../index/multimap';
import type { Model } from '../model';
import type { SourceFile } from '../../index/source-file';

/** What using a macro can bring into the code, through all of its definitions and the macros that they use. */
export interface MacroReach {
  words: ReadonlySet<string>;
  /** Those of its words that stand after `.`, `->` or `::`. */
  selected: ReadonlySet<string>;
  /** Those in capitals that it calls. */
  called: ReadonlySet<string>;
  punctuators: ReadonlySet<string>;
  pastings: readonly Pasting[];
  traits: ReadonlySet<MacroTrait>;
  /** It builds names with `##`. */
  pastes: boolean;
  /** It puts an argument after `.`, `->` or `::`. */
  selectsMembers: boolean;
}

const byName = cachedIn((_model, definitions: readonly MacroDefinition[]) => groupBy(definitions, ({ name }) => name));

export function isKnownMacro(model: Model, name: string): boolean {
  const { keys, build } = model.tables;
  return (
    keys.has(Table.macro, name) ||
    libraryMacros.has(name) ||
    (build.defines.length > 0 && byName(model, build.defines).has(name)) ||
    (build.overrides.length > 0 && byName(model, build.overrides).has(name))
  );
}

export function filesDefiningMacro(model: Model, name: string): SourceFile[] {
  return model.tables.keys.files(Table.macro, name);
}

/** Those of the config, or else of the files and the build's flags, or else of a known library. In no certain order. */
export const definitionsOfMacro = cachedIn((model, name: string): readonly MacroDefinition[] => {
  const { defines, overrides } = model.tables.build;
  const configured = byName(model, overrides).get(name);
  if (configured.length > 0) return configured;
  const written = filesDefiningMacro(model, name).flatMap(({ summary }) =>
    summary.macros.filter((macro) => macro.name === name),
  );
  return withLibraryMacro(name, [...written, ...byName(model, defines).get(name)]);
});

/** Known to be a macro, or spelled like one. */
export function isMacroName(model: Model, name: string): boolean {
  return isKnownMacro(model, name) || name === 'assert' || /^[A-Z_][A-Z\d_]+$/.test(name);
}

const ownFacts = cachedIn((model, name: string) =>
  definitionsOfMacro(model, name).map((macro) => ({ ...factsOf(macro), words: wordsOfMacro(macro) })),
);

export const reachOfMacro = cachedIn((model, name: string): MacroReach => {
  const words = new Set([name]);
  const all: ReturnType<typeof ownFacts> = [];
  for (const word of words) {
    for (const facts of isKnownMacro(model, word) ? ownFacts(model, word) : []) {
      all.push(facts);
      for (const inner of facts.words) words.add(inner);
    }
  }
  words.delete(name);
  const pastings = [
    ...new Map(all.flatMap((facts) => facts.pastings).map((parts) => [parts.join('#'), parts])).values(),
  ];
  const traits = new Set(all.flatMap((facts) => facts.traits));
  return {
    words,
    selected: new Set(all.flatMap((facts) => facts.selected)),
    called: new Set(all.flatMap((facts) => facts.called)),
    punctuators: new Set(all.flatMap((facts) => facts.punctuators)),
    pastings,
    traits,
    pastes: pastings.length > 0,
    selectsMembers: traits.has('selects'),
  };
});

export function treatsArgumentsAsNames(model: Model, name: string): boolean {
  return isKnownMacro(model, name) && reachOfMacro(model, name).selectsMembers;
}

/** The definitions in force that stand in no file, by each of their words. */
const unwrittenByWord = cachedIn((model, { defines, overrides }: Model['tables']['build']) => {
  const inForce = [...defines, ...overrides, ...libraryMacros.values()].filter(
    (macro) => model.tables.keys.has(Table.word, macro.name) && definitionsOfMacro(model, macro.name).includes(macro),
  );
  const pairs = inForce.flatMap((macro) => [...new Set(wordsOfMacro(macro))].map((word) => ({ word, macro })));
  return groupBy(pairs, ({ word }) => word);
});

/** The macro definitions whose own body mentions an identifier. One that stands in no file has the first that uses it. */
export const macrosMentioning = cachedIn((model, word: string): { name: string; place: Place }[] => {
  const written = model
    .filesMentioning(word, WordPlace.macroBody)
    .flatMap((file) =>
      file.summary.macros
        .filter((macro) => hasWord(macro, word))
        .map((macro) => ({ name: macro.name, place: placeOf(file.path, macro) })),
    );
  const unwritten = unwrittenByWord(model, model.tables.build)
    .get(word)
    .flatMap(({ macro: { name } }) => {
      const [user] = model.filesMentioning(name);
      return user ? [{ name, place: { path: user.path, start: 0, end: 0 } }] : [];
    });
  return [...written, ...unwritten].sort((a, b) => comparePlaces(a.place, b.place));
});
