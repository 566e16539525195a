import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { corporaFolder, corporaNamed, type Corpus } from './corpora';

const aptFolder = join(corporaFolder, '../apt');

/** Apt's options for a private copy of the machine's sources that lists source packages. */
function sourceOptions(): string[] {
  const [parts, lists] = [join(aptFolder, 'sources'), join(aptFolder, 'lists')];
  const options = [
    `Dir::Etc::sourceparts=${parts}`,
    'Dir::Etc::sourcelist=/dev/null',
    `Dir::State::lists=${lists}`,
    'Dir::Cache::pkgcache=',
    'Dir::Cache::srcpkgcache=',
  ].flatMap((option) => ['-o', option]);
  if (existsSync(join(aptFolder, 'updated'))) return options;
  for (const folder of [parts, join(lists, 'partial')]) mkdirSync(folder, { recursive: true });
  const machine = '/etc/apt/sources.list.d';
  for (const file of readdirSync(machine).filter((name) => name.endsWith('.sources'))) {
    writeFileSync(
      join(parts, file),
      readFileSync(join(machine, file), 'utf8').replace(/^Types:.*$/gm, 'Types: deb-src'),
    );
  }
  execFileSync('apt-get', [...options, 'update'], { stdio: ['ignore', 'ignore', 'inherit'] });
  writeFileSync(join(aptFolder, 'updated'), '');
  return options;
}

function unpack({ root, source }: Corpus) {
  const scratch = mkdtempSync(join(corporaFolder, '.fetch-'));
  const exec = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: scratch, stdio: ['ignore', 'ignore', 'inherit'] });
  let { inside = '' } = source;
  try {
    if (source.registry === 'npm') {
      exec('npm', 'pack', '--silent', source.package);
      exec('tar', '-xzf', readdirSync(scratch)[0], inside);
    } else if (source.registry === 'debian-source') {
      // Debian's own patches are not needed, so it does not matter if only they fail to arrive.
      const { stderr } = spawnSync('apt-get', [...sourceOptions(), 'source', '--download-only', source.package], {
        cwd: scratch,
      });
      const archive = readdirSync(scratch).find((file) => /\.orig\.tar\.\w+$/.test(file));
      if (!archive) throw new Error(`${source.package} was not downloaded:\n${stderr}`);
      mkdirSync(join(scratch, (inside = 'source')));
      exec('tar', '-xf', archive, '--no-same-owner', '--strip-components=1', '-C', inside);
    } else {
      exec('apt-get', 'download', source.package);
      exec('dpkg-deb', '-x', readdirSync(scratch)[0], '.');
    }
    // A config makes the corpus a project of its own, although it lies in an ignored folder of this one.
    writeFileSync(join(scratch, inside, '.confidant.json'), '{}\n');
    renameSync(join(scratch, inside), root);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** `fetch [NAME|libraries|large|small...]` unpacks what is not there yet. Debian's need current package lists. */
export function run(names: string[]) {
  mkdirSync(corporaFolder, { recursive: true });
  for (const corpus of corporaNamed(names)) {
    if (!existsSync(corpus.root)) unpack(corpus);
    console.log(`${corpus.name}: ${corpus.root}`);
  }
}
