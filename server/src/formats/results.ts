import type { Refusal } from '../editing/action';
import type { Finding } from '../review/findings';
import type { Severity } from '../topics/rule';
import type { Lines } from '../text/lines';
import type { Place } from '../text/span';

/** Lines and columns count from 1, columns in UTF-16 units. The end is the position after the last character. */
export interface Location {
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Note extends Location {
  message: string;
}

/** A finding as plain data, with all that the formats need. */
export interface Result extends Note {
  rule: string;
  severity: Severity;
  related: Note[];
  /** A `manual` one is for the editor only. `changes` holds the files that it would change, until that is checked. */
  fixes: { title: string; safe: boolean; manual?: boolean; changes?: string[] }[];
  /** Why `--fix` left it. */
  refusal?: Note;
  /** The whole first line. */
  source: string;
}

/** A file, or a folder with a `/` at its end, that was taken for other people's code. */
export interface SetApart {
  path: string;
  reason: string;
  files: number;
}

/** A fix that `--verify` tried. The place is its finding's when it was applied. */
export interface Tried extends Pick<Result, 'rule' | 'path' | 'line' | 'column' | 'message'> {
  title: string;
}

export interface TakenBack extends Tried {
  /** What the command said. */
  output: string[];
}

export interface CheckResults {
  findings: Result[];
  skipped: { path: string; reason: string }[];
  setApart?: SetApart[];
  /** How many files were checked. */
  files: number;
  /** How many fixes were applied. */
  fixed?: number;
  kept?: Tried[];
  takenBack?: TakenBack[];
  /** How many findings the baseline hides. */
  baselined?: number;
  /** How many findings `--since` hides. */
  preexisting?: number;
  /** A rule or the parser failed, so findings may be missing. */
  incomplete?: boolean;
}

/** Turns places into what the user reads. */
export class Locator {
  constructor(
    private readonly linesOf: (path: string) => Lines,
    private readonly shownPath: (path: string) => string,
  ) {}

  locate(place: Place): Location {
    const lines = this.linesOf(place.path);
    const [start, end] = [lines.positionAt(place.start), lines.positionAt(place.end)];
    return {
      path: this.shownPath(place.path),
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  }

  resultOf({ rule, severity, message, place, related = [], fixes = [] }: Finding, refusal?: Refusal): Result {
    const note = (about: { message: string; place: Place }) => ({
      message: about.message,
      ...this.locate(about.place),
    });
    const location = this.locate(place);
    return {
      rule,
      severity,
      message,
      ...location,
      related: related.map(note),
      fixes: fixes.map(({ title, safe, manual }) => ({ title, safe, ...(manual && { manual }) })),
      ...(refusal && { refusal: note(refusal) }),
      source: this.linesOf(place.path).textOf(location.line - 1),
    };
  }
}

/** Makes the command exit with 1. */
export function isFailing({ severity }: Result): boolean {
  return severity === 'error' || severity === 'warning';
}
