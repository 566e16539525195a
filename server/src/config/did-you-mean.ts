import { diffChars } from 'diff';

const MOST_CHANGED_CHARACTERS = 4;

/** A clause that suggests the choice nearest to a mistyped word, or nothing if none is near. */
export function didYouMean(word: string, choices: readonly string[]): string {
  let best: string | undefined;
  let allowed = Math.min(MOST_CHANGED_CHARACTERS, word.length - 1);
  for (const choice of choices) {
    const changes = diffChars(word, choice, { ignoreCase: true, maxEditLength: allowed });
    if (!changes) continue;
    const distance = changes.reduce((sum, part) => sum + (part.added || part.removed ? part.count : 0), 0);
    if (distance > allowed) continue;
    best = choice;
    allowed = distance - 1;
  }
  return best === undefined ? '' : ` (did you mean \`${best}\`?)`;
}
