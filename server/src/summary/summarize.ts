import { includeOf, isInclude, operandsOfPragma } from '../syntax/directives';
import { isScopeOperatorAt, type Token } from '../syntax/lexer';
import { Macros } from '../syntax/macro-roles';
import { definitionOf } from '../syntax/macros';
import { mask, type MaskedFile } from '../syntax/mask';
import type { CppParser, RetainedTree } from '../syntax/parser';
import type { MacroLookup } from '../syntax/source';
import type { Span } from '../text/span';
import type { Declaration } from './declarations';
import type { FileSummary } from './file-summary';
import { lowerScope } from './lower-scopes';
import { Lowering } from './lowering';
import { isStray, RetainedBodies, type Stray } from './retained-bodies';

export { RetainedTree } from '../syntax/parser';

/** Depends only on the text and on the answers of `lookup`. Throws `LimitExceeded` for a file that must be skipped. */
export function summarize(parser: CppParser, text: string, lookup: MacroLookup, tree?: RetainedTree): FileSummary {
  const macros = new Macros(lookup, text);
  const bodies = tree && RetainedBodies.of(tree);
  tree?.advance();
  bodies?.advance(text, macros);
  const read = (file: MaskedFile) => {
    const lowering = new Lowering(parser, text, macros, tree, bodies);
    bodies?.startReading(file);
    return { file, lowering, declarations: lowerFile(file, lowering) };
  };
  const quick = read(mask(text, macros, bodies?.kept));
  // An edit elsewhere can turn a function's body into something else, whose tokens are then needed.
  const holds = quick.file.skipped.every((start) => bodies?.isReused(start));
  const { file, lowering, declarations } = holds ? quick : read(mask(text, macros));
  const strays = bodies?.finishReading(file.code, macros) ?? file.code.filter(isStray);
  return {
    declarations,
    includes: file.directives.flatMap((directive) => includeOf(directive) ?? []),
    macros: file.directives.flatMap((directive) => definitionOf(directive.tokens) ?? []),
    branches: file.branches,
    words: file.words,
    strays: straysOf(strays, [...lowering.expandedWords, ...file.directives.flatMap(operandsOfPragma)], text),
    damaged: merged([...file.damaged, ...lowering.damaged]),
    suppressionComments: file.suppressionComments,
    conflicts: file.conflicts ? [file.conflicts] : [],
    usesCpp: file.usesCpp,
    packs: file.directives.some(({ name, tokens }) => name === 'pragma' && tokens[2]?.text === 'pack'),
  };
}

function lowerFile(file: MaskedFile, lowering: Lowering): Declaration[] {
  lowering.lateIncludes = file.directives.filter((directive) => directive.position > 0 && isInclude(directive));
  return lowerScope(file.tokens, { position: 'namespace', labels: [] }, lowering);
}

function straysOf(strays: Stray[], expanded: Token[], text: string): FileSummary['strays'] {
  for (const token of new Map(expanded.map((each) => [`${each.start} ${each.text}`, each])).values())
    strays.push(token);
  if (expanded.length > 0) strays.sort((a, b) => a.start - b.start);
  const qualifiers = strays.filter((stray) => isScopeOperatorAt(text, stray.start + stray.text.length));
  const startOf = ({ start }: Stray) => start;
  return {
    words: strays.map((stray) => stray.text),
    offsets: strays.map(startOf),
    qualifiers: qualifiers.map(startOf),
  };
}

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}
