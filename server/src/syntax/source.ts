import type { Span } from '../text/span';

/** The span is the whole directive. */
export interface Include extends Span {
  target: string;
  angled?: true;
}

/** The span is the whole directive. */
export interface MacroDefinition extends Span {
  name: string;
  /** Absent for an object-like macro. A variadic one ends in `...` or `name...`. */
  parameters?: string[];
  /** Without comments and line continuations. */
  body: string;
}

/** The text between two directives of one `#if` group. An include guard is not a branch. */
export interface ConditionalBranch extends Span {
  /** The offset of the group's `#if`, shared by its branches. */
  group: number;
  /** The opening directive with white space collapsed: `ifdef NDEBUG`, `else`. */
  condition: string;
}

export interface Comment extends Span {
  text: string;
  /** No code precedes it on its line. */
  standsAlone: boolean;
}

/** The distinct definitions that the workspace and the config give a name; none if it is no known macro. */
export type MacroLookup = (name: string) => readonly MacroDefinition[];
