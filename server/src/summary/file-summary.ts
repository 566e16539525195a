import type { Comment, ConditionalBranch, Include, MacroDefinition } from '../syntax/source';
import type { Span } from '../text/span';
import type { Declaration } from './declarations';

/** Plain, serialisable facts about one file's text. It does not depend on the file's path. */
export interface FileSummary {
  /** Those of every `#if` branch that could be parsed, in source order. */
  declarations: Declaration[];
  includes: Include[];
  macros: MacroDefinition[];
  branches: ConditionalBranch[];
  /** Every distinct identifier outside comments and literals, directives and unparsed text included. Sealed as keys only. */
  words: string[];
  /**
   * Every identifier outside directives that no `Name` in `declarations` accounts for: masked macros and their
   * arguments, dropped `#if` branches, unparsed text. Each may be a use of anything so named. In source order.
   */
  strays: {
    words: string[];
    offsets: number[];
    /** The offsets of those that `::` follows. */
    qualifiers: number[];
  };
  /** Text that did not parse or was dropped with an `#if` branch, where even nameless uses may hide. In source order. */
  damaged: Span[];
  /** Comments that contain `confidant-ignore` or `NOLINT`. */
  suppressionComments: Comment[];
  /** Uses something that C lacks, such as `class`, `namespace`, `template` or `::`, outside `#ifdef __cplusplus`. */
  usesCpp: boolean;
  /** From the first merge conflict marker through the last: one span, or none. */
  conflicts: Span[];
  /** Has a `#pragma pack`. */
  packs: boolean;
}
