import type { Place } from '../text/span';
import type { Inline } from './views';

/** Splits a sentence whose names stand in backticks. */
export function inlines(sentence: string): Inline[] {
  return sentence.split('`').flatMap((text, position): Inline[] => {
    if (text === '') return [];
    return [position % 2 === 1 ? { text, style: 'code' } : { text }];
  });
}

export function joined(groups: readonly Inline[][], separator = ', '): Inline[] {
  return groups.flatMap((group, position) => (position === 0 ? group : [{ text: separator }, ...group]));
}

/** The first of some items, and a last one that counts the rest. */
export function atMost(count: number, items: readonly Inline[][]): Inline[][] {
  return items.length <= count + 1
    ? [...items]
    : [...items.slice(0, count), [{ text: `and ${items.length - count} more` }]];
}

export function codeLink(text: string, link: Place): Inline {
  return { text, style: 'code', link };
}
