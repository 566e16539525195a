import { digest, type Table } from './keys';
import type { Site } from './opened';
import { numbersPerKey } from './sealed';
import type { SourceFile } from './source-file';
import { noteKey } from './trace';

/** The sites that a few files hold under a key, without a look at the many others that may have it. */
export function sitesIn(files: readonly SourceFile[], table: Table, name: string, within?: string): Site[] {
  digest.set(name, within);
  const { low, high } = digest;
  noteKey(table, low);
  const sites = new Set<Site>();
  for (const file of files) {
    const { sealed } = file;
    const { numbers } = sealed;
    for (let at = sealed.keysStart(table), end = sealed.keysStart(table + 1); at < end; at += numbersPerKey) {
      if (numbers[at] === low && numbers[at + 1] === high) sites.add(file.summary.siteAt(numbers[at + 2] ?? 0));
    }
  }
  return [...sites];
}
