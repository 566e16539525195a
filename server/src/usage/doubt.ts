import { overlaps, placeOf, type Place, type Span } from '../text/span';
import { analysisOf, isKnownMacro, reachOfMacro, type DeclaredEntity } from '../semantics';
import type { SourceFile } from '../index/source-file';

/** Why an answer is "unknown". The reason is a clause, with the user's names in backticks. */
export interface Doubt {
  reason: string;
  place: Place;
}

/** An identifier in text that the parser did not account for. */
export interface Stray {
  word: string;
  place: Place;
}

export function straysIn(file: SourceFile, span: Span): Stray[] {
  const { words, offsets } = file.summary.strays;
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) < span.start) low = middle + 1;
    else high = middle;
  }
  const strays: Stray[] = [];
  for (let at = low; (offsets[at] ?? Infinity) < span.end; at++) {
    const [word = '', start = 0] = [words[at], offsets[at]];
    strays.push({ word, place: { path: file.path, start, end: start + word.length } });
  }
  return strays;
}

/** The places in a file where the parser did not account for an identifier. */
export function straysNamed(file: SourceFile, word: string): Place[] {
  const { words, offsets } = file.summary.strays;
  const places: Place[] = [];
  for (let at = words.indexOf(word); at >= 0; at = words.indexOf(word, at + 1)) {
    const start = offsets[at] ?? 0;
    places.push({ path: file.path, start, end: start + word.length });
  }
  return places;
}

/** Whether `::` follows a stray, which `straysNamed` found in the file. */
export function isQualifierStray(file: SourceFile, stray: Span): boolean {
  return file.summary.strays.qualifiers.includes(stray.start);
}

/** The first text in a span that did not parse, was dropped with an `#if` branch, or comes from an `#include`. */
export function damageIn(file: SourceFile, span: Span): Place | undefined {
  const { damaged, includes } = file.summary;
  const gap = damaged.find((each) => overlaps(each, span)) ?? includes.find((each) => overlaps(each, span));
  return gap && placeOf(file.path, { start: Math.max(gap.start, span.start), end: Math.min(gap.end, span.end) });
}

/** What a declaration may mention where the model cannot resolve it. */
export interface HiddenMentions {
  /** Whether, and where, the name may be used in unparsed text or through a macro. */
  of(name: string): Doubt | undefined;
  /** The macros that it uses and the workspace does not define, judging by their spelling. */
  unknownMacros: Stray[];
  knownMacros: Stray[];
  /** It has no unparsed text and uses no macro. */
  isEmpty: boolean;
}

/** For a class, this covers its whole body but only the macros of its head: ask for its members too. */
export function hiddenMentionsIn(entity: DeclaredEntity): HiddenMentions {
  const { model, file, declaration } = entity;
  const strays = straysIn(file, declaration);
  const names = analysisOf(entity).references.filter(({ form }) => form === 'name');
  const unseen = names
    .filter(({ targets }) => targets[0]?.kind !== 'local')
    .map(({ name, place }) => ({ word: name, place }));
  const mentions = [...strays, ...unseen];
  const macros = [
    ...new Map(mentions.filter(({ word }) => isKnownMacro(model, word)).map((use) => [use.word, use])).values(),
  ];
  const external = names
    .filter(({ targets, call }) => call && targets[0]?.kind === 'external')
    .map(({ name, place }) => ({ word: name, place }));

  const canPaste = (name: string, words: ReadonlySet<string>): boolean => {
    const isPiece = (piece: string): boolean =>
      /^\d+$/.test(piece) ||
      words.has(piece) ||
      strays.some(({ word }) => word === piece) ||
      names.some((each) => each.name === piece && each.inMacro);
    const splits = (rest: string, pieces: number): boolean =>
      (pieces > 0 && isPiece(rest)) ||
      (pieces < 2 &&
        [...rest].some((_letter, at) => at > 0 && isPiece(rest.slice(0, at)) && splits(rest.slice(at), pieces + 1)));
    return splits(name, 0);
  };
  return {
    knownMacros: macros,
    isEmpty: strays.length + macros.length + external.length === 0,
    unknownMacros: [...strays, ...external].filter(
      ({ word }) => /^[A-Z][A-Z\d]*_[A-Z\d_]*$|^[A-Z]{3,}$/.test(word) && !isKnownMacro(model, word),
    ),
    of(name) {
      const stray = strays.find(({ word }) => word === name);
      if (stray) return { reason: `\`${name}\` appears in code that could not be analysed`, place: stray.place };
      const macro = macros.find(({ word }) => {
        const { words, pastes } = reachOfMacro(model, word);
        return words.has(name) || (pastes && canPaste(name, words));
      });
      return macro && { reason: `the macro \`${macro.word}\` may use \`${name}\``, place: macro.place };
    },
  };
}
