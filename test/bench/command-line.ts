import { appendFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { sourcesOf } from '../corpus/corpora';
import {
  checkCost,
  copyOf,
  corpusNamed,
  costOf,
  floorCost,
  isInstalled,
  medianCosts,
  newFolder,
  seconds,
  times,
  type Cost,
  type Row,
} from './measure';

const TIDY_CHECKS = [
  'misc-non-private-member-variables-in-classes',
  'readability-convert-member-functions-to-static',
  'readability-make-member-function-const',
  'readability-redundant-access-specifiers',
];

export function leveldb(): Row[] {
  const { root, build } = corpusNamed('leveldb');
  const [units, flags] = [build?.units() ?? [], build?.flags ?? []];
  const tidy = ['--quiet', `--checks=-*,${TIDY_CHECKS.join()}`, '--header-filter=.*', ...units, '--', ...flags];
  const cppcheck = ['--quiet', '--enable=style', ...flags.filter((flag) => /^-[ID]/.test(flag)), ...units];

  const against = (program: string, args: string[], factor: number): Row => {
    const row = { work: '`check` on LevelDB, no cache', target: `${factor}× less CPU` };
    const peer = isInstalled(program) ? [() => costOf(program, args, root)] : [];
    const [ours, theirs] = medianCosts(5, () => checkCost(root), ...peer);
    const measured = `${seconds(ours.cpu)} CPU, ${seconds(ours.wall)} wall`;
    if (!theirs) return { ...row, measured, reference: `${program} is not installed` };
    const { cpu } = theirs;
    const reference = `${program}: ${seconds(cpu)} CPU`;
    return {
      ...row,
      measured: `${measured} (${times(cpu / ours.cpu)} less)`,
      reference,
      met: cpu >= factor * ours.cpu,
    };
  };
  return [against('clang-tidy-19', tidy, 10), against('cppcheck', cppcheck, 2.5)];
}

function againstFloor(work: string, ours: Cost, floor: Cost, most?: number): Row {
  return {
    work,
    measured: `${seconds(ours.wall)} (${times(ours.wall / floor.wall)} the floor)`,
    reference: `floor: ${seconds(floor.wall)}`,
    ...(most !== undefined && { target: `at most ${most}×`, met: ours.wall <= most * floor.wall }),
  };
}

export function llvm(): Row[] {
  const corpus = corpusNamed('llvm');
  const sources = sourcesOf(corpus);
  const copy = copyOf(corpus);
  const changed = join(copy, relative(corpus.root, sources.find((path) => path.endsWith('/ADT/StringRef.h')) ?? ''));
  const cache = newFolder();
  checkCost(corpus.root, cache);
  const [floor, uncached, warm, nearlyWarm] = medianCosts(
    3,
    () => floorCost(sources),
    () => checkCost(corpus.root),
    () => checkCost(corpus.root, cache),
    () => {
      appendFileSync(changed, '// changed\n');
      return checkCost(copy, cache);
    },
  );
  return [
    againstFloor("`check` on LLVM's headers, no cache", uncached, floor, 2),
    againstFloor('The same, warm cache, nothing changed', warm, floor, 0.5),
    againstFloor('The same, warm cache, one header changed', nearlyWarm, floor),
  ];
}

/** Linear means that the time per byte grows by no more than this from a tenth to the whole. */
const MOST_GROWTH = 1.25;

export function boost(): Row[] {
  const corpus = corpusNamed('boost');
  const sources = sourcesOf(corpus);
  const floor = floorCost(sources);
  const whole = checkCost(corpus.root);

  const tenth = sources.filter((_, at) => at % 10 === 0);
  const part = checkCost(copyOf(corpus, tenth));
  const bytesOf = (paths: string[]) => paths.reduce((sum, path) => sum + statSync(path).size, 0);
  const growth = whole.wall / bytesOf(sources) / (part.wall / bytesOf(tenth));
  return [
    againstFloor(`\`check\` on Boost (${sources.length.toLocaleString('en')} files), no cache`, whole, floor, 2),
    {
      work: 'Its peak memory',
      measured: `${whole.megabytes.toFixed(0)} MB`,
      target: 'under 1,500 MB',
      met: whole.megabytes < 1500,
    },
    {
      work: 'Its time per byte, against every tenth file',
      measured: times(growth),
      reference: `the tenth: ${seconds(part.wall)}`,
      target: `linear (at most ${MOST_GROWTH}×)`,
      met: growth <= MOST_GROWTH,
    },
  ];
}
