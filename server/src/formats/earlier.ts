import { fingerprintOf } from './fingerprint';
import type { Result } from './results';

/** The findings of an earlier state of the code, to tell which of today's a change introduced. */
export class EarlierFindings {
  /** `hasChanged` takes the path of a result. */
  constructor(
    private readonly earlier: readonly Result[],
    private readonly hasChanged: (path: string) => boolean,
  ) {}

  /** For each finding, whether it is new. An earlier one covers one finding, the best match first. */
  areNew(findings: readonly Result[]): boolean[] {
    // Code moves between the files that a change touches, as when one is renamed.
    const home = ({ path }: Result) => (this.hasChanged(path) ? '' : path);
    const likenesses = [
      (it: Result) => [it.path, it.message, fingerprintOf(it)],
      (it: Result) => [home(it), it.message, fingerprintOf(it)],
      (it: Result) => [it.path, it.message, it.rule],
      (it: Result) => [it.path, fingerprintOf(it)],
    ];
    const [unspent, unmatched] = [new Set(this.earlier), new Set(findings)];
    for (const likeness of likenesses) {
      const candidates = new Map<string, Result[]>();
      for (const old of unspent) {
        const key = likeness(old).join('\0');
        candidates.set(key, [...(candidates.get(key) ?? []), old]);
      }
      for (const finding of unmatched) {
        const old = candidates.get(likeness(finding).join('\0'))?.shift();
        if (old && unspent.delete(old)) unmatched.delete(finding);
      }
    }
    return findings.map((finding) => unmatched.has(finding));
  }
}
