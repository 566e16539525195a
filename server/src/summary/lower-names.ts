import { readingOf } from '../syntax/classify';
import type { Token } from '../syntax/lexer';
import { isAngles, isName, spanOf, splitAt, type Tokens } from '../syntax/tokens';
import { lowerExpression } from './lower-expressions';
import { tryType } from './lower-types';
import type { Lowering } from './lowering';
import type { Name, TemplateArgument } from './names';

/** Every `Name` is made here, which takes its identifier off the list of strays. Never make one and drop it. */
export function lowerName(token: Token, lowering: Lowering): Name {
  if (token.kind !== 'name') return lowerPart(token);
  let name: Name | undefined;
  lowering.depth += token.inner.length >> 1;
  for (const part of token.inner) {
    if (part.text === '::') continue;
    if (name && isAngles(part)) {
      name.args = splitAt(part.inner, ',').map((argument) => lowerTemplateArgument(argument, lowering, part));
      name.argsEnd = part.end;
      continue;
    }
    const qualifier = name;
    name = lowerPart(part);
    if (qualifier) name.qualifier = qualifier;
    if (qualifier && qualifier.text !== 'std') lowering.selected?.add(name.text);
    else if (token.inner[0]?.text === '::') name.global = true;
  }
  lowering.depth -= token.inner.length >> 1;
  return name ?? lowerPart(token);
}

function lowerPart(part: Token): Name {
  part.accounted = true;
  // The identifier of `~Widget` or `operator""_km` is part of the name. A conversion's type is not.
  const word = part.kind === 'operator' && /^(~|operator")/.test(part.text) ? part.inner.at(-1) : undefined;
  if (word) word.accounted = true;
  return {
    start: part.start,
    end: part.end,
    text: part.text,
    qualifier: undefined,
    global: undefined,
    args: undefined,
    argsEnd: undefined,
  };
}

export function lowerTemplateArgument(tokens: Tokens, lowering: Lowering, list: Token): TemplateArgument {
  const first = tokens[0];
  if (!first) return { kind: 'opaque', start: list.start, end: list.end };
  const type = (tokens.length === 1 && isName(first)) || readingOf(tokens) !== 'expression';
  return (
    (type ? tryType(tokens, lowering) : undefined) ?? {
      kind: 'value',
      ...spanOf(tokens),
      value: lowerExpression(tokens, lowering),
    }
  );
}

/** The names in `[[gnu::unused]]`, `__attribute__((__unused__))` and the like, given their tokens. */
export function attributeNames(tokens: Tokens): string[] {
  const names = new Set<string>();
  tokens.forEach((token, at) => {
    if (token.kind !== 'group' || /^(alignas|_Alignas)$/.test(tokens[at - 1]?.text ?? '')) return;
    const only = token.inner[0];
    for (const item of splitAt(only?.kind === 'group' ? only.inner : token.inner, ',')) {
      const name = item[0]?.text === 'using' ? item[3] : item[0];
      if (!name) continue;
      for (const part of [name, ...name.inner]) part.accounted = true;
      names.add(name.text.replace(/^__|__$/g, ''));
    }
  });
  return [...names];
}
