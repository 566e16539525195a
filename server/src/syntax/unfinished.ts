import { Scanner } from './lexer';

const depthChanges: Record<string, number | undefined> = { '(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1 };
const endings = new Set([';', '{', '}']);

function shapeOf(lines: string): { depth: number; isFinished: boolean } {
  const shape = { depth: 0, isFinished: true };
  const scanner = new Scanner(lines);
  let previous = '';
  while (scanner.next()) {
    if (scanner.kind === 'comment' || scanner.inDirective) continue;
    const text = lines.slice(scanner.start, scanner.end);
    shape.depth += depthChanges[text] ?? 0;
    // `std:` is half of `std::`, and no label.
    shape.isFinished =
      text === ':' ? /^(public|protected|private|default|slots|signals)$/.test(previous) : endings.has(text);
    previous = text;
  }
  return shape;
}

/** Whether some whole lines were changed so as to break off in a statement, or to leave a bracket unmatched. */
export function breaksOff(before: string, after: string): boolean {
  const [was, is] = [shapeOf(before), shapeOf(after)];
  return was.depth !== is.depth || (was.isFinished && !is.isFinished);
}
