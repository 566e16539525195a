import type { Declaration, NamespaceDeclaration } from '../summary/declarations';
import type { FileSummary } from '../summary/file-summary';
import type { SourceFile } from './source-file';
import { noSite, pathInside, type SealedReader, type Section } from './sealed';

/** Its members are sites of their own. */
export type NamespaceHead = Omit<NamespaceDeclaration, 'members'>;

/** The text of one namespace body, or a file's top level. */
export interface NamespaceBlock {
  file: SourceFile;
  /** Without unnamed and inline namespaces. */
  path: string;
  /** Inside an unnamed namespace. */
  internal: boolean;
  declaration?: NamespaceHead;
  parent?: NamespaceBlock;
}

/** A declaration that stands at namespace scope. */
export interface Site {
  block: NamespaceBlock;
  declaration: Exclude<Declaration, NamespaceDeclaration> | NamespaceHead;
  /** Among those of its file, in source order. */
  position: number;
}

/** A file's summary, each part of which is unpacked when it is first asked for. */
export class OpenedSummary implements Readonly<Pick<FileSummary, Section>> {
  private unpackedIncludes?: FileSummary['includes'];
  private unpackedMacros?: FileSummary['macros'];
  private unpackedBranches?: FileSummary['branches'];
  private unpackedStrays?: FileSummary['strays'];
  private unpackedDamage?: FileSummary['damaged'];
  private readonly unpackedSites: (Site | undefined)[];
  private readonly blocks = new Map<number, NamespaceBlock>();

  constructor(
    private readonly file: SourceFile,
    readonly sealed: SealedReader,
  ) {
    this.unpackedSites = new Array<undefined>(sealed.siteCount).fill(undefined);
  }

  get includes() {
    return (this.unpackedIncludes ??= this.sealed.section('includes'));
  }

  get macros() {
    return (this.unpackedMacros ??= this.sealed.section('macros'));
  }

  get branches() {
    return (this.unpackedBranches ??= this.sealed.section('branches'));
  }

  get strays() {
    return (this.unpackedStrays ??= this.sealed.section('strays'));
  }

  get damaged() {
    return (this.unpackedDamage ??= this.sealed.section('damaged'));
  }

  get conflicts() {
    return this.sealed.section('conflicts');
  }

  get packs() {
    return this.sealed.is('packs');
  }

  get suppressionComments() {
    return this.sealed.section('suppressionComments');
  }

  /** Every declaration at namespace scope, namespaces included, in source order. */
  sites(): Site[] {
    return this.unpackedSites.map((_, position) => this.siteAt(position));
  }

  /** The sites that may hold any of the words, and those whose span passes the test. No others are unpacked. */
  sitesHolding(words: readonly string[], test: (start: number, end: number) => boolean): Site[] {
    const { sealed } = this;
    const holding = sealed.sitesHolding(words);
    const sites: Site[] = [];
    for (let at = 0; at < sealed.siteCount; at++)
      if (holding.has(at) || test(sealed.startOf(at), sealed.endOf(at))) sites.push(this.siteAt(at));
    return sites;
  }

  siteAt(position: number): Site {
    return (this.unpackedSites[position] ??= {
      block: this.blockInside(this.sealed.parentOf(position)),
      declaration: this.sealed.declaration(position),
      position,
    });
  }

  private blockInside(position: number): NamespaceBlock {
    let block = this.blocks.get(position);
    if (block) return block;
    const { file } = this;
    if (position === noSite) block = { file, path: '', internal: false, declaration: undefined, parent: undefined };
    else {
      const { block: parent, declaration } = this.siteAt(position) as Site & { declaration: NamespaceHead };
      const internal = parent.internal || !declaration.name;
      block = { file, path: pathInside(declaration, parent.path), internal, declaration, parent };
    }
    this.blocks.set(position, block);
    return block;
  }
}
