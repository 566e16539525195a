import type { Token } from '../syntax/lexer';
import type { Macros } from '../syntax/macro-roles';
import type { MaskedFile } from '../syntax/mask';
import type { RetainedTree } from '../syntax/parser';
import type { MacroDefinition } from '../syntax/source';
import type { Tokens } from '../syntax/tokens';
import { overlaps, type Span } from '../text/span';
import type { PackedBody } from './expressions';
import type { Lowering } from './lowering';

interface Kept {
  /** Its offsets are relative, so it holds wherever the body moves. */
  packed: string;
  depth: number;
  /** From the body's start. */
  strays: Set<number>;
}

const byTree = new WeakMap<RetainedTree, RetainedBodies>();

const meaningOf = (definitions: readonly MacroDefinition[]) =>
  definitions.map(({ parameters, body }) => `${parameters?.join()}\n${body}`).join('\n');

function forEachIdentifier(tokens: Tokens, visit: (identifier: Token) => void): void {
  for (const token of tokens) {
    if (token.kind === 'identifier') visit(token);
    else if (token.inner.length > 0) forEachIdentifier(token.inner, visit);
  }
}

/** The function bodies of an open file's last version, by their text. An edit lowers only those that it changed. */
export class RetainedBodies {
  private previous = new Map<string, Kept>();
  private current = new Map<string, Kept>();
  private macros?: Macros;
  private text = '';
  /** Directives and repairs: a body that holds one may be read differently although its text is the same. */
  private irregular: Span[] = [];

  static of(tree: RetainedTree): RetainedBodies {
    const bodies = byTree.get(tree) ?? new RetainedBodies();
    byTree.set(tree, bodies);
    return bodies;
  }

  /** Starts a version. What is kept holds only if every macro that was asked about still means the same. */
  advance(text: string, file: MaskedFile, macros: Macros): void {
    const asked = [...(this.macros?.asked ?? [])];
    // Asking again carries the names over, so half-typed ones pile up until they are cleared.
    const holds =
      asked.length < file.words.length + 2000 &&
      asked.every(([name, before]) => meaningOf(macros.definitionsOf(name)) === meaningOf(before));
    this.previous = holds ? this.current : new Map();
    this.current = new Map();
    this.macros = macros;
    this.text = text;
    this.irregular = [...file.damaged, ...file.directives];
  }

  reuseOr(braces: Token, lowering: Lowering, lower: () => PackedBody): PackedBody {
    const { start, end } = braces;
    if (lowering.inMacro || this.irregular.some((span) => overlaps(span, braces))) return lower();
    const key = this.text.slice(start, end);
    const kept = this.previous.get(key);
    if (kept?.depth === lowering.depth) {
      forEachIdentifier(braces.inner, (token) => (token.accounted = !kept.strays.has(token.start - start)));
      this.current.set(key, kept);
      return { start, end, packed: kept.packed };
    }
    const sideEffects = () => lowering.damaged.length + lowering.expandedWords.length;
    const before = sideEffects();
    const body = lower();
    if (sideEffects() > before) return body;
    const strays = new Set<number>();
    forEachIdentifier(braces.inner, (token) => token.accounted || strays.add(token.start - start));
    this.current.set(key, { packed: body.packed, depth: lowering.depth, strays });
    return body;
  }
}
