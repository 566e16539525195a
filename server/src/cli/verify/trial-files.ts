import { rewriteAll, WriteError, type Rewrite } from '../../workspace/files/writing';

/** Puts one state of the files on the disk after another. Each is given by how it differs from the original. */
export class TrialFiles {
  private readonly onDisk = new Map<string, Rewrite>();

  /** Throws a `WriteError`, and then leaves the state before. */
  put(rewrites: readonly Rewrite[]): void {
    const originals = [...this.onDisk.values()].map((rewrite) => ({ ...rewrite, after: rewrite.before }));
    const wanted = new Map([...originals, ...rewrites].map((rewrite) => [rewrite.path, rewrite]));
    const due = [...wanted.values()].map((it) => ({ ...it, before: this.onDisk.get(it.path)?.after ?? it.before }));
    // A file that stays as it is keeps its time, and need not be built again.
    rewriteAll(due.filter(({ before, after }) => Buffer.compare(before, after) !== 0));
    this.onDisk.clear();
    for (const rewrite of rewrites) this.onDisk.set(rewrite.path, rewrite);
  }

  /** Brings back the originals, and returns why some could not be. A file that another has changed is left alone. */
  restore(): WriteError[] {
    const errors = [...this.onDisk.values()].flatMap(({ path, before, after }) => {
      try {
        rewriteAll([{ path, before: after, after: before }]);
        return [];
      } catch (error) {
        if (error instanceof WriteError) return error;
        throw error;
      }
    });
    this.onDisk.clear();
    return errors;
  }
}
