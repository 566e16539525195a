import type { Verdict } from '../../review/views';
import { arrowLabel, type Graph } from './graph';

const arrowStyles: Record<Verdict, string> = {
  used: 'style=solid',
  unused: 'style=dashed, color="#b35900", fontcolor="#b35900"',
  unknown: 'style=dotted, color="#6e7781", fontcolor="#6e7781"',
};

/** Graphviz reads backslash escapes and HTML entities inside a label. */
function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, '\\$&').replace(/&/g, '&amp;').replace(/\s+/g, ' ')}"`;
}

export function graphToDot(graph: Graph): string {
  const nodes = graph.nodes.map(({ name, kind }, id) => {
    return `  n${id} [label=${quoted(name)}${kind === 'function' ? ', style=rounded' : ''}];`;
  });
  const arrows = graph.friendships.map((friendship) => {
    const { grantor, friend, verdict } = friendship;
    return `  n${grantor} -> n${friend} [label=${quoted(arrowLabel(graph, friendship))}, ${arrowStyles[verdict]}];`;
  });
  return ['digraph friendship {', '  rankdir=LR;', '  node [shape=box];', ...nodes, ...arrows, '}', ''].join('\n');
}
