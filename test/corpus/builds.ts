// How the small projects are configured, built and tested: unoptimised, offline, with each library shared and its
// symbols hidden, so that a lost export fails to link.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runProgram } from '../support/compiler';
import type { Corpus } from './corpora';

interface Recipe {
  options: string[];
  /** Files that a copy of the project gets, relative to its root. */
  files?: Record<string, string>;
}

const common = [
  'CMAKE_BUILD_TYPE=None',
  'CMAKE_CXX_FLAGS=-O0 -w',
  'CMAKE_CXX_VISIBILITY_PRESET=hidden',
  'CMAKE_POLICY_DEFAULT_CMP0063=NEW',
  'CMAKE_EXPORT_COMPILE_COMMANDS=ON',
  'BUILD_SHARED_LIBS=ON',
  'BUILD_TESTING=ON',
  'FETCHCONTENT_FULLY_DISCONNECTED=ON',
];

const recipes: Record<string, Recipe> = {
  tinyxml2: { options: [] },
  jsoncpp: { options: ['BUILD_STATIC_LIBS=OFF', 'BUILD_OBJECT_LIBS=OFF', 'JSONCPP_WITH_POST_BUILD_UNITTEST=OFF'] },
  muparser: {
    // Its C interface is marked for export on Windows only.
    options: ['ENABLE_OPENMP=OFF', 'CMAKE_PROJECT_INCLUDE=cmake-exports.cmake'],
    files: {
      'cmake-exports.cmake':
        'set_source_files_properties(src/muParserDLL.cpp PROPERTIES COMPILE_OPTIONS -fvisibility=default)\n',
    },
  },
  // With re2c, two sources would be generated in place of those that a fix edits.
  ninja: { options: ['RE2C=OFF'] },
  pugixml: { options: ['PUGIXML_BUILD_TESTS=ON'] },
  'yaml-cpp': {
    // Its export macro is written for Windows only, and misses one static member.
    options: ['YAML_CPP_BUILD_TESTS=ON', 'CMAKE_CXX_STANDARD=14', 'CMAKE_PROJECT_INCLUDE=cmake-exports.cmake'],
    files: {
      'cmake-exports.cmake':
        'add_compile_options(-DYAML_CPP_DLL "-D__declspec(how)=__attribute__((visibility(\\"default\\")))")\n' +
        'set_source_files_properties(src/node_data.cpp PROPERTIES COMPILE_OPTIONS -fvisibility=default)\n',
      // Debian removes the bundled copy.
      'test/gtest-1.10.0/CMakeLists.txt':
        'find_package(GTest CONFIG REQUIRED)\nadd_library(gmock INTERFACE)\ntarget_link_libraries(gmock INTERFACE GTest::gmock)\n',
    },
  },
  // It is all headers. It would download Catch2 if that were not installed.
  cli11: { options: ['BUILD_SHARED_LIBS=OFF', 'CMAKE_REQUIRE_FIND_PACKAGE_Catch2=ON', 'CLI11_BUILD_DOCS=OFF'] },
  taglib: { options: ['VISIBILITY_HIDDEN=ON'] },
};

function recipeOf(name: string): Recipe {
  if (!recipes[name]) throw new Error(`${name} has no build; those of ${Object.keys(recipes).join(', ')} are known`);
  return recipes[name];
}

/** Replaces `root` by a copy of a project, with what its build needs. Builds and tests write there, so none runs on the original. */
export function copyProject({ name, root: original }: Corpus, root: string) {
  if (!existsSync(original)) throw new Error(`${name} is missing: run \`npm run corpus -- fetch ${name}\``);
  rmSync(root, { recursive: true, force: true });
  // A link must not lead back to the original.
  cpSync(original, root, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
  for (const [path, text] of Object.entries(recipeOf(name).files ?? {})) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** Configures a copy into `folder`, which then holds `compile_commands.json`. `more` are settings like `NAME=value`. */
export async function configure(name: string, root: string, folder: string, more: string[] = []) {
  const settings = [...common, ...recipeOf(name).options, ...more].map((setting) => `-D${setting}`);
  const { ok, output } = await runProgram('cmake', ['-G', 'Ninja', '-S', root, '-B', folder, ...settings], root);
  if (!ok) throw new Error(`${name} could not be configured:\n${output}`);
}

/** Builds all that can be built, and returns the errors: none if it succeeded. */
export async function build(folder: string, jobs = 1): Promise<string[]> {
  const { ok, output } = await runProgram('ninja', ['-k', '0', '-j', String(jobs)], folder);
  if (ok) return [];
  const errors = output.split('\n').filter((line) => /\berror\b:|undefined reference/.test(line));
  return errors.length > 0 ? [...new Set(errors)] : [output];
}

/** Runs the tests of a build, and returns the names of those that passed and failed. */
export async function runTests(folder: string): Promise<{ passed: string[]; failed: string[] }> {
  const { output } = await runProgram('ctest', ['--timeout', '900'], folder);
  const results = [...output.matchAll(/Test +#\d+: (\S+) \.*\s*(Passed)?/g)];
  const named = (isPassed: boolean) => results.filter((each) => !!each[2] === isPassed).map(([, name]) => name);
  return { passed: named(true), failed: named(false) };
}
