import type { HoverView, Inline } from '../review/views';
import type { Place } from '../text/span';

export type LinkTo = (place: Place) => string;

type Blocks = Pick<HoverView, 'blocks'>;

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

function link(shown: string, address: string): string {
  return `[${shown}](${address.replace(/[ ()<>\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)})`;
}

export function commandLink(text: string, command: string, argument: unknown): string {
  return link(text, `command:${command}?${encodeURIComponent(JSON.stringify([argument]))}`);
}

function inline({ text, style, link: place }: Inline, linkTo: LinkTo): string {
  let shown = style === 'code' ? codeSpan(text) : escaped(text);
  if (style === 'strong') shown = shown.replace(/\S(.*\S)?/, '**$&**');
  return place ? link(shown, linkTo(place)) : shown;
}

function render({ blocks }: Blocks, renderInline: (run: Inline) => string): string {
  const line = (runs: Inline[]) => runs.map(renderInline).join('');
  return blocks
    .map((block) => ('list' in block ? block.list.map((item) => `- ${line(item)}`).join('\n') : line(block.paragraph)))
    .join('\n\n');
}

export function hoverMarkdown(view: Blocks, linkTo: LinkTo): string {
  return render(view, (run) => inline(run, linkTo));
}

export function hoverText(view: Blocks): string {
  return render(view, ({ text }) => text);
}
