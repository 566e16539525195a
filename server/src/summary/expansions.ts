import { foldBrackets } from '../syntax/brackets';
import { expand } from '../syntax/expansion';
import type { Token } from '../syntax/lexer';
import { LimitExceeded } from '../syntax/limits';
import type { MacroDefinition } from '../syntax/source';
import { spanOf, unfold, type Tokens } from '../syntax/tokens';
import type { Declaration } from './declarations';
import type { Lowering } from './lowering';

export interface Expansion {
  flat: Token[];
  /** Folded. */
  tokens: Token[];
  /** The macros on the way that have other definitions too. */
  varied: string[];
}

/** Undefined if the use does not fit the definition, or the braces that come out do not match. */
export function expansionOf(use: Tokens, definition: MacroDefinition, lowering: Lowering): Expansion | undefined {
  const expanded = expand(unfold(use), definition, spanOf(use), lowering.macros);
  if (!expanded) return undefined;
  try {
    const tokens = foldBrackets(expanded.tokens);
    if (tokens.some((token) => token.text === '{' || token.text === '}')) return undefined;
    return { flat: expanded.tokens, tokens, varied: expanded.varied };
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** Lowers the tokens of an expansion. If any do not parse, there is no result and no damage. */
export function lowerExpanded<T>(lowering: Lowering, lower: () => T): T | undefined {
  const { damaged, lateIncludes } = lowering;
  Object.assign(lowering, { damaged: [], lateIncludes: [], inMacro: true });
  const result = lower();
  const parsed = lowering.damaged.length === 0;
  Object.assign(lowering, { damaged, lateIncludes, inMacro: false });
  return parsed ? result : undefined;
}

export function markFromMacro(declaration: Declaration): void {
  declaration.fromMacro = true;
  if (declaration.kind === 'friend' && declaration.function) declaration.function.fromMacro = true;
  if (declaration.kind === 'class') for (const label of declaration.labels) label.fromMacro = true;
  if (declaration.kind === 'class' || declaration.kind === 'namespace') declaration.members.forEach(markFromMacro);
}
