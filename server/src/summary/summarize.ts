import { includeOf, isInclude } from '../syntax/directives';
import type { Token } from '../syntax/lexer';
import { Macros } from '../syntax/macro-roles';
import { definitionOf } from '../syntax/macros';
import { mask } from '../syntax/mask';
import type { CppParser, RetainedTree } from '../syntax/parser';
import type { MacroLookup } from '../syntax/source';
import type { Span } from '../text/span';
import type { FileSummary } from './file-summary';
import { lowerScope } from './lower-scopes';
import { Lowering } from './lowering';
import { RetainedBodies } from './retained-bodies';

export { RetainedTree } from '../syntax/parser';

/** Depends only on the text and on the answers of `lookup`. Throws `LimitExceeded` for a file that must be skipped. */
export function summarize(parser: CppParser, text: string, lookup: MacroLookup, tree?: RetainedTree): FileSummary {
  const macros = new Macros(lookup);
  const lowering = new Lowering(parser, text, macros, tree);
  const file = mask(text, macros);
  if (tree) {
    tree.advance();
    lowering.bodies = RetainedBodies.of(tree);
    lowering.bodies.advance(text, file, macros);
  }
  lowering.lateIncludes = file.directives.filter((directive) => directive.position > 0 && isInclude(directive));
  const declarations = lowerScope(file.tokens, { position: 'namespace', labels: [] }, lowering);
  return {
    declarations,
    includes: file.directives.flatMap((directive) => includeOf(directive) ?? []),
    macros: file.directives.flatMap((directive) => definitionOf(directive.tokens) ?? []),
    branches: file.branches,
    words: file.words,
    strays: straysOf(file.code, lowering.expandedWords),
    damaged: merged([...file.damaged, ...lowering.damaged]),
    suppressionComments: file.suppressionComments,
    usesCpp: file.usesCpp,
  };
}

function straysOf(code: Token[], expanded: Token[]): FileSummary['strays'] {
  const strays = code.filter((token) => token.kind === 'identifier' && !token.accounted && token.text !== 'requires');
  for (const token of new Map(expanded.map((each) => [`${each.start} ${each.text}`, each])).values())
    strays.push(token);
  if (expanded.length > 0) strays.sort((a, b) => a.start - b.start);
  return { words: strays.map((token) => token.text), offsets: strays.map((token) => token.start) };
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
