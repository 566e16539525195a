import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corporaFolder, corporaNamed, type Corpus } from './corpora';

function unpack({ root, source }: Corpus) {
  const scratch = mkdtempSync(join(corporaFolder, '.fetch-'));
  const exec = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: scratch, stdio: ['ignore', 'ignore', 'inherit'] });
  try {
    if (source.registry === 'npm') {
      exec('npm', 'pack', '--silent', source.package);
      exec('tar', '-xzf', readdirSync(scratch)[0], source.inside);
    } else {
      exec('apt-get', 'download', source.package);
      exec('dpkg-deb', '-x', readdirSync(scratch)[0], '.');
    }
    // A config makes the corpus a project of its own, although it lies in an ignored folder of this one.
    writeFileSync(join(scratch, source.inside, '.confidant.json'), '{}\n');
    renameSync(join(scratch, source.inside), root);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** `fetch [NAME...]` unpacks the corpora that are not there yet. The Debian ones need current package lists. */
export function run(names: string[]) {
  mkdirSync(corporaFolder, { recursive: true });
  for (const corpus of corporaNamed(names)) {
    if (!existsSync(corpus.root)) unpack(corpus);
    console.log(`${corpus.name}: ${corpus.root}`);
  }
}
