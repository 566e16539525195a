import type { Type } from './types';

/** An argument. What is absent is not known. */
export interface Operand {
  type: Type;
  category?: 'lvalue' | 'rvalue';
  /** The literal `0`, or `NULL`. */
  isZero?: boolean;
  /** The items of a braced list. */
  items?: readonly Operand[];
}

export const Rank = { exact: 0, promotion: 1, conversion: 2, user: 3, ellipsis: 4, none: 5 } as const;

/** How well an argument converts: between `best` and `worst`, for all that the model cannot know. */
export interface Conversion {
  best: number;
  worst: number;
  /** Orders the conversions of pointers and classes within one rank: the lower wins. */
  detour: number | undefined;
}

/** One argument's way to one parameter. */
export interface Passing extends Conversion {
  parameter: Type | undefined;
}

export const between = (best: number, worst: number, detour?: number): Conversion => ({ best, worst, detour });
export const surely = (rank: number, detour?: number): Conversion => between(rank, rank, detour);
export const perhaps = (rank: number): Conversion => between(rank, Rank.none);

export const identity = surely(Rank.exact, 0);
export const impossible = surely(Rank.none);
export const undecided = perhaps(Rank.exact);

export function passing({ best, worst, detour }: Conversion, parameter?: Type): Passing {
  return { best, worst, detour, parameter };
}
