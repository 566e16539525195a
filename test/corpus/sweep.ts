// `npm run corpus -- sweep [CORPUS...] [--only TITLE_OR_ID] [--at PATH[:LINE]] [--rounds N | --all] [--jobs N] [--show]
// [--dry]` applies the offered actions to a copy of the corpus and compiles what it affects.
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { createPatch } from 'diff';
import type { Model } from '../../server/src/semantics/model';
import { applyEdits, editsByPath } from '../../server/src/text/edit';
import type { Place } from '../../server/src/text/span';
import { projectOfFiles } from '../support/project';
import { corporaNamed, sourcesOf, type Corpus } from './corpora';
import { batchesOf } from './sweep/batches';
import { prepareBuild } from './sweep/build';
import { check, offersIn, type Offer } from './sweep/offers';
import { Tally } from './sweep/tally';
import { compileEach } from './sweep/verdicts';

/** Without `--all`: the batches compiled for each corpus, and for each edit the units that merely mention a name. */
const caps = { rounds: 4, mentions: 5 };

const options = {
  only: { type: 'string' },
  at: { type: 'string' },
  rounds: { type: 'string' },
  jobs: { type: 'string' },
  all: { type: 'boolean' },
  show: { type: 'boolean' },
  dry: { type: 'boolean' },
} as const;

function countFrom(flag: string, value: string | undefined): number | undefined {
  if (value !== undefined && !/^[1-9]\d*$/.test(value)) throw new Error(`--${flag} takes a positive number`);
  return value === undefined ? undefined : Number(value);
}

function patchOf(model: Model, root: string, { edits }: Offer): string {
  const patches = [...editsByPath(edits)].map(([path, own]) => {
    const { text } = model.file(path);
    return createPatch(relative(root, path), text, applyEdits(text, own), undefined, undefined, { context: 2 });
  });
  return patches.map((patch) => patch.slice(patch.indexOf('+++'))).join('');
}

async function sweep(corpus: Corpus, tally: Tally, { only, at, all, rounds, jobs, show, dry }) {
  const model = await projectOfFiles(sourcesOf(corpus));
  const where = ({ path, start }: Place) =>
    `${relative(corpus.root, path)}:${(model.file(path)?.lines.positionAt(start).line ?? 0) + 1}`;
  const heading = (offer: Offer) =>
    `${corpus.name} ${where(offer.place)} ${offer.title}${offer.rule ? ` (${offer.rule})` : ''}`;
  const found = offersIn(model, corpus.root, only);
  const offers = found.offers.filter(({ place }) => !at || where(place).includes(at));
  const planned = offers.filter(({ edits }) => edits);
  const most = all ? Infinity : (rounds ?? caps.rounds);
  const batches = await batchesOf(model, planned, most, (offer) => check(model, corpus.root, offer));
  tally.addOffers(offers, found.findings);
  for (const offer of offers) {
    if (offer.crash) console.log(`BROKEN ${heading(offer)}\n${offer.crash}`);
    if (show && offer.refusal)
      console.log(`refused ${heading(offer)}: ${offer.refusal.message} (${where(offer.refusal.place)})`);
  }
  const chosen = batches.flat();
  if (show) for (const offer of chosen) console.log(`\n${heading(offer)}\n${patchOf(model, corpus.root, offer)}`);
  console.log(`${corpus.name}: ${offers.length} offers, ${chosen.length} to apply in ${batches.length} batches`);
  if (dry || chosen.length === 0) return;
  const effort = { jobs, mentionCap: all ? Infinity : caps.mentions };
  await compileEach(model, await prepareBuild(corpus), batches, effort, (offer, verdict) => {
    tally.addVerdict(offer, verdict);
    if (verdict.errors) console.log(`BROKEN ${heading(offer)}\n${verdict.errors}`);
    else if (show) console.log(`${verdict.compiled} units compile after ${heading(offer)}`);
  });
}

export async function run(args: string[]) {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const { only, at, all, show, dry } = values;
  const rounds = countFrom('rounds', values.rounds);
  const jobs = countFrom('jobs', values.jobs) ?? availableParallelism();
  const isBuildable = (corpus: Corpus) => !!corpus.build || corporaNamed(['small']).includes(corpus);
  const chosen = corporaNamed(positionals.length > 0 ? positionals : ['small']);
  const unbuildable = chosen.find((corpus) => !isBuildable(corpus));
  if (unbuildable && !dry) throw new Error(`${unbuildable.name} cannot be compiled: add --dry`);
  const tally = new Tally();
  for (const corpus of chosen) await sweep(corpus, tally, { only, at, all, rounds, jobs, show, dry });
  const allFindings = positionals.length === 0 && !only && !at;
  const failures = tally.report({ allFindings, allApplied: allFindings && !rounds && !dry });
  for (const failure of failures) console.log(`FAILED: ${failure}`);
  return failures.length > 0 ? 1 : 0;
}
