import { Refusal, type Action } from '../editing/action';
import type { Model } from '../semantics';
import type { SourceFile } from '../index/source-file';
import type { Place } from '../text/span';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** The one text behind hovers, `confidant explain` and the rule reference. Prose is Markdown. */
export interface Explanation {
  /** What is wrong, in one sentence. */
  summary: string;
  why: string;
  /** When a programmer would rightly keep such code. */
  fine: string;
  /** What the rule does not report, or reports only in the `strict` preset. */
  silent?: string;
  /** A complete C++ file that draws this finding. */
  bad: string;
  /** The same file mended. */
  good: string;
  /** The titles of its fixes. */
  fixes?: string[];
  /** A C++ Core Guidelines rule, such as `C.4`. */
  guideline?: string;
}

export interface NumberOption {
  description: string;
  default: number;
  minimum: number;
  maximum?: number;
}

export interface Related {
  place: Place;
  message: string;
}

/** What a rule reports. The place is in the file being checked. */
export interface Problem {
  place: Place;
  /** One sentence, with the user's names in backticks. */
  message: string;
  related?: Related[];
  /** The best first. */
  fixes?: Action[];
  /** The code at the place could go, so editors fade it. */
  unnecessary?: boolean;
  /**
   * A default below the rule's own. A user who sets the rule's severity or options gets all but the `retired`. Those
   * are never shown, and are yielded only so that a comment which silenced them does not count as unused.
   */
  level?: 'info' | 'hint' | 'strict' | 'retired';
}

export function retiredAt(place: Place): Problem {
  return { place, message: '', level: 'retired' };
}

/** By the action's own guards, and within the caller's budget. */
export function goesThrough(fix: Action): boolean {
  try {
    fix.edits();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export interface RuleContext {
  model: Model;
  file: SourceFile;
  /** The configured value of one of this rule's options. */
  option(name: string): number;
  /** If false, problems of the levels `strict` and `retired` go unused, so the rule may save the work. */
  thorough: boolean;
}

export interface Rule {
  id: string;
  /** `strict` is off in the `recommended` preset and a hint in `strict`. */
  severity: Severity | 'strict';
  explanation: Explanation;
  options?: Record<string, NumberOption>;
  check(context: RuleContext): Iterable<Problem>;
}
