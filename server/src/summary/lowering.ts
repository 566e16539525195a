import type { Position, Setting } from '../syntax/declaration-head';
import type { Fragment } from '../syntax/expression-mask';
import { detached, type Token } from '../syntax/lexer';
import { LimitExceeded, limits } from '../syntax/limits';
import type { Macros } from '../syntax/macro-roles';
import type { CppParser, FragmentKind, RetainedTree, SyntaxNode } from '../syntax/parser';
import { compactText, spanOf, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';

/** The state of turning one file's tokens and trees into its summary. */
export class Lowering {
  damaged: Span[] = [];
  /** `#include`s that stand after some code, and so perhaps inside a class or a function. */
  lateIncludes: Span[] = [];
  /** Identifiers that expansions brought in. Each has the span of its macro's use. */
  readonly expandedWords: Token[] = [];
  /** Variables and functions declared so far at namespace scope. */
  readonly values = new Set<string>();
  /** Levels of the summary above the one being made. */
  depth = 0;
  inMacro = false;
  private steps = 0;
  private readonly deadline = performance.now() + limits.parseMilliseconds;

  constructor(
    private readonly parser: CppParser,
    private readonly text: string,
    readonly macros: Macros,
    private readonly retained?: RetainedTree,
  ) {}

  get isTooDeep(): boolean {
    return this.depth > limits.depth;
  }

  setting(position: Position, className?: string): Setting {
    return { position, macros: this.macros, className, values: this.values };
  }

  parse(kind: FragmentKind, fragment: Fragment): SyntaxNode | undefined {
    this.checkTime();
    if (fragment.tokens.length > limits.fragmentTokens) return undefined;
    return this.parser.parse(kind, fragment.spellings, this.retained);
  }

  checkTime(): void {
    if (++this.steps % 64 === 0 && performance.now() > this.deadline) throw new LimitExceeded('parseMilliseconds');
  }

  damage({ start, end }: Span): void {
    this.damaged.push({ start, end });
  }

  /** The tokens as written. */
  textOf(tokens: Tokens): string {
    const { start, end } = spanOf(tokens);
    return this.inMacro ? compactText(tokens) : detached(this.text.slice(start, end));
  }
}
