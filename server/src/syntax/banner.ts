/** Room for a licence and what follows it. */
const MOST_CHARACTERS = 8000;
const PIECE = /\s*(?:\/\/(.*)|\/\*([^]*?)(?:\*\/|$)|#[ \t]*(\w*).*)/y;

/** The comments before a file's first code, without their frames. Lines end in `\n`, paragraphs in an empty line. */
export function bannerOf(text: string): string {
  const head = text.slice(0, MOST_CHARACTERS);
  let banner = '';
  PIECE.lastIndex = 0;
  for (let piece = PIECE.exec(head); piece; piece = PIECE.exec(head)) {
    const [whole, line, block, directive] = piece;
    // Past these, a comment is about the declaration that follows it.
    if (directive === 'include' || directive === 'import') break;
    const followsOn = line !== undefined && !/(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(whole);
    banner += `${followsOn ? '\n' : '\n\n'}${line ?? block ?? ''}`;
  }
  return banner
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^[\s*/|!#=-]+/, '').trimEnd())
    .join('\n');
}
