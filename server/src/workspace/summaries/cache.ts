import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { digestOf } from './digest';
import type { Installation } from '../runtime/installation';
import { pace } from '../runtime/pace';
import { statOf } from '../files/paths';

const DEFAULT_MEGABYTES = 1024;
/** Trimming leaves room, so that it is not needed again at once. */
const SHARE_KEPT = 0.75;
const BLOCK_BYTES = 4096;
const CHECKSUM_LENGTH = 40;
const ENTRY_NAME = /^[0-9a-f]{40}$/;

export interface CacheLocation {
  folder: string;
  build: string;
  mostBytes: number;
}

/**
 * Bytes by key, one file each. An entry starts with a checksum, so one that is damaged, half written or written by two
 * processes at once is only a miss. No failure of the cache is ever an error.
 */
export class Cache {
  private writable = true;
  private readonly preloaded = new Map<string, Buffer>();

  constructor(readonly location: CacheLocation) {}

  static open({ build }: Installation): Cache | undefined {
    if (build === undefined) return undefined;
    const { CONFIDANT_CACHE_DIR: folder, CONFIDANT_CACHE_MB: size } = process.env;
    const megabytes = Number(size) > 0 ? Number(size) : DEFAULT_MEGABYTES;
    return new Cache({
      folder: join(folder ? resolve(folder) : envPaths('confidant', { suffix: '' }).cache, 'v1'),
      build,
      mostBytes: megabytes * 1024 * 1024,
    });
  }

  keyOf(...parts: string[]): string {
    return digestOf(this.location.build, ...parts);
  }

  summaryKeyOf(digestOfText: string): string {
    return this.keyOf('summary', digestOfText);
  }

  /** Gives the next `read` of a key its answer. */
  preload(key: string, body: Buffer): void {
    this.preloaded.set(key, body);
  }

  /** Each preloaded entry keeps those alive that were read with it. */
  dropPreloaded(): void {
    this.preloaded.clear();
  }

  has(key: string): boolean {
    return this.preloaded.has(key) || existsSync(this.pathOf(key));
  }

  read(key: string): Buffer | undefined {
    const preloaded = this.preloaded.get(key);
    if (this.preloaded.delete(key)) return preloaded;
    try {
      const bytes = readFileSync(this.pathOf(key));
      const body = bytes.subarray(CHECKSUM_LENGTH);
      return bytes.toString('latin1', 0, CHECKSUM_LENGTH) === digestOf(key, body) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, ...pieces: Uint8Array[]): void {
    if (!this.writable) return;
    const body = Buffer.concat(pieces);
    const bytes = Buffer.concat([Buffer.from(digestOf(key, body)), body]);
    const store = () => {
      // Summaries quote the user's code, so they are for the user's eyes only.
      writeFileSync(this.pathOf(key), bytes, { mode: 0o600 });
      // The ledger has a byte for each block written, so its size tells the cache's without a walk.
      appendFileSync(this.ledger, '.'.repeat(Math.ceil(bytes.length / BLOCK_BYTES)));
    };
    try {
      store();
    } catch {
      try {
        mkdirSync(this.location.folder, { recursive: true });
        store();
      } catch {
        this.writable = false;
      }
    }
  }

  /** Deletes the entries that were used longest ago, if the cache has outgrown its cap. */
  async trim(): Promise<void> {
    const { folder, mostBytes } = this.location;
    if ((statOf(this.ledger)?.size ?? 0) * BLOCK_BYTES <= mostBytes) return;
    try {
      const entries = [];
      for (const name of readdirSync(folder)) {
        await pace();
        const stats = ENTRY_NAME.test(name) ? statOf(join(folder, name)) : undefined;
        if (!stats?.isFile()) continue;
        entries.push({
          name,
          blocks: Math.ceil(stats.size / BLOCK_BYTES),
          used: Math.max(stats.atimeMs, stats.mtimeMs),
        });
      }
      let kept = 0;
      for (const { name, blocks } of entries.sort((a, b) => b.used - a.used)) {
        await pace();
        if ((kept + blocks) * BLOCK_BYTES <= mostBytes * SHARE_KEPT) kept += blocks;
        else rmSync(join(folder, name), { force: true });
      }
      writeFileSync(this.ledger, '.'.repeat(kept));
    } catch {
      this.writable = false;
    }
  }

  private get ledger(): string {
    return join(this.location.folder, 'ledger');
  }

  private pathOf(key: string): string {
    return join(this.location.folder, key);
  }
}
