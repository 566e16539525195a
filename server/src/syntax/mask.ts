import type { Span } from '../text/span';
import { repairBraces } from './brace-repair';
import { foldBrackets } from './brackets';
import { resolveConditionals } from './conditionals';
import { lex, type Lexed, type Skips } from './directives';
import { setOf } from './keywords';
import type { Token } from './lexer';
import { LimitExceeded, limits } from './limits';
import type { Macros } from './macro-roles';
import type { ConditionalBranch } from './source';
import { expandStructuralMacros } from './structural-macros';

export interface MaskedFile extends Lexed {
  /** The kept code, folded. Each token has its offsets in the original text. */
  tokens: Token[];
  branches: ConditionalBranch[];
  damaged: Span[];
  usesCpp: boolean;
}

/** The part of masking that takes the whole file. The rest is done for each declaration and expression. */
export function mask(text: string, macros: Macros, skips?: Skips): MaskedFile {
  if (text.length > limits.fileSize) throw new LimitExceeded('fileSize');
  const lexed = lex(text, skips);
  const { code, branches, dropped: damaged, cppOnly } = resolveConditionals(lexed.code, lexed.directives, text.length);
  const expanded = expandStructuralMacros(code, macros);
  const balanced = repairBraces(expanded, text, damaged);
  const isCpp = usesCpp(code, cppOnly);
  // Both of these go by what is inside the braces too.
  if (lexed.skipped.length > 0 && (balanced !== expanded || !isCpp)) return mask(text, macros);
  return { ...lexed, tokens: foldBrackets(balanced), branches, damaged, usesCpp: isCpp };
}

/** In C these are names, and no other word follows a name. */
const cppBeforeWord = setOf('class namespace using virtual friend typename explicit mutable new delete');

function usesCpp(code: Token[], cppOnly: Span[]): boolean {
  return code.some((token, at) => {
    const [previous, next] = [code[at - 1], code[at + 1]];
    if (!next || token.kind === 'identifier') return false;
    const found =
      (cppBeforeWord.has(token.text) && (next.kind === 'identifier' || next.kind === 'keyword')) ||
      (token.text === 'namespace' && next.text === '{') ||
      (/^(template|\w+_cast)$/.test(token.text) && next.text === '<') ||
      (/^(public|protected|private)$/.test(token.text) && next.text === ':' && code[at + 2]?.kind !== 'number') ||
      (token.text === 'operator' && code[at + 2]?.text === '(' && next.text !== ')') ||
      (token.text === 'operator' && next.text === '(' && code[at + 3]?.text === '(') ||
      (token.text === '::' && next.kind !== 'string' && next.text !== ':' && previous?.kind !== 'string');
    return found && !cppOnly.some(({ start, end }) => start <= token.start && token.start < end);
  });
}
