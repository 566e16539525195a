import type { Graph, SourceLocation } from '../../server/src/formats/graph/graph';
import { html } from './dom';

export interface RevealMessage {
  reveal: SourceLocation;
}

export interface UpdateMessage {
  graph: Graph;
}

declare const acquireVsCodeApi: (() => { postMessage(message: RevealMessage): void }) | undefined;

/** Missing in a saved report. */
const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;

export const inEditor = editor !== undefined;

export function describe({ path, line }: SourceLocation): string {
  return `${path}:${line}`;
}

/** Relative to the report. Each segment is encoded, so no file name can become a scheme or a host. */
function addressOf({ path, line }: SourceLocation): string {
  return `./${path.split('/').map(encodeURIComponent).join('/')}#L${line}`;
}

export function reveal(location: SourceLocation): void {
  if (editor) editor.postMessage({ reveal: location });
  else window.open(addressOf(location), 'source');
}

/** With several locations, each click goes to the next one. */
export function sourceLink(locations: SourceLocation[], text: string, label = text): HTMLElement {
  const [first] = locations;
  if (!first) return html('span', {}, text);
  const title = [label, ...locations.slice(0, 12).map(describe)].join('\n');
  const link = html('a', { href: editor ? '#' : addressOf(first), title, 'aria-label': label }, text);
  let clicks = 0;
  link.addEventListener('click', (event) => {
    event.preventDefault();
    event.stopPropagation();
    reveal(locations[clicks++ % locations.length] ?? first);
  });
  return link;
}

export function onUpdate(listener: (graph: Graph) => void): void {
  if (!editor) return;
  window.addEventListener('message', ({ data }: MessageEvent<Partial<UpdateMessage> | undefined>) => {
    if (data?.graph) listener(data.graph);
  });
}
