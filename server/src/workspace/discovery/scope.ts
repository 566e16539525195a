import { homedir, tmpdir } from 'node:os';
import { CONFIG_FILE_NAME, type Config } from '../../config/config';
import { ignoresAbove, isRepository } from './ignoring';
import { childOf, isWithin, nameOf, normalizePath, parentOf, realPathOf, statOf, upwardsFrom } from '../files/paths';

/** A part of the disk to index. */
export interface Scope {
  root: string;
  /** If false, only the named files, their namesakes and what they include are read. */
  recursive: boolean;
  /** Files and folders under the root that are read even if a `.gitignore` covers them. */
  named: readonly string[];
  /** Files and folders that are checked even if they look like other people's code. The root always is. */
  chosen?: readonly string[];
  settings?: Config;
}

const BUILD_FILES = [
  'CMakeLists.txt',
  'Makefile',
  'meson.build',
  'compile_commands.json',
  'configure.ac',
  'MODULE.bazel',
  'WORKSPACE',
  'BUILD.gn',
  'SConstruct',
  'xmake.lua',
];
const PARTS_OF_A_PROJECT = /^(src|sources?|include|inc|tests?)$/i;
const SYSTEM_FOLDERS = ['/tmp', '/var/tmp', '/usr/include', '/usr/local/include', '/usr/src', '/opt', '/mnt'];

/** The project around a file or folder. `workingFolder` is a guess at it where nothing on the disk marks one. */
export function scopeOf(path: string, workingFolder?: string): Scope {
  const isFolder = statOf(path)?.isDirectory() ?? false;
  const start = isFolder ? path : parentOf(path);
  const candidates = candidatesFor(start);
  const holds = (folder: string, name: string) => statOf(childOf(folder, name)) !== undefined;

  const marked =
    candidates.findLast((folder) => holds(folder, CONFIG_FILE_NAME)) ??
    candidates.find(isRepository) ??
    candidates.findLast((folder) => BUILD_FILES.some((name) => holds(folder, name))) ??
    candidates.find((folder, at) => folder === workingFolder && (at > 0 || !PARTS_OF_A_PROJECT.test(nameOf(folder)))) ??
    candidates.find((_, at) => PARTS_OF_A_PROJECT.test(nameOf(candidates[at - 1] ?? '')) && !isInHome(candidates[at]));
  const recursive = isFolder || marked !== undefined || (candidates.length > 0 && !isInHome(start));
  return { root: marked ?? start, recursive, named: [path] };
}

/** The projects around some paths. A hook may name thousands of files, so those of one folder share the search. */
export function scopesOf(paths: readonly string[], workingFolder: string): Scope[] {
  const byPlace = new Map<string, Scope>();
  const byRoot = new Map<string, Scope & { named: string[] }>();
  for (const path of paths) {
    const place = statOf(path)?.isDirectory() ? path : childOf(parentOf(path), '*');
    const found = byPlace.get(place) ?? scopeOf(path, workingFolder);
    byPlace.set(place, found);
    const scope = byRoot.get(found.root) ?? { ...found, named: [] };
    byRoot.set(found.root, scope);
    scope.recursive ||= found.recursive;
    scope.named.push(path);
  }
  return [...byRoot.values()];
}

/** The folders that could be the root, innermost first. */
function candidatesFor(start: string): string[] {
  const shared = [homedir(), tmpdir(), ...SYSTEM_FOLDERS].map((folder) => realPathOf(normalizePath(folder)));
  const holdsManyProjects = (folder: string) =>
    folder === parentOf(folder) || shared.some((other) => isWithin(folder, other));
  const { ignoredFrom } = ignoresAbove(start);
  const candidates: string[] = [];
  for (const folder of upwardsFrom(start)) {
    if (holdsManyProjects(folder)) break;
    candidates.push(folder);
    // What a repository ignores is no part of its project.
    if (folder === ignoredFrom || isRepository(folder)) break;
  }
  return candidates;
}

/** Such as `Downloads` or `src`, which gather unrelated code. */
function isInHome(folder: string | undefined): boolean {
  return folder !== undefined && parentOf(folder) === normalizePath(homedir());
}
