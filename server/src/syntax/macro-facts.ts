// What the body of one macro can do to the code around its use, told from its tokens alone.
import type { Token } from './lexer';
import { hasMacroShape } from './macro-roles';
import { bodyOf, isSelector } from './macros';
import type { MacroDefinition } from './source';
import type { Tokens } from './tokens';

/** The parts that `##` joins. An argument is undefined. */
export type Pasting = readonly (string | undefined)[];

/**
 * - `selects`: it puts an argument, or the code after it, behind `.`, `->` or `::`
 * - `declares`: it may declare a name for the code after it
 * - `lists`: it stands for nothing, or for several items of a list
 * - `unpacks`: it holds a structured binding
 * - `dereferences`: it applies `*`, `[]` or `delete`
 */
export type MacroTrait = 'selects' | 'declares' | 'lists' | 'unpacks' | 'dereferences';

export interface MacroFacts {
  /** The identifiers after `.`, `->` or `::`. */
  selected: string[];
  /** The identifiers in capitals that it calls. */
  called: string[];
  punctuators: string[];
  pastings: Pasting[];
  traits: MacroTrait[];
}

const isWord = (token?: Token) => token?.kind === 'identifier' || token?.kind === 'keyword';
const isStatementWord = (token?: Token) => /^(return|else|do|case|throw|sizeof|new|delete)$/.test(token?.text ?? '');

function pastingsIn(body: Tokens, isParameter: (token: Token) => boolean): Pasting[] {
  const pastings: (string | undefined)[][] = [];
  body.forEach((token, at) => {
    const part = isParameter(token) ? undefined : token.text;
    if (body[at - 1]?.text === '##') pastings.at(-1)?.push(part);
    else if (body[at + 1]?.text === '##') pastings.push([part]);
  });
  return pastings.filter(([first]) => first !== ',');
}

/** Without what stands in brackets. The head of a statement can declare a name for its body, and so is kept. */
function outermost(body: Tokens): Token[] {
  const open: boolean[] = [];
  return body.filter(({ text }, at) => {
    if (text === '(' || text === '[' || text === '{')
      open.push(/^(for|if|while|switch)$/.test(body[at - 1]?.text ?? ''));
    else if (text === ')' || text === ']' || text === '}') open.pop();
    return open.every(Boolean);
  });
}

export function factsOf(macro: MacroDefinition): MacroFacts {
  const body = bodyOf(macro).filter(({ text }, at, all) => text !== 'template' || !isSelector(all[at - 1]));
  const isParameter = ({ text }: Token) =>
    text === '__VA_ARGS__' || !!macro.parameters?.some((name) => name === text || name === `${text}...`);
  const selected = body.filter((token, at) => token.kind === 'identifier' && isSelector(body[at - 1]));
  const outer = outermost(body);
  const isDeclared = (token: Token, at: number): boolean => {
    const before = outer[at - 1];
    if (token.kind !== 'identifier' || !/^[=:;,({]?$/.test(outer[at + 1]?.text ?? '')) return false;
    // `new type arguments`
    if (outer[at - 2]?.text === 'new') return false;
    return (isWord(before) && !isStatementWord(before)) || /^(\*|&|&&|>|const)$/.test(before?.text ?? '');
  };
  const dereferences = ({ text }: Token, at: number): boolean =>
    text === '[' || text === 'delete' || (text === '*' && (!isWord(body[at - 1]) || isStatementWord(body[at - 1])));
  const unpacks = ({ text }: Token, at: number): boolean =>
    text === 'auto' && body.slice(at + 1, at + 4).find((next) => !/^(const|&+)$/.test(next.text))?.text === '[';
  const traits: Record<MacroTrait, boolean> = {
    selects: selected.some(isParameter) || isSelector(body.at(-1)),
    declares: outer.some(isDeclared),
    lists: body.length === 0 || outer.some(({ text }) => text === ',' || text === '__VA_ARGS__'),
    unpacks: body.some(unpacks),
    dereferences: body.some(dereferences),
  };
  const isCalled = (token: Token, at: number): boolean =>
    body[at + 1]?.text === '(' && hasMacroShape(token.text) && !isParameter(token) && body[at - 1]?.text !== '##';
  return {
    selected: selected.map(({ text }) => text),
    called: body.filter((token, at) => isCalled(token, at) && !selected.includes(token)).map(({ text }) => text),
    punctuators: body.flatMap(({ kind, text }) => (kind === 'punctuator' ? text : [])),
    pastings: pastingsIn(body, isParameter),
    traits: (Object.keys(traits) as MacroTrait[]).filter((trait) => traits[trait]),
  };
}
