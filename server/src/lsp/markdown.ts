import type { HoverView, Inline } from '../review/views';
import type { Place } from '../text/span';

export type LinkTo = (place: Place) => string;

const oneLine = (text: string) => text.replace(/\s+/g, ' ');

/** Also `$(`, which VS Code can turn into an icon, and the `://` and `@` of automatic links. */
function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~|#!$@]|:(?=\/\/)|^[-+=]/g, '\\$&');
}

/** Backslashes do nothing in a code span, so its fence must be longer than any run of backticks in it. */
function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + padding + oneLine(text) + padding + fence;
}

function inline({ text, style, link }: Inline, linkTo: LinkTo): string {
  let shown = style === 'code' ? codeSpan(text) : escaped(text);
  if (style === 'strong') shown = shown.replace(/\S(.*\S)?/, '**$&**');
  if (!link) return shown;
  const target = linkTo(link).replace(/[ ()<>\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return `[${shown}](${target})`;
}

function render({ blocks }: HoverView, renderInline: (run: Inline) => string): string {
  const line = (runs: Inline[]) => runs.map(renderInline).join('');
  return blocks
    .map((block) => ('list' in block ? block.list.map((item) => `- ${line(item)}`).join('\n') : line(block.paragraph)))
    .join('\n\n');
}

export function hoverMarkdown(view: HoverView, linkTo: LinkTo): string {
  return render(view, (run) => inline(run, linkTo));
}

export function hoverText(view: HoverView): string {
  return render(view, ({ text }) => text);
}
