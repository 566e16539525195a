import type { Encoding } from '../../syntax/encoding';
import { Layout } from './layout';
import type { Mark } from '../origins/origins';
import { pace } from '../runtime/pace';
import { hasSourceExtension, nameOf, realPathOf, statOf } from '../files/paths';
import { Disk, type Content, type Thrift } from '../files/disk';
import { Source } from '../files/source';
import type { Scope } from './scope';

interface Member {
  content: Content;
  includes: readonly string[];
  /** What `includes` add to the listing. Found anew for each layout. */
  extras?: readonly string[];
  /** Also found anew for each layout. */
  origin?: { mark: Mark | undefined };
}

/** Keeps the files of some scopes and their texts up to date: the listed ones, the buffers, and what they include. */
export class FileSet {
  /** Undefined until the first update. */
  layout: Layout | undefined;
  readonly disk: Disk;
  private scopes: readonly Scope[] = [];
  private readonly members = new Map<string, Member>();
  private readonly buffers = new Map<string, Source>();
  /** The buffers that belong here. The others count only in place of a file that is wanted anyway. */
  private readonly open = new Set<string>();
  private readonly reported = new Set<string>();
  private substitutes: ReadonlyMap<string, string | undefined> = new Map();
  private needsSurvey = true;
  private needsGathering = true;

  constructor(
    private readonly onChange: (path: string, content: Content | undefined) => void,
    private readonly log?: (message: string) => void,
    thrift: Thrift = {},
  ) {
    this.disk = new Disk(thrift, (path) => {
      this.filesChanged([path]);
      thrift.onChanged?.(path);
    });
  }

  get isCurrent(): boolean {
    return !this.needsSurvey && !this.needsGathering && this.reported.size === 0;
  }

  setScopes(scopes: readonly Scope[]): void {
    this.scopes = scopes;
    this.needsSurvey = true;
  }

  /** Reads other texts in place of the disk's, and takes a file without one to be missing. Before the first update. */
  substitute(texts: ReadonlyMap<string, string | undefined>): void {
    this.substitutes = texts;
  }

  refresh(): void {
    this.needsSurvey = true;
  }

  /** A buffer that does not belong here is another project's, which may overlap with this one. */
  setBuffer(path: string, text: string, belongsHere: boolean): void {
    const source = Source.of(path, text);
    this.buffers.set(path, source);
    if (!belongsHere && !this.members.has(path)) return;
    if (belongsHere && !this.open.has(path)) {
      this.open.add(path);
      this.needsGathering = true;
    }
    if (!this.layout?.configs.isExcluded(path)) this.put(path, source);
  }

  closeBuffer(path: string): void {
    this.open.delete(path);
    if (!this.buffers.delete(path) || !this.members.has(path)) return;
    this.disk.forget(path);
    this.needsGathering = true;
  }

  filesChanged(paths: readonly string[]): void {
    for (const path of paths) this.reported.add(path);
  }

