import { KeyIndex } from '../../index/key-index';
import { SealedReader, type Sealed } from '../../index/sealed';
import { SourceFile } from '../../index/source-file';
import { entitiesAtSite, Model, type DeclaredEntity } from '../../semantics';
import { applyEdits, editsByPath, type Edit } from '../../text/edit';
import { lastIndexWhere, Shift } from '../../text/shift';
import type { Place, Span } from '../../text/span';
import { Refusal } from '../action';

/** What trying out an edit takes. */
export interface Bench {
  /** The model that offered the action. */
  model(): Model;
  /** Nothing if the text cannot be read. The path tells which earlier text it resembles. */
  summarize(text: string, path?: string): Sealed | undefined;
}

export interface EditedFile {
  before: SourceFile;
  after: SourceFile;
  shift: Shift;
}

/** A model with some files replaced. It shares the index of the other, and changes nothing in it. */
class Overlay extends Model {
  private readonly newIncludes: { includer: SourceFile; included: SourceFile }[];

  constructor(
    private readonly base: Model,
    edited: readonly EditedFile[],
  ) {
    const keys = new KeyIndex({ index: base.tables.keys, hidden: new Set(edited.map(({ before }) => before)) });
    const files = new Map(base.tables.files);
    for (const { after } of edited) {
      keys.add(after);
      files.set(after.path, after);
    }
    super({ ...base.tables, keys, files });
    this.newIncludes = edited.flatMap(({ before, after }) =>
      after.summary.includes
        .filter(({ target }) => !before.summary.includes.some((old) => old.target === target))
        .flatMap((include) => base.tables.includes.resolve(after, include))
        .flatMap((path) => files.get(path) ?? [])
        .map((included) => ({ includer: after, included })),
    );
  }

  override includedBy(file: SourceFile): SourceFile[] {
    const old = this.base.includedBy(this.base.file(file.path) ?? file).map((each) => this.file(each.path) ?? each);
    return [...old, ...this.newIncludes.filter(({ includer }) => includer === file).map(({ included }) => included)];
  }

  override sees(from: SourceFile, target: SourceFile): boolean {
    return (
      super.sees(from, target) ||
      this.newIncludes.some(({ includer, included }) => super.sees(from, includer) && super.sees(included, target))
    );
  }
}

const unshifted = new Shift([]);

/** The workspace before and after some edits, side by side. */
export class Trial {
  readonly before: Model;
  readonly after: Model;
  readonly files: EditedFile[] = [];
  private readonly shifts = new Map<string, Shift>();

  constructor(bench: Bench, edits: readonly Edit[]) {
    this.before = bench.model();
    for (const [path, own] of editsByPath(edits)) {
      const before = this.before.file(path);
      if (!before || !own[0]) continue;
      const text = applyEdits(before.text, own);
      const sealed = bench.summarize(text, path);
      if (!sealed) throw new Refusal('the changed file could not be read again, so the edit is unchecked', own[0]);
      const after = new SourceFile(path, before.id, new SealedReader(sealed, { bytes: 0 }), () => text);
      const shift = new Shift(own);
      this.files.push({ before, after, shift });
      this.shifts.set(path, shift);
    }
    this.after = new Overlay(this.before, this.files);
  }

  shiftOf(path: string): Shift {
    return this.shifts.get(path) ?? unshifted;
  }

  /** A place of the new text as one of the old, which is all that a user can be shown. */
  origin({ path, start, end }: Place): Place {
    const shift = this.shiftOf(path);
    const old = shift.writerOf(start)?.edit.start ?? shift.backward(start) ?? start;
    return { path, start: old, end: Math.max(old, (shift.backward(end - 1) ?? -1) + 1) };
  }
}

/** Makes a test for whether a span overlaps or touches any of some others. */
export function meetingAny(spans: readonly Span[]): (start: number, end: number) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = -1;
  const ends = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return (start, end) => (ends[lastIndexWhere(sorted, (span) => span.start <= end)] ?? -1) >= start;
}

/** The declarations at namespace scope that meet any of some spans, with all their members. */
export function entitiesNear(model: Model, file: SourceFile, spans: readonly Span[]): DeclaredEntity[] {
  const [{ sealed, summary }, meets] = [file, meetingAny(spans)];
  const near: DeclaredEntity[][] = [];
  for (let at = 0; at < sealed.siteCount; at++)
    if (meets(sealed.startOf(at), sealed.endOf(at))) near.push(entitiesAtSite(model, summary.siteAt(at)));
  return near.flat();
}
