import { realpathSync, statSync, type Stats } from 'node:fs';
import { posix, relative, resolve, sep } from 'node:path';

const CPP_SOURCES = ['cpp', 'cc', 'cxx', 'c++', 'cp', 'cppm', 'ccm', 'cxxm', 'c++m', 'ixx', 'mpp', 'cu', 'ino'];
const HEADERS = ['h', 'hpp', 'hh', 'hxx', 'h++', 'inl', 'ipp', 'tcc', 'tpp', 'txx', 'cuh'];

/** In lower case. C files are among them because they may use what a shared header declares. */
export const SOURCE_EXTENSIONS: readonly string[] = [...CPP_SOURCES, ...HEADERS, 'c'];

/** Objective-C++, grammars and the like. They are not parsed, but may use what the C++ beside them declares. */
const DIALECTS = ['mm', 'hip', 'yy', 'ypp'];

/** As it does by default on these systems. */
export const DISK_IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

export function hasSourceExtension(name: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(name)) || isDialect(name);
}

export function isDialect(path: string): boolean {
  return DIALECTS.includes(extensionOf(path));
}

function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

/** The form that every path inside Confidant has: absolute, with `/`, and a drive letter in lower case. */
export function normalizePath(path: string, base = '.'): string {
  const hasDrive = (text: string) => /^[a-z]:[\\/]/i.test(text);
  const absolute = hasDrive(path) ? path : resolve(base, path);
  if (sep === '/' && !hasDrive(absolute)) return absolute;
  return resolveDots(absolute.replaceAll('\\', '/')).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

function resolveDots(path: string): string {
  const share = path.startsWith('//') ? '/' : '';
  return share + posix.normalize(path).replace(/(?<=[^:])\/$/, '');
}

/** With `/` on every system. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/') || '.';
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The top of a file system is its own parent. */
export function parentOf(path: string): string {
  const parent = path.slice(0, path.lastIndexOf('/'));
  return parent === '' || parent.endsWith(':') ? `${parent}/` : parent;
}

/** The path itself, then each folder above it. */
export function upwardsFrom(path: string): string[] {
  const paths = [path];
  for (let parent = parentOf(path); parent !== paths.at(-1); parent = parentOf(parent)) paths.push(parent);
  return paths;
}

/** True also for the folder itself. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}

/** Follows links. Undefined for whatever is missing or out of reach. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string {
  try {
    return normalizePath(realpathSync.native(path));
  } catch {
    return path;
  }
}

/** Where the disk ignores case, an editor may spell one file in several ways. Links are not followed. */
export function spelledAsOnDisk(path: string): string {
  const parent = parentOf(path);
  if (!DISK_IGNORES_CASE || parent === path) return path;
  const real = statOf(path) && realPathOf(path);
  if (real?.toLowerCase() === path.toLowerCase()) return real;
  const name = nameOf(real ?? path);
  return childOf(spelledAsOnDisk(parent), name.toLowerCase() === nameOf(path).toLowerCase() ? name : nameOf(path));
}
