// Whether a macro does no more with an argument than look at its value.

import { definitionsOfMacro, isKnownMacro, type Model } from '../../semantics';
import type { Token } from '../../syntax/lexer';
import { bodyOf } from '../../syntax/macros';

const assertion =
  /^(assert|Q(COMPARE|VERIFY2?)|([A-Z\d]+_)*[A-Z]*(ASSERT|EXPECT|CHECK|REQUIRE|VERIFY)(_(EQ|NE|[LG][TE]|TRUE|FALSE|NEAR|THAT|X|(NOT_?)?NULL|EQUALS?|STR(CASE)?(EQ|NE)|(FLOAT|DOUBLE)_EQ|(STRING|DOUBLES)_EQUAL|MESSAGE))*)$/;
const reading = /^([=!<>]=|[<>+/%|^!?-]|&&|\|\|)$/;
const writing = /^(([-+*/%&|^]|<<|>>)?=|\+\+|--|\.|->|\[|##)$/;

/** Named like the assertions of the common test frameworks, which compare values and quote them only when they fail. */
export function isAssertion(macro: string): boolean {
  return assertion.test(macro);
}

/** The tokens on both sides of one, past the parentheses that hold nothing else. */
function neighboursOf(tokens: readonly Token[], at: number): [string, string] {
  let reach = 1;
  const isCall = (): boolean => /^(identifier|keyword)$/.test(tokens[at - reach - 1]?.kind ?? '');
  while (tokens[at - reach]?.text === '(' && tokens[at + reach]?.text === ')' && !isCall()) reach++;
  const keyword =
    tokens[at - reach]?.text === '(' && tokens[at + reach]?.text === ')' ? tokens[at - reach - 1] : undefined;
  return [
    /^(if|while)$/.test(keyword?.text ?? '') ? '!' : (tokens[at - reach]?.text ?? ''),
    tokens[at + reach]?.text ?? '',
  ];
}

export function onlyReadsArgument(model: Model, macro: string, position: number): boolean {
  if (!isKnownMacro(model, macro)) return isAssertion(macro);
  return definitionsOfMacro(model, macro).every((definition) => {
    const parameter = definition.parameters?.[position];
    if (!parameter || parameter.endsWith('...')) return isAssertion(macro);
    const tokens = bodyOf(definition);
    return tokens.every(({ text }, at) => {
      if (text !== parameter) return true;
      const [before, after] = neighboursOf(tokens, at);
      if (writing.test(after) || /^(&|\+\+|--|>>|\.|->|::|##)$/.test(before)) return false;
      return before === '#' || reading.test(before) || reading.test(after) || isAssertion(macro);
    });
  });
}
