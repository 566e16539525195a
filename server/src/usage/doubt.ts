import { overlaps, placeOf, type Place, type Span } from '../text/span';
import {
  analysisOf,
  bulky,
  cachedIn,
  filesDefiningMacro,
  isDeclaredName,
  isKnownMacro,
  reachOfMacro,
  type Analysis,
  type DeclaredEntity,
  type Model,
  type Reference,
} from '../semantics';
import { keywords } from '../syntax/keywords';
import { isPlainMacro } from '../syntax/library-macros';
import { hasMacroShape } from '../syntax/macro-roles';
import { canPaste } from './pasting';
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

/** Whether a reference stands in a macro's expansion. The body after a macro that is a function's head is written. */
export function isInExpansion({ within: { declaration }, place }: Reference): boolean {
  return !!declaration.fromMacro && place.start === declaration.start;
}

/** Whether a file may be compiled with a macro. One that is not spelled like a macro must be defined within its reach. */
export function isMacroIn(model: Model, file: SourceFile, name: string): boolean {
  if (!isKnownMacro(model, name)) return false;
  const definers = hasMacroShape(name) ? [] : filesDefiningMacro(model, name);
  return definers.length === 0 || definers.some((definer) => model.sees(file, definer) || model.sees(definer, file));
}

/** Spelled like a macro, though neither the workspace nor a known library defines it. */
export function isUnknownMacro(model: Model, word: string): boolean {
  return /^[A-Z][A-Z\d]*_[A-Z\d_]*$|^[A-Z]{3,}$/.test(word) && !isKnownMacro(model, word) && !isPlainMacro(word);
}

/** A macro that a known one calls, and that may do anything. */
export const unknownMacroBehind = cachedIn((model, macro: string): string | undefined =>
  [...reachOfMacro(model, macro).called].find((word) => isUnknownMacro(model, word) && !isDeclaredName(model, word)),
);

/** What a declaration may mention where the model cannot resolve it. */
export interface HiddenMentions {
  /** Whether, and where, the name may be used in unparsed text or through a macro. */
  of(name: string): Doubt | undefined;
  /** The known macros that hold the name, or may paste it together. */
  macrosMaking(name: string): Stray[];
  /** The macros that it uses and the workspace does not define, judging by their spelling. */
  unknownMacros: Stray[];
  knownMacros: Stray[];
  /** It has no unparsed text and uses no macro. */
  isEmpty: boolean;
}

function mayBeMacro({ name, targets: [target], expression, within }: Reference, analysis: Analysis): boolean {
  const { model, file } = within;
  if (!target || target.kind === 'external') return isKnownMacro(model, name);
  const parent = target.kind === 'local' && expression ? analysis.expressions.get(expression)?.parent : undefined;
  const isCalled = parent?.kind === 'call' && parent.callee === expression;
  return (target.kind !== 'local' || isCalled) && isMacroIn(model, file, name);
}

/** What a macro's arguments in some code can give to `##`. */
function piecesIn({ references, expressions }: Analysis, strays: readonly Stray[]): Set<string> {
  const pieces = new Set([...strays.map(({ word }) => word), ...references.map(({ name }) => name)]);
  for (const expression of expressions.keys()) if (expression.kind === 'literal') pieces.add(expression.text);
  return pieces;
}

/** The macros whose names another pastes together: `PICK_##side`. */
function macrosPastedBy(model: Model, { word, place }: Stray, pieces: () => Set<string>): Stray[] {
  return reachOfMacro(model, word)
    .pastings.filter((parts) => parts.length === 2 && parts.some((part) => part && hasMacroShape(part)))
    .flatMap(([first, second]) => [...pieces()].map((piece) => (first ?? piece) + (second ?? piece)))
    .flatMap((name) => (isKnownMacro(model, name) ? [{ word: name, place }] : []));
}

const mentionsOf = bulky(
  cachedIn((model, entity: DeclaredEntity): HiddenMentions => {
    const strays = straysIn(entity.file, entity.declaration);
    const analysis = analysisOf(entity);
    const names = analysis.references.filter(({ form }) => form === 'name');
    const asUse = ({ name, place }: Reference): Stray => ({ word: name, place });
    const distinct = (uses: Stray[]): Stray[] => [...new Map(uses.map((use) => [use.word, use])).values()];
    let pieces: Set<string> | undefined;
    const piecesAtHand = () => (pieces ??= piecesIn(analysis, strays));
    const written = distinct([
      ...strays.filter(({ word }) => isKnownMacro(model, word)),
      ...names.filter((reference) => mayBeMacro(reference, analysis)).map(asUse),
    ]);
    const macros = distinct([...written, ...written.flatMap((use) => macrosPastedBy(model, use, piecesAtHand))]);
    const external = names.filter(({ targets, call }) => call && targets[0]?.kind === 'external').map(asUse);
    const isAtHand = (piece: string): boolean =>
      /^\d+$/.test(piece) ||
      keywords.has(piece) ||
      piecesAtHand().has(piece) ||
      macros.some(({ word }) => reachOfMacro(model, word).words.has(piece));
    const macrosMaking = (name: string): Stray[] =>
      macros.filter(({ word }) => {
        const { words, pastings } = reachOfMacro(model, word);
        return words.has(name) || (pastings.length > 0 && canPaste(name, pastings, isAtHand));
      });
    return {
      knownMacros: macros,
      isEmpty: strays.length + macros.length + external.length === 0,
      unknownMacros: [...strays, ...external].filter(({ word }) => isUnknownMacro(model, word)),
      macrosMaking,
      of(name) {
        const stray = strays.find(({ word }) => word === name);
        if (stray) return unanalysed(stray);
        const [macro] = macrosMaking(name);
        return macro && mayUse(macro, name);
      },
    };
  }),
);

export function unanalysed({ word, place }: Stray): Doubt {
  return { reason: `\`${word}\` appears in code that could not be analysed`, place };
}

export function mayUse(macro: Stray, name: string): Doubt {
  return { reason: `the macro \`${macro.word}\` may use \`${name}\``, place: macro.place };
}

/** For a class, this covers its whole body but only the macros of its head: ask for its members too. */
export function hiddenMentionsIn(entity: DeclaredEntity): HiddenMentions {
  return mentionsOf(entity.model, entity);
}
