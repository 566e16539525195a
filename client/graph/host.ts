import type { SourceLocation } from '../../server/src/formats/graph/graph';
import type { PageData } from '../../server/src/formats/graph/html';
import type { RankedClass } from '../../server/src/formats/graph/ranking';
import { html, splitName } from './dom';

export interface PageMessage {
  reveal: SourceLocation;
  /** The name of the class there, if Tighten class is to be previewed. */
  tighten?: string;
}

export interface UpdateMessage {
  data: PageData;
}

declare const acquireVsCodeApi: (() => { postMessage(message: PageMessage): void }) | undefined;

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

export function tighten({ name, location }: RankedClass): void {
  editor?.postMessage({ reveal: location, tighten: splitName(name).base });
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

export function onUpdate(listener: (data: PageData) => void): void {
  if (!editor) return;
  window.addEventListener('message', ({ data }: MessageEvent<Partial<UpdateMessage> | undefined>) => {
    if (data?.data) listener(data.data);
  });
}
