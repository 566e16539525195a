import { childOf, nameOf, parentOf, upwardsFrom } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { hasLicence } from './folder-names';

/** A library that projects copy into their own tree. */
export interface Library {
  title: string;
  /** Other names of its folders and of its own project. */
  aliases?: string[];
  /** A file that only it has, with the folders that hold the library's headers. */
  landmarks?: string[];
  /** The names of its files, where they are dropped in among the project's. */
  files?: RegExp;
  /** What the head of such a file says, where the name alone might be anybody's. */
  signature?: RegExp;
}

const LIBRARIES: readonly Library[] = [
  {
    title: 'GoogleTest',
    aliases: ['gtest', 'gmock', 'googlemock'],
    landmarks: ['gtest/gtest.h', 'gmock/gmock.h'],
    files: /^(gtest|gmock|(gmock-)?gtest-all)\.(h|cc|cpp)$/,
    signature: /Copyright 200\d,? Google/,
  },
  {
    title: 'Catch',
    aliases: ['catch2'],
    landmarks: ['catch2/catch_test_macros.hpp'],
    files: /^catch[\w.-]*\.(h|hpp|cpp)$/i,
    signature: /Catch v\d|Two Blue Cubes|Catch2 Authors/,
  },
  { title: 'doctest', files: /^doctest\w*\.(h|hpp)$/, signature: /Viktor Kirilov|C\+\+ single-header testing/ },
  { title: 'CxxTest', landmarks: ['cxxtest/TestSuite.h'] },
  { title: 'Lua', landmarks: ['lua/lopcodes.h'] },
  { title: 'AngelScript', landmarks: ['angelscript/angelscript.h', 'angelscript/source/as_config.h'] },
  { title: 'Newton Dynamics', aliases: ['newton'], landmarks: ['newton/NewtonClass.h'] },
  { title: 'MicroPather', files: /^micropather\.(h|cpp)$/ },
  { title: 'Boost', landmarks: ['boost/version.hpp'] },
  { title: 'Abseil', aliases: ['absl', 'abseil-cpp'], landmarks: ['absl/base/config.h'] },
  { title: 'Eigen', landmarks: ['Eigen/src/Core/Matrix.h'] },
  { title: 'fmt', aliases: ['fmtlib'], landmarks: ['fmt/format-inl.h'] },
  { title: 'spdlog', landmarks: ['spdlog/spdlog.h'] },
  { title: 'RapidJSON', landmarks: ['rapidjson/rapidjson.h'] },
  { title: 'yaml-cpp', landmarks: ['yaml-cpp/yaml.h'] },
  { title: 'GLM', landmarks: ['glm/glm.hpp'] },
  { title: 'cereal', landmarks: ['cereal/cereal.hpp'] },
  { title: 'pybind11', landmarks: ['pybind11/pybind11.h'] },
  {
    title: 'JSON for Modern C++',
    aliases: ['nlohmann', 'nlohmann_json', 'json'],
    landmarks: ['nlohmann/json.hpp'],
    files: /^json(_fwd)?\.(h|hpp)$/,
    signature: /JSON for Modern C\+\+/,
  },
  {
    title: 'Dear ImGui',
    aliases: ['imgui'],
    landmarks: ['imgui/imgui_internal.h'],
    files: /^im(gui|stb_|config)\w*\.(h|cpp)$/,
    signature: /^\W*dear imgui\b/im,
  },
  { title: 'TinyXML', aliases: ['tinyxml2'], files: /^tiny(xml2?|xmlparser|xmlerror|str)\.(h|cpp)$/ },
  { title: 'pugixml', files: /^(pugixml|pugiconfig)\.(hpp|cpp)$/ },
  { title: 'RapidXml', files: /^rapidxml\w*\.(h|hpp)$/, signature: /Marcin Kalicinski/ },
  { title: 'stb', files: /^stb_\w+\.h$/, signature: /public domain/i },
  { title: 'LodePNG', files: /^lodepng\.(h|cpp)$/ },
  { title: 'cpp-httplib', aliases: ['httplib'], files: /^httplib\.(h|cc)$/, signature: /Yuji Hirose/ },
  { title: 'cxxopts', files: /^cxxopts\.(h|hpp)$/ },
  { title: 'CLI11', files: /^CLI11\.hpp$/ },
  { title: 'magic_enum', files: /^magic_enum\.hpp$/ },
  { title: 'libFuzzer', aliases: ['llvm', 'llvm-project', 'compiler-rt'], files: /^FuzzedDataProvider\.h$/ },
];

const LANDMARKS = LIBRARIES.flatMap((library) => (library.landmarks ?? []).map((ending) => ({ library, ending })));
const LANDMARK_NAMES = new Set(LANDMARKS.map(({ ending }) => nameOf(ending)));

/** Whether a folder or a project has the library's name, as `googletest-1.14.0` and `Catch2-devel` do. */
export function isNamedAfter({ title, aliases = [] }: Library, name: string): boolean {
  const bare = (text: string) =>
    text
      .toLowerCase()
      .replace(/([-_. ]+(distribution|master|main|devel|develop|src|release|git)|[-_. ]*v?\d[\w.+-]*)+$/, '')
      .replace(/[-_ ]/g, '');
  return [title, ...aliases].some((own) => bare(own) === bare(name));
}

export function libraryTitled(title: string | undefined): Library | undefined {
  return LIBRARIES.find((library) => library.title === title);
}

/** The library that a file is a dropped-in part of. */
export function libraryOfFile(name: string, banner: string): Library | undefined {
  return LIBRARIES.find(({ files, signature }) => files?.test(name) && (signature?.test(banner) ?? true));
}

/** The copy that a landmark belongs to: its headers' folder or, around that, a checkout of the whole library. */
export function copyAround(path: string, root: string): { library: Library; folder: string } | undefined {
  const landmark = LANDMARK_NAMES.has(nameOf(path)) && LANDMARKS.find(({ ending }) => path.endsWith(`/${ending}`));
  if (!landmark) return undefined;
  const { library, ending } = landmark;
  const headers = upwardsFrom(path)[ending.split('/').length - 1] ?? path;
  let folder = headers;
  // The name alone is not enough: `tests/gtest` may hold the project's own tests beside the library.
  let isCheckout = false;
  for (let next = parentOf(folder); next.length > root.length; next = parentOf(next)) {
    if (next === parentOf(headers) && /^(include|single_include|src)$/.test(nameOf(next))) {
      isCheckout = true;
      continue;
    }
    const isNamedSo = [nameOf(next), ...declaredNamesOf(next)].some((name) => isNamedAfter(library, name));
    if (!isNamedSo || !(isCheckout || hasLicence(next))) break;
    folder = next;
  }
  return { library, folder };
}

/** What the project in a folder calls itself. */
export function declaredNamesOf(folder: string): string[] {
  const read = (name: string, pattern: RegExp) =>
    pattern.exec(readOptionalText(childOf(folder, name)) ?? '')?.[1] ?? [];
  return [
    ...['CMakeLists.txt', 'meson.build'].flatMap((name) => read(name, /^[ \t]*project\s*\(\s*['"]?([\w+-]+)/im)),
    ...['README.md', 'docs/README.md'].flatMap((name) => read(name, /^\s*(?:#+ *)?([\w+ -]{1,40})$/m)),
  ];
}
