// Tells template brackets from comparisons. The grammar cannot: it reads `o.get<0>(x)` as two comparisons.
import { builtinTypeWords, castWords, setOf } from './keywords';
import { makeToken, type Token } from './lexer';
import { LimitExceeded, limits } from './limits';
import { hasMacroShape } from './macro-roles';
import { foldNames } from './names';
import { isLiteral, isParens, isSquares, type Tokens } from './tokens';

interface Candidate {
  at: number;
  /** Follows `template` or a cast. */
  sure: boolean;
  /** Has space on both sides, as a comparison usually does. */
  spaced: boolean;
}

/** Pairs of token indexes. A `>>` may close two. */
type Matches = [open: number, close: number][];

const neverInArguments = setOf('; += -= *= /= %= &= |= ^= <<= return case');
const startsOnlyOperands = setOf('! ~ - + ++ -- this sizeof alignof nullptr true false new');
const typeIntroducers = setOf('typename typedef struct class const');
const expressionSigns = setOf('|| && ? . -> == != <= >= < and or');

function isSpaced(tokens: Tokens, at: number): { before: boolean; after: boolean } {
  const previous = tokens[at - 1];
  const token = tokens[at];
  const next = tokens[at + 1];
  return { before: (token?.start ?? 0) > (previous?.end ?? 0), after: (next?.start ?? 0) > (token?.end ?? 0) };
}

function candidateAt(tokens: Tokens, at: number): Candidate | undefined {
  const previous = tokens[at - 1];
  if (!previous) return undefined;
  const opensLambda = isSquares(previous) && /^(class|typename)$/.test(tokens[at + 1]?.text ?? '');
  const sure = opensLambda || previous.text === 'template' || castWords.has(previous.text);
  const { before, after } = isSpaced(tokens, at);
  const isMadeName =
    isParens(previous) && hasMacroShape(tokens[at - 2]?.text ?? '') && (!before || tokens[at]?.startsLine);
  if (!sure && !isMadeName && previous.kind !== 'identifier' && previous.kind !== 'operator') return undefined;
  const spaced = !sure && before && after && !tokens[at + 1]?.startsLine && !tokens[at]?.startsLine;
  return { at, sure: sure || tokens[at - 2]?.text === 'template', spaced };
}

function closesTemplate(tokens: Tokens, open: Candidate, close: number, inParentheses: boolean): boolean {
  const next = tokens[close + 1];
  if (open.sure || close === open.at + 1 || !next || next.text === '::') return true;
  const { before, after } = isSpaced(tokens, close);
  const first = tokens[open.at + 1]?.text ?? '';
  if ((builtinTypeWords.has(first) || first === 'const') && tokens[open.at + 2]?.kind !== 'group') return true;
  // `size_v<T> - 1`
  if ((next.text === '+' || next.text === '-') && !open.spaced && !before && after) return true;
  if (isLiteral(next) || startsOnlyOperands.has(next.text) || castWords.has(next.text)) return false;
  // `a < b && c > int(d)`
  if (open.spaced && builtinTypeWords.has(next.text) && isParens(tokens[close + 2])) return false;
  if (next.kind !== 'identifier' && !isParens(next) && next.text !== '*' && next.text !== '&') return true;
  const lead = tokens[open.at - 2]?.text ?? '';
  if ((lead === '.' || (lead === '->' && open.spaced)) && !isParens(next)) return false;
  if (typeIntroducers.has(lead) || tokens[close]?.startsLine || tokens[open.at + 1]?.startsLine) return true;
  let hasType = lead === '::' && !open.spaced;
  let hasExpression = false;
  let hasComma = false;
  let hasAccess = false;
  for (let at = open.at + 1; at < close && at < open.at + limits.fragmentTokens; at++) {
    const text = tokens[at]?.text ?? '';
    const following = tokens[at + 1]?.text ?? '';
    if (text === ',') hasComma = true;
    else if (text === '>' || text === '>>' || text === 'typename' || builtinTypeWords.has(text)) hasType = true;
    else if (text === '::') hasType ||= !open.spaced;
    else if (text === '.' || text === '->' || text === ':') hasAccess = true;
    else if (expressionSigns.has(text) && !/^(,|>+|\.\.\.)$/.test(following)) hasExpression ||= text !== '<';
  }
  if (hasExpression || hasAccess) return open.spaced ? !before : (hasType && !hasAccess) || (after && !before);
  return !(inParentheses && hasComma && open.spaced && before && after && !hasType);
}

/** Matches the brackets from `from` up to the end of a statement. */
function matchRun(tokens: Tokens, from: number, inParentheses: boolean, allowSpaced: boolean) {
  const matches: Matches = [];
  const open: Candidate[] = [];
  let matchedSpaced = false;
  let at = from;
  for (; at < tokens.length && (at === from || open.length > 0); at++) {
    const token = tokens[at];
    if (!token || token.kind === 'identifier') continue;
    const { text } = token;
    if (neverInArguments.has(text) || (text === '=' && !open.some((each) => each.sure))) break;
    if (text === '<') {
      const candidate = candidateAt(tokens, at);
      if (candidate && (allowSpaced || !candidate.spaced)) open.push(candidate);
      continue;
    }
    for (let count = closerCount(tokens, at, open); count > 0;) {
      const top = open.pop();
      if (!top) break;
      if (count === 2 || closesTemplate(tokens, top, at, inParentheses)) {
        if (open.length >= limits.nesting) throw new LimitExceeded('nesting');
        matches.push([top.at, at]);
        matchedSpaced ||= top.spaced;
        count--;
      }
    }
  }
  return { matches, end: at, stolen: matchedSpaced && open.some((each) => !each.spaced) };
}

function closerCount(tokens: Tokens, at: number, open: Candidate[]): number {
  const text = tokens[at]?.text;
  if (text === '>') return 1;
  if (text === '>=') return open[0]?.sure && open.length > 1 && !isSpaced(tokens, at).before ? 1 : 0;
  if (text !== '>>' || open.length < 2 || isLiteral(tokens[at + 1])) return 0;
  return open.at(-1)?.spaced && open.at(-2)?.spaced && tokens[at + 1]?.kind === 'identifier' ? 0 : 2;
}

/** Folds each template's `<...>` on one bracket level into a group. */
export function foldAngles(tokens: Token[], inParentheses: boolean): Token[] {
  const roles = new Int8Array(tokens.length);
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at]?.text !== '<') continue;
    let run = matchRun(tokens, at, inParentheses, true);
    // In `enable_if<N < 2, T>` the comparison took the template's bracket.
    if (run.stolen) run = matchRun(tokens, at, inParentheses, false);
    for (const [open, close] of run.matches) {
      roles[open] = 1;
      roles[close] = (roles[close] ?? 0) - 1;
    }
    at = Math.max(at, run.end - 1);
  }
  const output: Token[] = [];
  const open: number[] = [];
  tokens.forEach((token, at) => {
    const role = roles[at] ?? 0;
    if (role > 0) open.push(output.length);
    if (role >= 0) return void output.push(token);
    // A token that a macro made has the macro's span, which cannot be split.
    const endOf = (count: number) => (token.end - token.start === token.text.length ? token.start + count : token.end);
    for (let count = 1; count <= -role; count++) {
      const [opener, ...inner] = output.splice(open.pop() ?? 0);
      output.push(makeToken('group', '<>', opener?.start ?? 0, endOf(count), foldNames(inner)));
    }
    const rest = token.text.slice(-role);
    if (rest) output.push(makeToken('punctuator', rest, Math.max(token.start, token.end - rest.length), token.end));
  });
  return output;
}