  openPaths(): Iterable<string> {
    return this.open;
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  /** Whether findings are reported in a file, and fixes may change it. */
  isOwn(path: string): boolean {
    return this.isHeld(path) && !this.markOf(path);
  }

  /** Why a file is set apart as other people's code, if that is all that keeps it from being the project's own. */
  markOf(path: string): Mark | undefined {
    const member = this.members.get(path);
    if (!member || !this.isHeld(path)) return undefined;
    member.origin ??= { mark: this.layout?.origins.markOf(path, (of) => this.sourceOf(of)?.signs ?? {}) };
    return member.origin.mark;
  }

  /** What was taken for other people's code, with the number of files in each that `counts`. */
  setApart(counts: (path: string) => boolean = () => true): (Mark & { files: number })[] {
    const marks = new Map<string, Mark & { files: number }>();
    for (const path of [...this.members.keys()].sort()) {
      const mark = counts(path) ? this.markOf(path) : undefined;
      if (mark) marks.set(mark.path, { ...mark, files: (marks.get(mark.path)?.files ?? 0) + 1 });
    }
    return [...marks.values()];
  }

  encodingOf(path: string): Encoding | undefined {
    return this.disk.known(path)?.encoding;
  }

  /** What tells whether the file on the disk has changed since it was read. */
  stampOf(path: string): string | undefined {
    return this.disk.known(path)?.stamp;
  }

  includesOf(path: string): readonly string[] {
    return this.members.get(path)?.includes ?? [];
  }

  /** Catches up with the disk. Calls must not overlap. */
  async update(): Promise<Layout> {
    for (;;) {
      if (this.needsSurvey || !this.layout) {
        await this.survey();
      } else if (this.reported.size > 0) {
        await this.absorbReports(this.layout);
      } else if (this.needsGathering) {
        await this.gather(this.layout);
      } else {
        return this.layout;
      }
    }
  }

  private sourceOf(path: string): Source | undefined {
    const content = this.members.get(path)?.content;
    return content instanceof Source ? content : undefined;
  }

  private isHeld(path: string): boolean {
    const { layout } = this;
    if (!layout || !this.members.has(path)) return false;
    return (
      (this.open.has(path) || this.substitutes.has(path) || layout.holds(path)) && !layout.configs.isVendored(path)
    );
  }

  private async survey(): Promise<void> {
    this.needsSurvey = false;
    this.layout = await Layout.survey(this.scopes, this.log);
    this.needsGathering = true;
    for (const member of this.members.values()) member.extras = member.origin = undefined;
    await this.disk.revalidate(this.layout.listing.sources.size);
  }

  private async absorbReports(layout: Layout): Promise<void> {
    for (const reported of this.reported) {
      this.reported.delete(reported);
      const path = this.disk.known(reported) ? reported : (layout.listing.pathOf(reported) ?? reported);
      // A write within the clock's resolution leaves the stamp as it was, so the report alone decides.
      if (this.disk.forget(path) && statOf(path)?.isFile()) this.needsGathering = true;
      else if (!this.needsSurvey && !layout.absorb(path)) this.needsSurvey = true;
      await pace();
    }
  }

  private async gather({ listing, configs, includes, forcedFiles }: Layout): Promise<void> {
    this.needsGathering = false;
    const open = [...this.open].filter((path) => !configs.isExcluded(path));
    // A file that is open through a link must not be in the project twice.
    const hidden = new Set(open.map((path) => listing.pathOf(realPathOf(path)) ?? realPathOf(path)));
    const restored = [...this.substitutes.keys()].filter(
      (path) => hasSourceExtension(nameOf(path)) && listing.wouldReach(path, false) && !configs.isExcluded(path),
    );
    const forced = forcedFiles.map((real) => listing.pathOf(real) ?? real).filter((it) => !configs.isExcluded(it));
    const wanted = new Set([...open, ...listing.sources, ...restored, ...forced]);
    for (const path of wanted) {
      await pace();
      const content = hidden.has(path) && !this.open.has(path) ? undefined : this.contentOf(path);
      if (content === undefined) {
        this.drop(path);
        continue;
      }
      const member = this.put(path, content, true);
      member.extras ??= includes.extrasOf(path, member.includes);
      for (const extra of member.extras) wanted.add(extra);
    }
    // A buffer opened meanwhile has asked for another gathering.
    const isKept = (path: string) => wanted.has(path) || (this.needsGathering && this.open.has(path));
    for (const path of this.members.keys()) if (!isKept(path)) this.drop(path);
  }

  private contentOf(path: string): Content | undefined {
    if (this.substitutes.has(path)) {
      const text = this.substitutes.get(path);
      return text === undefined ? undefined : Source.of(path, text);
    }
    const file = this.disk.get(path);
    return this.buffers.get(path) ?? file?.content;
  }

  private put(path: string, content: Content, gathering = false): Member {
    const old = this.members.get(path);
    if (old && (old.content === content || (content instanceof Source && this.sourceOf(path)?.absorbs(content))))
      return old;
    const includes = content instanceof Source ? content.includes : [];
    const sameIncludes = old?.includes.join() === includes.join();
    if (!sameIncludes && !gathering) this.needsGathering = true;
    const member = { content, includes, extras: sameIncludes ? old?.extras : undefined };
    this.members.set(path, member);
    this.onChange(path, content);
    return member;
  }

  private drop(path: string): void {
    this.disk.forget(path);
    if (this.members.delete(path)) this.onChange(path, undefined);
  }
}
