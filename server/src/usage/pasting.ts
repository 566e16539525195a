import type { Pasting } from '../syntax/macro-facts';

/** Whether `##` can make a name, when each argument is nothing, a piece that is at hand, or pasted together itself. */
export function canPaste(name: string, pastings: readonly Pasting[], isAtHand: (piece: string) => boolean): boolean {
  const usable = pastings.filter((parts) => parts.every((part) => part === undefined || name.includes(part)));
  const known = new Map<string, boolean>();
  const isMade = (word: string): boolean => {
    let made = known.get(word);
    if (made === undefined) {
      known.set(word, false);
      known.set(word, (made = usable.some((parts) => matches(word, parts, 0, word.length))));
    }
    return made;
  };
  const matches = (rest: string, parts: Pasting, at: number, whole: number): boolean => {
    if (at === parts.length) return rest === '';
    const part = parts[at];
    if (part !== undefined) return rest.startsWith(part) && matches(rest.slice(part.length), parts, at + 1, whole);
    for (let length = at === parts.length - 1 ? rest.length : 0; length <= rest.length && length < whole; length++) {
      const piece = rest.slice(0, length);
      const isGiven = length === 0 || isAtHand(piece) || isMade(piece);
      if (isGiven && matches(rest.slice(length), parts, at + 1, whole)) return true;
    }
    return false;
  };
  return isMade(name);
}
