import { argumentsEnd, expand } from './expansion';
import { keywords } from './keywords';
import { makeToken, type Token } from './lexer';
import { hasMacroShape, type Macros } from './macro-roles';

/** Braces that a macro opened, and how many others were open then. */
interface Opened {
  braces: number;
  depth: number;
}

const braceBalance = (tokens: Token[]) =>
  tokens.reduce((sum, { text }) => sum + Number(text === '{') - Number(text === '}'), 0);

/**
 * Expands the known macros that stand for keywords, attributes or a namespace's brace, before brackets are matched.
 * A closing macro closes whatever the last opening one opened, so the two agree whichever definitions they have.
 */
export function expandStructuralMacros(code: Token[], macros: Macros): Token[] {
  const output: Token[] = [];
  const opened: Opened[] = [];
  let depth = 0;
  const close = (braces: number, start: number, end: number) => {
    for (depth -= braces; braces > 0; braces--) output.push(makeToken('punctuator', '}', start, end));
  };
  for (let at = 0; at < code.length; at++) {
    const token = code[at];
    if (!token) break;
    if (token.text === '{') depth++;
    else if (token.text === '}' && --depth <= (opened.at(-1)?.depth ?? -Infinity)) opened.pop();
    const isShaped = token.kind === 'identifier' && hasMacroShape(token.text);
    const role = isShaped ? macros.roleOf(token.text) : 'unknown';
    if (role === 'unknown' || role === 'other' || role === 'empty') {
      output.push(isShaped && role !== 'empty' ? (keywordByName(code, at, token) ?? token) : token);
      continue;
    }
    const [definition] = macros.definitionsOf(token.text);
    if (!definition || isUsedAsName(code, at)) {
      output.push(token);
      continue;
    }
    const next = definition.parameters ? argumentsEnd(code, at + 1) : at + 1;
    const span = { start: token.start, end: code[next - 1]?.end ?? token.end };
    if (role === 'closer') {
      const last = opened.at(-1);
      const braces = last && last.depth + last.braces === depth ? (opened.pop()?.braces ?? 0) : 0;
      close(braces, span.start, span.end);
      if (braces > 0) at = next - 1;
      else output.push(token);
      continue;
    }
    const tokens =
      role === 'optional-opener' ? undefined : expand(code.slice(at, next), definition, span, macros)?.tokens;
    const braces = braceBalance(tokens ?? []);
    if (role !== 'decoration') opened.push({ braces, depth });
    if (!tokens?.[0]) {
      output.push(token);
      continue;
    }
    tokens[0].startsLine = token.startsLine;
    output.push(...tokens);
    depth += braces;
    at = next - 1;
  }
  const end = code.at(-1)?.end ?? 0;
  close(
    Math.min(
      depth,
      opened.reduce((sum, { braces }) => sum + braces, 0),
    ),
    end,
    end,
  );
  return output;
}

/** A macro from an unseen header that is named after a keyword, and stands where that would: `Q_DECL_OVERRIDE`. */
function keywordByName(code: Token[], at: number, macro: Token): Token | undefined {
  const word = /(?:^|_)(OVERRIDE|FINAL|NOEXCEPT|VIRTUAL|STATIC|CONSTEXPR)$/.exec(macro.text)?.[1]?.toLowerCase();
  const [before, after] = [code[at - 1], code[at + 1]];
  if (!word || !after) return undefined;
  const precedesWord = after.kind === 'identifier' || after.kind === 'keyword' || after.text === '~';
  const followsParameters =
    /^(\)|const|noexcept)$/.test(before?.text ?? '') && (precedesWord || /^[;{=]$/.test(after.text));
  const fits = /^(virtual|static|constexpr)$/.test(word)
    ? precedesWord && code[at + 2]?.text !== ';'
    : followsParameters;
  if (!fits) return undefined;
  const token = makeToken(keywords.has(word) ? 'keyword' : 'identifier', word, macro.start, macro.end);
  token.startsLine = macro.startsLine;
  return token;
}

/** A macro from elsewhere in the workspace may share its name with an enumerator or a member here. */
function isUsedAsName(code: Token[], at: number): boolean {
  const before = code[at - 1]?.text ?? '';
  const after = code[at + 1]?.text ?? '';
  if (/^(\.|->|::)$/.test(before)) return code[at + 1]?.kind !== 'identifier';
  return /^([,({=]|==|!=|case|return)$/.test(before) && /^([,)}=;:]|==|!=)$/.test(after) && before + after !== '{:';
}
