import type { Encoding } from '../../syntax/encoding';
import { pace } from '../runtime/pace';
import type { Cache } from '../summaries/cache';
import { loadFolder, storeFolder, type FileRecord } from '../summaries/folder-records';
import { parentOf, statOf } from './paths';
import { readDiskFile, stampOf, type Unreadable } from './reading';
import { Source } from './source';

export type Content = Source | Unreadable;

export interface KnownFile {
  stamp: string;
  content: Content;
  encoding?: Encoding;
  /** It was read so soon after a write that another might not have changed its stamp. */
  isRecent?: boolean;
}

/** How a large project saves reading and memory. A small one reads and keeps every text. */
export interface Thrift {
  /** Where files are recorded, so that the next run need not read them. */
  records?: Cache;
  /** Texts are let go of once they are scanned, and read again when they are needed. */
  dropsTexts?: boolean;
  /** Called for a file whose text is needed, but has changed. The index catches up when it is next awaited. */
  onChanged?(path: string): void;
}

export const FILES_OF_A_LARGE_PROJECT = 200;

/** What has been read from the disk. */
export class Disk {
  private readonly files = new Map<string, KnownFile>();
  private readonly recalled = new Map<string, FileRecord>();
  private readonly recalledFolders = new Set<string>();
  private readonly unrecordedFolders = new Set<string>();
  private isLarge = false;

  /** `onChanged` gets a file whose change came to light before it was reported. */
  constructor(
    private readonly thrift: Thrift,
    private readonly onChanged: (path: string) => void,
  ) {}

  known(path: string): KnownFile | undefined {
    return this.files.get(path);
  }

  /** Undefined if there is no such file. */
  get(path: string): KnownFile | undefined {
    const file = this.files.get(path) ?? this.recall(path) ?? this.read(path);
    if (file) this.files.set(path, file);
    return file;
  }

  /** Has the file read again, whatever its stamp. False if it was not known. */
  forget(path: string): boolean {
    this.recalled.delete(path);
    return this.files.delete(path);
  }

  /** Forgets the files that have been touched. `count` is how many the project has now. */
  async revalidate(count: number): Promise<void> {
    this.isLarge = count >= FILES_OF_A_LARGE_PROJECT;
    for (const [path, { stamp }] of this.files) {
      await pace();
      if (stampAt(path) !== stamp) this.forget(path);
    }
  }

  /** The recorded summary of a file did not serve, so its folder is to be recorded again. */
  noteMiss(path: string): void {
    this.unrecordedFolders.add(parentOf(path));
  }

  /** Records the folders in which something had to be read or summarised. */
  async record(): Promise<void> {
    const { records: cache } = this.thrift;
    if (!cache || !this.isLarge) return;
    const due = new Map([...this.unrecordedFolders].map((folder) => [folder, [] as [string, KnownFile][]]));
    this.unrecordedFolders.clear();
    for (const [path, file] of this.files) due.get(parentOf(path))?.push([path, file]);
    for (const [folder, files] of due) {
      await pace();
      const records = files.flatMap(([path, { stamp, content, encoding, isRecent }]) =>
        content instanceof Source && encoding && !isRecent ? { path, stamp, encoding, facts: content.facts() } : [],
      );
      storeFolder(cache, folder, records);
    }
    await cache.trim();
  }

  private recall(path: string): KnownFile | undefined {
    const [cache, folder] = [this.isLarge ? this.thrift.records : undefined, parentOf(path)];
    if (cache && !this.recalledFolders.has(folder)) {
      this.recalledFolders.add(folder);
      for (const record of loadFolder(cache, folder)) this.recalled.set(record.path, record);
    }
    const record = this.recalled.get(path);
    this.recalled.delete(path);
    if (!record || record.stamp !== stampAt(path)) return undefined;
    return {
      stamp: record.stamp,
      encoding: record.encoding,
      content: Source.onDisk(path, record.facts, this.onChanged),
    };
  }

  private read(path: string): KnownFile | undefined {
    const file = readDiskFile(path);
    if (!file || 'problem' in file) return file && { stamp: file.stamp, content: file };
    this.noteMiss(path);
    const { stamp, encoding, isRecent } = file;
    let content = Source.of(path, file.text);
    // The copy matters: a part of a string keeps all of it alive.
    if (this.isLarge && this.thrift.dropsTexts)
      content = Source.onDisk(path, structuredClone(content.facts()), this.onChanged);
    return { stamp, encoding, isRecent, content };
  }
}

function stampAt(path: string): string | undefined {
  const stats = statOf(path);
  return stats && stampOf(stats);
}
