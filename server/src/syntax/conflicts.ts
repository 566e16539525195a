import { encloses, type Span } from '../text/span';
import { tokensOf } from './lexer';

const marker = /^(?:<{7}|>{7})(?: .*)?$/gm;

/** From the first marker that a merge left in a text through the last. One in a string is data. */
export function conflictsIn(text: string): Span | undefined {
  if (!text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return undefined;
  const strings = tokensOf(text).filter(({ kind }) => kind === 'string');
  const markers = [...text.matchAll(marker)]
    .map(({ 0: line, index }) => ({ start: index, end: index + line.length }))
    .filter((each) => !strings.some((string) => encloses(string, each)));
  const [first] = markers;
  return first && { start: first.start, end: (markers.at(-1) ?? first).end };
}
