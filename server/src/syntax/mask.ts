import type { Span } from '../text/span';
import { repairBraces } from './brace-repair';
import { foldBrackets } from './brackets';
import { resolveConditionals } from './conditionals';
import { conflictsIn } from './conflicts';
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
  conflicts: Span | undefined;
  usesCpp: boolean;
}

/** The part of masking that takes the whole file. The rest is done for each declaration and expression. */
export function mask(text: string, macros: Macros, skips?: Skips): MaskedFile {
  if (text.length > limits.fileSize) throw new LimitExceeded('fileSize');
  const lexed = lex(text, skips);
  const { code, branches, dropped: damaged, cppOnly } = resolveConditionals(lexed.code, lexed.directives, text.length);
  const conflicts = conflictsIn(text);
  for (const span of lexed.doubtful) damaged.push(span);
  if (conflicts) damaged.push(conflicts);
  const expanded = expandStructuralMacros(text.includes('<<<') ? withoutLaunches(code) : code, macros);
  const balanced = repairBraces(expanded, text, damaged);
  const isCpp = usesCpp(code, cppOnly);
  // Both of these go by what is inside the braces too.
  if (lexed.skipped.length > 0 && (balanced !== expanded || !isCpp)) return mask(text, macros);
  return { ...lexed, tokens: foldBrackets(balanced), branches, damaged, conflicts, usesCpp: isCpp };
}

/** CUDA's `kernel<<<blocks, threads>>>(a)` is read as a call. The names between the brackets become strays. */
function withoutLaunches(code: Token[]): Token[] {
  const kept: Token[] = [];
  let open = -1;
  code.forEach((token, at) => {
    const [previous, next] = [code[at - 1], code[at + 1]];
    kept.push(token);
    if (token.text === '<<' && next?.text === '<' && previous?.text !== 'operator') open = kept.length - 1;
    else if (token.text === ';') open = -1;
    else if (open >= 0 && token.text.startsWith('>') && previous?.text === '>>' && next?.text === '(') {
      kept.length = open;
      open = -1;
    }
  });
  return kept;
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
