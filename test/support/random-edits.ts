/** A seeded source of whole numbers below a limit. */
export function randomFrom(seed: number) {
  let state = seed;
  return (limit: number) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

type Random = ReturnType<typeof randomFrom>;

function atSome(text: string, pattern: RegExp, random: Random, change: (found: string) => string): string {
  const matches = [...text.matchAll(pattern)];
  const match = matches[random(matches.length)];
  return match ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length) : text;
}

/** The text with one of the changes that make findings come and go, also in other files. */
export function randomEdit(text: string, random: Random): string {
  const names = text.match(/\b[A-Za-z_]\w{3,}\b/g) ?? ['name'];
  const name = () => names[random(names.length)];
  const [renamed, selected] = [name(), text.match(/(?<=\.|->)[A-Za-z_]\w+|\b\w+_\b|\bm_\w+/g) ?? ['name']];
  const edits = [
    () => atSome(text, /^.*;[ \t]*\r?\n/gm, random, () => ''),
    () => atSome(text, /^.*\bfriend\b.*\n/gm, random, () => ''),
    () =>
      atSome(text, /\b(public|private|protected):/g, random, () => ['public:', 'private:', 'protected:'][random(3)]),
    () => atSome(text, /\bprivate:/g, random, (label) => `${label} friend class ${name()}; int ${name()}();`),
    () => atSome(text, /\) *(const *)?\{/g, random, (start) => `${start} (void)${name()}.${name()}();`),
    () => atSome(text, /^#include.*\n/gm, random, () => ''),
    () => text.replaceAll(new RegExp(`\\b${renamed}\\b`, 'g'), `${renamed}Renamed`),
    () => text.replaceAll(new RegExp(`\\b${selected[random(selected.length)]}\\b`, 'g'), 'otherMember'),
    () => `\n${text}\nusing namespace ${name()};\nstruct ${name()} : ${name()} {};\n`,
  ];
  return edits[random(edits.length)]();
}
