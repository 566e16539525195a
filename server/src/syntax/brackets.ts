import { foldAngles } from './angles';
import { makeToken, type Token } from './lexer';
import { LimitExceeded, limits } from './limits';
import { foldNames, foldOperatorNames } from './names';

const pairs: Record<string, string> = { ')': '()', ']': '[]', '}': '{}' };

function foldLevel(tokens: Token[], inParentheses: boolean): Token[] {
  let hasOperator = false;
  let hasAngle = false;
  let hasScope = false;
  for (const { kind, text } of tokens) {
    if (kind === 'keyword') {
      hasOperator ||= text === 'operator';
      hasScope ||= text === 'template';
    } else if (kind === 'punctuator') {
      hasAngle ||= text === '<';
      hasScope ||= text === '::' || text === '~';
    }
  }
  if (hasOperator) tokens = foldOperatorNames(tokens);
  if (hasAngle) tokens = foldAngles(tokens, inParentheses);
  return hasOperator || hasAngle || hasScope ? foldNames(tokens) : tokens;
}

/**
 * Folds each pair of brackets into a group, and within it each name into one token. A bracket without a partner
 * inside the same braces stays a plain token, and spoils only the statement that holds it.
 */
export function foldBrackets(tokens: readonly Token[]): Token[] {
  const output: Token[] = [];
  const open: number[] = [];
  const innermost = () => output[open[open.length - 1] ?? -1];
  for (const token of tokens) {
    const { kind, text } = token;
    if (kind !== 'punctuator') {
      output.push(token);
      continue;
    }
    if (text === '(' || text === '{' || text === '[') {
      if (open.push(output.length) > limits.nesting) throw new LimitExceeded('nesting');
    } else if (text === ')' || text === '}' || text === ']') {
      const pair = pairs[text] ?? '';
      while (text === '}' && open.length > 0 && innermost()?.text !== '{') open.pop();
      const opener = open.length > 0 ? innermost() : undefined;
      if (opener && pair.startsWith(opener.text)) {
        const at = open.pop() ?? 0;
        const inner = foldLevel(output.splice(at + 1), text === ')');
        const group = makeToken('group', pair, opener.start, token.end, inner);
        group.startsLine = opener.startsLine;
        output[at] = group;
        continue;
      }
    }
    output.push(token);
  }
  return foldLevel(output, false);
}
