import type { Verdict } from '../../review/views';
import { arrowLabel, type Graph } from './graph';

const arrows: Record<Verdict, string> = { used: '-->', unused: '-.-x', unknown: '-.->' };

/** A label may hold HTML, Markdown, icons and directives, so all punctuation but the plainest becomes a code. */
function quoted(text: string): string {
  const coded = text
    .replace(/\s+/g, ' ')
    .replace(/::|[^\p{L}\p{N} ,.()_]|(?<![\p{L}\p{N}])_/gu, (found) =>
      found === '::' ? found : `#${found.codePointAt(0)};`,
    );
  return `"${coded}"`;
}

export function graphToMermaid(graph: Graph): string {
  const nodes = graph.nodes.map(({ name, kind }, id) =>
    kind === 'function' ? `  n${id}([${quoted(name)}])` : `  n${id}[${quoted(name)}]`,
  );
  const links = graph.friendships.map((friendship) => {
    const { grantor, friend, verdict } = friendship;
    return `  n${grantor} ${arrows[verdict]}|${quoted(arrowLabel(graph, friendship))}| n${friend}`;
  });
  return ['flowchart LR', ...nodes, ...links, ''].join('\n');
}
