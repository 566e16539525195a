// `npm run corpus -- prefilters [CORPUS...]` compares the strict findings with those made with every prefilter off.
import { relative } from 'node:path';
import { budget } from '../../server/src/editing/budget';
import { findingsOf } from '../../server/src/review/findings';
import { withoutPrefilters } from '../support/prefilters';
import { projectOfFiles } from '../support/project';
import { corporaNamed, sourcesOf } from './corpora';

export async function run(names: string[]) {
  // Without its prefilters a rule may resolve the whole workspace for one file.
  budget.milliseconds = 3_600_000;
  let differences = 0;
  for (const corpus of corporaNamed(names)) {
    const model = await projectOfFiles(sourcesOf(corpus));
    const rethrow = ({ error }) => {
      throw error;
    };
    const findings = () => {
      model.forget();
      const all = model.files().flatMap((file) => findingsOf(model, file, { preset: 'strict' }, rethrow));
      return new Set(
        all.map(
          ({ place, rule, message }) => `${relative(corpus.root, place.path)}@${place.start} ${rule}: ${message}`,
        ),
      );
    };
    const [quick, thorough] = [findings(), await withoutPrefilters(findings)];
    const lost = [...thorough].filter((finding) => !quick.has(finding));
    const gained = [...quick].filter((finding) => !thorough.has(finding));
    console.log(`${corpus.name}: ${quick.size} findings; the prefilters cost ${lost.length} and add ${gained.length}`);
    for (const finding of lost) console.log(`  - ${finding}`);
    for (const finding of gained) console.log(`  + ${finding}`);
    differences += lost.length + gained.length;
  }
  return differences > 0 ? 1 : 0;
}
