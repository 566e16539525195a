import { isBalanced } from '../syntax/conditionals';
import type { Skip } from '../syntax/directives';
import type { Token } from '../syntax/lexer';
import { hasMacroShape, type Macros } from '../syntax/macro-roles';
import { meaningsOf } from '../syntax/macros';
import type { MaskedFile } from '../syntax/mask';
import type { RetainedTree } from '../syntax/parser';
import { overlaps, type Span } from '../text/span';
import type { PackedBody } from './expressions';
import type { Lowering } from './lowering';

export interface Stray {
  text: string;
  start: number;
}

/** Its offsets are from the body's start, so it holds wherever the body moves. */
interface Kept extends Skip {
  packed: string;
  depth: number;
  strays: Stray[];
}

const byTree = new WeakMap<RetainedTree, RetainedBodies>();

/** How many characters two texts share at their start, and how many more at their end. */
function sharedEnds(a: string, b: string): [number, number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  while (head < most && a.charCodeAt(head) === b.charCodeAt(head)) head++;
  let tail = 0;
  while (head + tail < most && a.charCodeAt(a.length - 1 - tail) === b.charCodeAt(b.length - 1 - tail)) tail++;
  return [head, tail];
}

/** Whether some tokens leave the brackets around them, and so the reading of the rest of the file, as they find them. */
function isSelfContained(tokens: readonly Token[], macros: Macros): boolean {
  const opensOrCloses = ({ kind, text }: Token): boolean =>
    kind === 'identifier' && hasMacroShape(text) && /opener|closer/.test(macros.roleOf(text));
  return isBalanced(tokens) && !tokens.some(opensOrCloses);
}

export function isStray({ kind, accounted, text }: Token): boolean {
  return kind === 'identifier' && !accounted && text !== 'requires';
}

/** The function bodies of an open file's last version. Those that an edit leaves alone are neither lexed nor lowered. */
export class RetainedBodies {
  /** By their start in the text of the latest version. */
  kept = new Map<number, Kept>();
  private text = '';
  private macros?: Macros;
  /** The rest is about the reading that is under way. */
  private reused = new Map<number, Kept>();
  private lowered: { body: PackedBody; depth: number }[] = [];
  private isInBody = false;
  /** Directives and repairs: a body that holds one may be read differently although its text is the same. */
  private irregular: Span[] = [];

  static of(tree: RetainedTree): RetainedBodies {
    const bodies = byTree.get(tree) ?? new RetainedBodies();
    byTree.set(tree, bodies);
    return bodies;
  }

  /** Starts a version. What is kept holds only if every macro that was asked about still means the same. */
  advance(text: string, macros: Macros): void {
    const asked = [...(this.macros?.asked ?? [])];
    // Asking again carries the names over, so half-typed ones pile up until they are cleared.
    const holds =
      asked.length < text.length / 8 + 2000 &&
      asked.every(([name, before]) => meaningsOf(macros.definitionsOf(name)) === meaningsOf(before));
    const [head, tail] = sharedEnds(this.text, text);
    const moved = new Map<number, Kept>();
    for (const [start, body] of holds ? this.kept : []) {
      if (start + body.length <= head) moved.set(start, body);
      else if (start >= this.text.length - tail) moved.set(start + text.length - this.text.length, body);
    }
    this.kept = moved;
    this.text = text;
    this.macros = macros;
  }

  startReading({ damaged, directives, suppressionComments }: MaskedFile): void {
    this.reused = new Map();
    this.lowered = [];
    this.isInBody = false;
    this.irregular = [...damaged, ...directives, ...suppressionComments];
  }

  reuseOr(braces: Token, lowering: Lowering, lower: () => PackedBody): PackedBody {
    const { start, end } = braces;
    if (this.isInBody || lowering.inMacro || this.irregular.some((span) => overlaps(span, braces))) return lower();
    const kept = this.kept.get(start);
    if (kept?.length === end - start && kept.depth === lowering.depth) {
      this.reused.set(start, kept);
      return { start, end, packed: kept.packed };
    }
    const sideEffects = () => lowering.damaged.length + lowering.expandedWords.length;
    const before = sideEffects();
    this.isInBody = true;
    const body = lower();
    this.isInBody = false;
    if (sideEffects() === before) this.lowered.push({ body, depth: lowering.depth });
    return body;
  }

  isReused(start: number): boolean {
    return this.reused.has(start);
  }

  /** Keeps the bodies of a reading that is complete, and returns the strays of all of its code. */
  finishReading(code: readonly Token[], macros: Macros): Stray[] {
    const lowered = new Map(this.lowered.map((each) => [each.body.start, each]));
    const strays: Stray[] = [];
    this.kept = this.reused;
    for (let at = 0, token; (token = code[at]); at++) {
      if (isStray(token)) strays.push(token);
      if (token.text !== '{') continue;
      const { start } = token;
      const [kept, fresh] = [this.reused.get(start), lowered.get(start)];
      const end = kept ? start + kept.length : (fresh?.body.end ?? start);
      let last = at;
      while ((code[last + 1]?.start ?? end) < end) last++;
      if (kept) {
        for (const stray of kept.strays) strays.push({ text: stray.text, start: start + stray.start });
        at = last;
      } else if (fresh) this.keep(code.slice(at, last + 1), fresh.body, fresh.depth, macros);
    }
    return strays;
  }

  private keep(tokens: Token[], { start, end, packed }: PackedBody, depth: number, macros: Macros): void {
    if (tokens.at(-1)?.text !== '}' || !isSelfContained(tokens, macros)) return;
    const words = tokens.filter(({ kind }) => kind === 'identifier' || kind === 'keyword').map(({ text }) => text);
    const strays = tokens.filter(isStray).map((token) => ({ text: token.text, start: token.start - start }));
    this.kept.set(start, { length: end - start, words: [...new Set(words)], packed, depth, strays });
  }
}
