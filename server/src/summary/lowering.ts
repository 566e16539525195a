import type { Position, Setting } from '../syntax/declaration-head';
import type { Fragment } from '../syntax/expression-mask';
import { detached, type Token } from '../syntax/lexer';
import { LimitExceeded, limits } from '../syntax/limits';
import type { Macros } from '../syntax/macro-roles';
import type { CppParser, FragmentKind, RetainedTree, SyntaxNode } from '../syntax/parser';
import { compactText, spanOf, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import type { RetainedBodies } from './retained-bodies';

/** The state of turning one file's tokens and trees into its summary. */
export class Lowering {
  damaged: Span[] = [];
  /** `#include`s that stand after some code, and so perhaps inside a class or a function. */
  lateIncludes: Span[] = [];
  /** Identifiers that expansions brought in. Each has the span of its macro's use. */
  readonly expandedWords: Token[] = [];
  /** The selections of the body that is being lowered. */
  selected?: Set<string>;
  /** Its cues. */
  cues?: Set<string>;
  /** Variables and functions declared so far at namespace scope. */
  readonly values = new Set<string>();
  /** Levels of the summary above the one being made. */
  depth = 0;
  inMacro = false;
  private steps = 0;
  private readonly started = performance.now();
  private usage?: NodeJS.CpuUsage;

  constructor(
    private readonly parser: CppParser,
    private readonly text: string,
    readonly macros: Macros,
    /** These two are only for an open file. */
    private readonly retained?: RetainedTree,
    readonly bodies?: RetainedBodies,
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

  /** Time in which the process did not run, on a busy or sleeping machine, is not the file's fault. */
  checkTime(): void {
    if (++this.steps % 64 !== 0) return;
    const elapsed = performance.now() - this.started;
    // Reading the processor's time is a system call, which a file that takes its usual few milliseconds is spared.
    if (elapsed > 200) this.usage ??= process.cpuUsage();
    if (elapsed < limits.parseMilliseconds) return;
    const { user, system } = process.cpuUsage(this.usage);
    if ((user + system) / 1000 > limits.parseMilliseconds) throw new LimitExceeded('parseMilliseconds');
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
