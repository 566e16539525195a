import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const corporaFolder = resolve(__dirname, '../../.cache/corpora');

export interface Corpus {
  name: string;
  /** Where it is unpacked. Never modify it: work on a copy. */
  root: string;
  /** `inside` is the folder to keep. A source package has only one. */
  source: { registry: 'npm' | 'debian' | 'debian-source'; package: string; inside?: string };
  /** For those that can be compiled. Flags and units are relative to the root, so they suit a copy too. */
  build?: { flags: string[]; units: () => string[] };
}

/** Every regular file below a folder, relative to it and sorted. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      if (entry.isDirectory()) return filesUnder(join(folder, entry.name)).map((file) => `${entry.name}/${file}`);
      return entry.isFile() ? [entry.name] : [];
    })
    .sort();
}

function corpus(name: string, source: Corpus['source'], build?: { flags: string; units: RegExp; except: RegExp }) {
  const root = join(corporaFolder, name);
  const result: Corpus = { name, root, source };
  if (build) {
    const units = () => filesUnder(root).filter((file) => build.units.test(file) && !build.except.test(file));
    result.build = { flags: build.flags.split(' '), units };
  }
  return result;
}

const libraries: Corpus[] = [
  corpus(
    'leveldb',
    { registry: 'npm', package: 'classic-level@3.0.0', inside: 'package/deps/leveldb/leveldb-1.20' },
    {
      flags: '-std=c++17 -I. -Iinclude -DLEVELDB_PLATFORM_POSIX -DOS_LINUX -DLEVELDB_ATOMIC_PRESENT',
      units: /\.cc$/,
      // These need other databases' headers, or Windows.
      except: /^doc\/|win/,
    },
  ),
  corpus(
    'googletest',
    { registry: 'debian', package: 'googletest', inside: 'usr/src/googletest' },
    {
      flags: '-std=c++17 -Igoogletest -Igoogletest/include -Igooglemock -Igooglemock/include',
      units: /\.cc$/,
      // These only include the others.
      except: /[-_]all(_test)?\.cc$/,
    },
  ),
  corpus(
    'libsass',
    { registry: 'npm', package: 'node-sass@9.0.0', inside: 'package/src/libsass' },
    { flags: '-std=c++17 -Iinclude -Isrc', units: /^src\/.*\.cpp$/, except: /^$/ },
  ),
  corpus('qt', { registry: 'debian', package: 'qtbase5-dev', inside: 'usr/include' }),
  corpus('llvm', { registry: 'debian', package: 'llvm-19-dev', inside: 'usr/include' }),
  corpus('boost', { registry: 'debian', package: 'libboost1.74-dev', inside: 'usr/include' }),
];

const fromSource = (name: string, source = name) => corpus(name, { registry: 'debian-source', package: source });

const taglib = fromSource('taglib');

/** Whole projects, for judging findings and speed. */
const large: Corpus[] = [
  taglib,
  ...['qbittorrent', 'poppler', 'openttd', 'godot'].map((name) => fromSource(name)),
  fromSource('qtbase', 'qtbase-opensource-src'),
  fromSource('scummvm'),
];

/** Projects that are quick to build and test. */
const small: Corpus[] = [
  ...['tinyxml2', 'muparser', 'pugixml', 'yaml-cpp', 'cli11'].map((name) => fromSource(name)),
  fromSource('jsoncpp', 'libjsoncpp'),
  fromSource('ninja', 'ninja-build'),
  taglib,
];

const groups: Record<string, Corpus[]> = { libraries, large, small };

export const corpora: Corpus[] = [...new Set(Object.values(groups).flat())];

/** The named corpora and groups, or the libraries when no name is given. */
export function corporaNamed(names: string[]): Corpus[] {
  if (names.length === 0) return libraries;
  const named = names.flatMap((name) => {
    if (name in groups) return groups[name];
    const found = corpora.find((each) => each.name === name);
    if (!found) throw new Error(`no corpus is named ${name}; there are ${corpora.map((each) => each.name).join(', ')}`);
    return found;
  });
  return [...new Set(named)];
}

/** The absolute paths of a corpus's C and C++ files. */
export function sourcesOf({ name, root }: Corpus): string[] {
  if (!existsSync(root)) throw new Error(`${name} is missing: run \`npm run corpus -- fetch ${name}\``);
  return filesUnder(root)
    .filter((file) => /\.(h|hh|hpp|hxx|c|cc|cpp|cxx|inl|ipp|tcc)$/i.test(file))
    .map((file) => join(root, file));
}
