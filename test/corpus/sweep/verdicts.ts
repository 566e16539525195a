import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import type { Model } from '../../../server/src/semantics/model';
import { decode, encode } from '../../../server/src/syntax/encoding';
import { applyEdits, editsByPath } from '../../../server/src/text/edit';
import { affectedUnits } from './affected';
import { errorsIn, remembered, type Build } from './build';
import { digestOf, type Offer } from './offers';

export interface Verdict {
  /** How many units were compiled. With none, the offer proves nothing and does not count as applied. */
  compiled: number;
  /** How many more mention a touched name, beyond the cap. */
  leftOut: number;
  errors?: string;
}

/** The errors that an edit brings. A few of LevelDB's tests have some already, and the compiler reads on past them. */
async function newErrors(build: Build, unit: string, errors: string): Promise<string[] | undefined> {
  const path = join(build.folder, 'verdicts', digestOf(['unchanged', unit]));
  const before = await remembered(path, () => errorsIn(build, build.source, unit, false));
  if (before.includes('fatal error') || (before !== '' && !build.dependencies.has(unit))) return undefined;
  const withoutPosition = (line: string) => line.replace(/:\d+:\d+:/, ':');
  const known = before.split('\n').map(withoutPosition);
  return errors.split('\n').filter((line) => {
    const at = known.indexOf(withoutPosition(line));
    if (at >= 0) known.splice(at, 1);
    return at < 0;
  });
}

/** A private copy of a corpus, which shows some offers applied. */
class Copy {
  readonly root = mkdtempSync(join(tmpdir(), 'confidant-sweep-'));
  private changed: string[] = [];

  constructor(private readonly build: Build) {
    cpSync(build.source, this.root, { recursive: true, verbatimSymlinks: true });
  }

  show(offers: Offer[]) {
    const byPath = editsByPath(offers.flatMap(({ edits }) => edits));
    for (const path of new Set([...this.changed, ...byPath.keys()])) {
      const { text, encoding } = decode(readFileSync(path));
      const target = join(this.root, relative(this.build.corpus.root, path));
      writeFileSync(target, encode(applyEdits(text, byPath.get(path) ?? []), encoding));
    }
    this.changed = [...byPath.keys()];
  }
}

/** The new errors of a unit under some offers; nothing if it cannot be compiled here at all. */
async function errorsUnder(build: Build, copy: Copy, offers: Offer[], unit: string, bare: boolean) {
  const key = digestOf([offers.map(({ digest }) => digest), unit, bare]);
  const errors = await remembered(join(build.folder, 'verdicts', key), async () => {
    copy.show(offers);
    const passes = !bare && (await errorsIn(build, copy.root, unit, true)) === '';
    return passes ? '' : errorsIn(build, copy.root, unit, false);
  });
  return errors === '' ? [] : newErrors(build, unit, errors);
}

async function verdictsOn(model: Model, build: Build, copy: Copy, batch: Offer[], mentionCap: number) {
  const affected = batch.map((offer) => affectedUnits(model, build, offer, mentionCap));
  const verdicts = new Map<Offer, Verdict>(
    batch.map((offer, at) => [offer, { compiled: 0, leftOut: affected[at].leftOut }]),
  );
  const reads = (unit: string, path: string) =>
    (build.dependencies.get(unit) ?? [unit]).includes(relative(build.corpus.root, path));
  // Precompiled headers would hide a missing include, so new uses of the library are also compiled without them.
  const bare = batch.flatMap(({ edits }, at) =>
    edits
      .filter(({ text }) => text.includes('std::'))
      .map(({ path }) => affected[at].units.find((unit) => reads(unit, path))),
  );
  /** Halves a failing set down to the offers that fail alone. */
  const judge = async (offers: Offer[], unit: string) => {
    const errors = await errorsUnder(build, copy, offers, unit, bare.includes(unit));
    if (errors?.length && offers.length > 1) {
      await judge(offers.slice(0, offers.length >> 1), unit);
      return judge(offers.slice(offers.length >> 1), unit);
    }
    for (const offer of errors ? offers : []) {
      verdicts.get(offer).compiled++;
      if (errors.length > 0) verdicts.get(offer).errors = errors.slice(0, 3).join('\n');
    }
  };
  for (const unit of new Set(affected.flatMap(({ units }) => units))) {
    const offers = batch.filter(
      (offer) => !verdicts.get(offer).errors && offer.edits.some(({ path }) => reads(unit, path)),
    );
    if (offers.length > 0) await judge(offers, unit);
  }
  return verdicts;
}

/** Compiles each batch of offers, on `jobs` private copies of the corpus. */
export async function compileEach(
  model: Model,
  build: Build,
  batches: Offer[][],
  { jobs, mentionCap }: { jobs: number; mentionCap: number },
  onVerdict: (offer: Offer, verdict: Verdict) => void,
) {
  const queue = [...batches];
  const work = async () => {
    const copy = new Copy(build);
    try {
      for (let batch = queue.shift(); batch; batch = queue.shift()) {
        for (const [offer, verdict] of await verdictsOn(model, build, copy, batch, mentionCap))
          onVerdict(offer, verdict);
      }
    } finally {
      rmSync(copy.root, { recursive: true, force: true });
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, batches.length) }, work));
}
