import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
  const before = await remembered(path, () => errorsIn(build, build.corpus.root, unit, false));
  if (before.includes('fatal error') || (before !== '' && !build.dependencies.has(unit))) return undefined;
  const withoutPosition = (line: string) => line.replace(/:\d+:\d+:/, ':');
  const known = before.split('\n').map(withoutPosition);
  return errors.split('\n').filter((line) => {
    const at = known.indexOf(withoutPosition(line));
    if (at >= 0) known.splice(at, 1);
    return at < 0;
  });
}

async function verdictOn(model: Model, build: Build, copy: string, offer: Offer, mentionCap: number): Promise<Verdict> {
  const { units, leftOut } = affectedUnits(model, build, offer, mentionCap);
  const changes = [...editsByPath(offer.edits)].map(([path, edits]) => ({
    path,
    edits,
    target: join(copy, relative(build.corpus.root, path)),
  }));
  for (const { path, edits, target } of changes) {
    const { text, encoding } = decode(readFileSync(path));
    writeFileSync(target, encode(applyEdits(text, edits), encoding));
  }
  // Precompiled headers would hide a missing include, so new uses of the library are also compiled without them.
  const usingLibrary = changes.filter(({ edits }) => edits.some(({ text }) => text.includes('std::')));
  const bare = usingLibrary.map(({ target }) =>
    units.find((unit) => (build.dependencies.get(unit) ?? [unit]).includes(relative(copy, target))),
  );
  try {
    let compiled = 0;
    for (const unit of units) {
      const errors = await remembered(join(build.folder, 'verdicts', digestOf([offer.digest, unit])), async () => {
        const passes = !bare.includes(unit) && (await errorsIn(build, copy, unit, true)) === '';
        return passes ? '' : errorsIn(build, copy, unit, false);
      });
      const added = errors === '' ? [] : await newErrors(build, unit, errors);
      if (added) compiled++;
      if (added?.length) return { compiled, leftOut, errors: added.slice(0, 3).join('\n') };
    }
    return { compiled, leftOut };
  } finally {
    for (const { path, target } of changes) copyFileSync(path, target);
  }
}

/** Applies each offer alone, on `jobs` private copies of the corpus. */
export async function compileEach(
  model: Model,
  build: Build,
  offers: Offer[],
  { jobs, mentionCap }: { jobs: number; mentionCap: number },
  onVerdict: (offer: Offer, verdict: Verdict) => void,
) {
  const queue = [...offers];
  const work = async () => {
    const copy = mkdtempSync(join(tmpdir(), 'confidant-sweep-'));
    try {
      cpSync(build.corpus.root, copy, { recursive: true });
      for (let offer = queue.shift(); offer; offer = queue.shift()) {
        onVerdict(offer, await verdictOn(model, build, copy, offer, mentionCap));
      }
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, offers.length) }, work));
}
