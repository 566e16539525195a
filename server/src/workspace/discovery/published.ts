import { childOf, isWithin, nameOf, parentOf, upwardsFrom } from '../files/paths';
import { namesIn, readOptionalText } from '../files/reading';
import type { PlacedConfig } from './configs';
import { typedPatterns } from './patterns';

/** The headers below a folder that code outside the workspace may include. Plain data, so that threads can share it. */
export interface Publication {
  folder: string;
  patterns: readonly string[];
}

const BUILD_FILE =
  /^(CMakeLists\.txt|meson\.build|(GNU)?[Mm]akefile(\.am)?|BUILD(\.bazel|\.gn)?|xmake\.lua|premake\d\.lua|SConstruct|.*\.(pro|vcxproj))$/;
const BUILDS_LIBRARY = [
  /\badd_library\s*\(\s*(?![^\s)]+\s+(OBJECT|ALIAS|(\w+\s+)?IMPORTED)\b)/i,
  /\binstall\s*\(\s*(DIRECTORY|FILES)[^)]*\binclude/i,
  /\b(cc_|static_|shared_|Shared|Static)?[lL]ibrary\s*\(|\bboth_libraries\s*\(|\binstall_headers\s*\(/,
  /_(LT)?LIBRARIES\s*\+?=|include_HEADERS|\$[({]AR[)}]|\bar\s+-?[crsu]{2,}|\s-(shared|dynamiclib)\b/,
  /\bTEMPLATE\s*=\s*lib|\bload\(qt_(parts|module)\)|(Static|Shared|Dynamic)Lib|set_kind\("(static|shared|headeronly)/,
];
const BUILDS_PROGRAM =
  /\b(add_executable|executable|cc_binary|Program)\s*\(|_PROGRAMS|\s-o\s|TEMPLATE\s*=\s*app|Application<|ConsoleApp|"binary"/i;
const SOURCE_FOLDER = /^(src|sources?|lib\w*)$/i;

/** What the configs say and, where they are silent, the `include` folders of libraries. */
export function publicationsOf(configs: readonly PlacedConfig[], folders: Iterable<string>, roots: readonly string[]) {
  const stated = configs.flatMap(({ folder, config: { published } }) =>
    published ? { folder, patterns: published } : [],
  );
  const assumed = [...folders]
    .filter((folder) => nameOf(folder) === 'include' && !stated.some((it) => isWithin(it.folder, folder)))
    .filter((folder) => !buildsProgramsOnly(parentOf(folder), roots))
    .map((folder) => ({ folder, patterns: ['*'] }));
  return [...stated, ...assumed] satisfies Publication[];
}

/** True for a published header, false if the workspace is the whole program, and otherwise undefined. */
export function publishing(publications: readonly Publication[]): (path: string) => boolean | undefined {
  const innermostFirst = publications
    .toSorted((a, b) => b.folder.length - a.folder.length)
    .map(({ folder, patterns }) => ({ folder, matcher: patterns.length > 0 && typedPatterns(folder, patterns) }));
  return (path) => {
    const matcher = innermostFirst.find(({ folder }) => isWithin(folder, path))?.matcher;
    return matcher && (matcher.matches(path, false) || undefined);
  };
}

/** By the nearest build files. Without any, the folder may well be a library of headers. */
function buildsProgramsOnly(start: string, roots: readonly string[]): boolean {
  for (const folder of upwardsFrom(start).filter((it) => roots.some((root) => isWithin(root, it)))) {
    const parts = namesIn(folder).filter((name) => SOURCE_FOLDER.test(name));
    const text = [folder, ...parts.map((name) => childOf(folder, name))].flatMap(buildTextsIn).join('\n');
    if (BUILDS_LIBRARY.some((sign) => sign.test(text))) return false;
    if (BUILDS_PROGRAM.test(text)) return true;
  }
  return false;
}

function buildTextsIn(folder: string): string[] {
  const files = namesIn(folder).filter((name) => BUILD_FILE.test(name));
  return files.map((name) => (readOptionalText(childOf(folder, name)) ?? '').replace(/^\s*#.*/gm, ''));
}
