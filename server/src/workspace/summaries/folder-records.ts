import type { Encoding } from '../../syntax/encoding';
import type { Facts } from '../files/source';
import { aligned, padded } from './alignment';
import type { Cache } from './cache';

/** What spares reading a file for as long as it has this stamp. */
export interface FileRecord {
  path: string;
  stamp: string;
  encoding: Encoding;
  facts: Facts;
}

// One entry of the cache holds a folder's records, as a line of JSON, and then a copy of each file's summary. A warm
// start so opens one file for each folder, and a change rewrites little.

/** Also hands the summaries to the cache, which then need not go to the disk for them. */
export function loadFolder(cache: Cache, folder: string): FileRecord[] {
  const entry = cache.read(cache.keyOf('folder', folder));
  if (!entry) return [];
  let at = entry.indexOf('\n') + 1;
  const rows = JSON.parse(entry.toString('utf8', 0, at)) as [FileRecord, number][];
  return rows.map(([record, size]) => {
    at = aligned(at);
    if (size > 0) cache.preload(cache.summaryKeyOf(record.facts.digest), entry.subarray(at, (at += size)));
    return record;
  });
}

export function storeFolder(cache: Cache, folder: string, records: readonly FileRecord[]): void {
  const summaries = records.map(({ facts }) => cache.read(cache.summaryKeyOf(facts.digest)) ?? Buffer.alloc(0));
  const rows = records.map((record, at) => [record, summaries[at]?.length]);
  cache.write(
    cache.keyOf('folder', folder),
    ...[Buffer.from(`${JSON.stringify(rows)}\n`), ...summaries].flatMap(padded),
  );
}
