import type { TemplateTokens } from '../syntax/declaration-head';
import type { Token } from '../syntax/lexer';
import { indexOfText, isAngles, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import type { TemplateHead, TemplateParameter } from './declarations';
import { lowerExpression } from './lower-expressions';
import { lowerName, lowerTemplateArgument } from './lower-names';
import { lowerParameter } from './lower-types';
import type { Lowering } from './lowering';

function lowerTemplateParameter(tokens: Tokens, list: Token, lowering: Lowering): TemplateParameter {
  const equals = indexOfText(tokens, '=');
  const isTemplate = tokens[0]?.text === 'template' && isAngles(tokens[1]);
  const [key, ...rest] = tokens.slice(isTemplate ? 2 : 0, equals);
  const pack = rest[0]?.text === '...' && rest.shift();
  const name = rest[0];
  const parameter: TemplateParameter = { kind: isTemplate ? 'template' : 'type', ...spanOf(tokens) };
  const isKey = key?.text === 'class' || key?.text === 'typename';
  if (isKey && (!name || name.kind === 'identifier')) {
    if (name) parameter.name = lowerName(name, lowering);
    if (pack) parameter.pack = true;
  } else {
    const value = lowerParameter(tokens.slice(0, Math.max(1, equals)), lowering);
    parameter.kind = 'value';
    parameter.type = value.type;
    if (value.name) parameter.name = value.name;
    if (value.type.pack) parameter.pack = true;
  }
  if (equals < tokens.length) parameter.default = lowerTemplateArgument(tokens.slice(equals + 1), lowering, list);
  return parameter;
}

export function lowerTemplateHead({ keyword, parameters, requires }: TemplateTokens, lowering: Lowering): TemplateHead {
  const head: TemplateHead = {
    start: keyword.start,
    end: (requires.at(-1) ?? parameters).end,
    parameters: splitAt(parameters.inner, ',')
      .filter((tokens) => tokens.length > 0)
      .map((tokens) => lowerTemplateParameter(tokens, parameters, lowering)),
  };
  if (requires.length > 0) head.requires = lowerExpression(requires, lowering);
  return head;
}
