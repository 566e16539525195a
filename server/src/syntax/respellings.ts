/**
 * What the parser reads in place of a token that it would refuse or misread. Each stand-in binds as the original does,
 * and the summary takes operators and names from the tokens, never from this text.
 */
export const respellings = {
  /** Any name, literal, lambda or bracketed operand. Names spelled alike let equal shapes share one parse. */
  operand: 'a',
  /** The grammar cannot tell `(T)-x` from `(a)-x`; masking has. */
  cast: '(int)',
  /** Arguments and parameters are parsed one by one, so that a bad one spoils only itself. */
  '()': '()',
  /** `T{a}` binds as a call does. */
  '{}': '()',
  subscript: '[0]',
  dimension: '[]',
  /** An initialiser, default argument, bit-field width, `= default` or function body. */
  tail: '=0',
  /** The grammar reads `-a++` as `(-a)++`. */
  postfix: '[0]',
  /** Template brackets are folded by now, and what is left must not be taken for them. */
  '<': '<=',
  '>': '>=',
  /** The grammar lacks `->*`, and takes `.*` for a member access. */
  '->*': '%',
  '.*': '%',
  /** The grammar lacks `void (A::*)(int)`. */
  '::*': '*',
  /** The grammar gives these the wrong reach. */
  sizeof: '!',
  delete: '!',
  co_await: '!',
  /** The grammar knows these as statements only. They reach as far as an assignment. */
  throw: 'a=',
  co_yield: 'a=',
} as const;

export function respelled(text: string): string {
  return spellings.get(text) ?? text;
}

const spellings: ReadonlyMap<string, string> = new Map(Object.entries(respellings));
