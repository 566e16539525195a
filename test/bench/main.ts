import { existsSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { boost, leveldb, llvm } from './command-line';
import { edit, editBesideBoost, start } from './editor';
import { applications, engines, manyFixes, namesakes, oneChange } from './large-checks';
import { inQt, inScummVm } from './large-edits';
import { dist, scratch, type Row } from './measure';
import { soak } from './soak';

const benchmarks: Record<string, () => Row[] | Promise<Row[]>> = {
  leveldb,
  llvm,
  boost,
  start,
  edit,
  'edit-boost': editBesideBoost,
  soak,
  applications,
  'one-change': oneChange,
  engines,
  namesakes,
  'many-fixes': manyFixes,
  qt: inQt,
  scummvm: inScummVm,
};

function lineOf({ work, measured, reference = '', target = '', met }: Row): string {
  const verdict = met === undefined ? '' : met ? 'met' : '**missed**';
  return `| ${[work, measured, reference, target, verdict].join(' | ')} |`;
}

// Node.js 20 reads these certificates at every start, and nothing here uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in benchmarks));
  if (unknown) throw new Error(`no benchmark is named ${unknown}; there are ${Object.keys(benchmarks).join(', ')}`);
  if (!existsSync(join(dist, 'confidant.js'))) throw new Error('there is no build: run `npm run build`');

  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.versions.node}`;
  console.log(`${machine}, load ${loadavg()[0]?.toFixed(1)} at the start.\n`);
  console.log('| Work | Confidant | Reference | Target | |\n|---|---|---|---|---|');
  for (const [name, measure] of Object.entries(benchmarks)) {
    if (names.length === 0 || names.includes(name)) for (const row of await measure()) console.log(lineOf(row));
  }
}

main(process.argv.slice(2))
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  })
  .finally(() => {
    rmSync(scratch, { recursive: true, force: true });
    // A server that a failed row left running ends when its pipes close.
    process.exit();
  });
