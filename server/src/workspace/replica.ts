import type { Sealed } from '../index/sealed';
import { Project } from '../semantics';
import type { BuildSettings } from './discovery/build-settings';
import { publishing, type Publication } from './discovery/published';
import { Formats } from './formatting/formats';
import type { ProjectIndex } from './indexing/project-index';
import { readDiskFile } from './files/reading';

/** What another thread needs to build the same project. It reads the texts from the disk, as it comes to need them. */
export interface Replica {
  build: Pick<BuildSettings, 'includePaths' | 'forcedIncludes' | 'defines' | 'overrides'>;
  publications: readonly Publication[];
  /** A text that is not the disk's comes along. */
  files: { path: string; summary: Sealed; stamp: string | undefined; text?: string }[];
  skipped: { path: string; words: string[] | undefined }[];
}

/** For a settled index without buffers. */
export function replicaOf(index: ProjectIndex): Replica {
  const build = index.files.layout?.build ?? { includePaths: [], forcedIncludes: {}, defines: [], overrides: [] };
  const replica: Replica = { build, publications: index.files.layout?.publications ?? [], files: [], skipped: [] };
  for (const { path, source, result } of index.allEntries()) {
    const stamp = index.files.stampOf(path);
    if (result?.summary)
      replica.files.push({ path, summary: result.summary, stamp, text: stamp ? undefined : source.text });
    else if (result) replica.skipped.push({ path, words: result.failure.words });
  }
  return replica;
}

/** `onOutdated` is called on meeting a file that has changed since it was summarised. No answer holds after that. */
export function projectOf({ build, publications, files, skipped }: Replica, onOutdated: () => void): Project {
  const known = new Map(files.map((file) => [file.path, file]));
  const project = new Project(
    (path) => {
      const { stamp, text } = known.get(path) ?? {};
      if (text !== undefined) return text;
      const file = readDiskFile(path);
      if (file && 'text' in file && file.stamp === stamp) return file.text;
      onOutdated();
      throw new Error(`${path} has changed`);
    },
    new Formats().of,
    publishing(publications),
  );
  project.setIncludePaths(build.includePaths, build.forcedIncludes);
  project.setMacros(build);
  for (const { path, summary } of files) project.setFile(path, summary);
  for (const { path, words } of skipped) project.setSkipped(path, words);
  return project;
}
