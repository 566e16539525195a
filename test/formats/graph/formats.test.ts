import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { buildGraph, graphToDot, graphToHtml, graphToMermaid } from '../../../server/src/formats/graph';
import { awkwardGraph, awkwardNames, befriend, classNamed, locate } from './samples';

describe('the graph', () => {
  test('has one node for a class that both grants and receives, and none for a bystander', () => {
    const [a, b, bystander] = [classNamed('A', ['x']), classNamed('B', ['y']), classNamed('Bystander')];
    befriend(a, b, 'used', ['x']);
    befriend(b, a, 'unused');
    const { nodes, friendships } = buildGraph([a, b, bystander], locate);
    expect(nodes.map(({ name, members }) => [name, members.length])).toEqual([
      ['A', 1],
      ['B', 1],
    ]);
    expect(friendships.map(({ grantor, friend, verdict }) => [grantor, friend, verdict])).toEqual([
      [0, 1, 'used'],
      [1, 0, 'unused'],
    ]);
  });

  test('keeps two classes of one name apart, and joins undefined friends by name', () => {
    const twins = [classNamed('Impl', [], 'a.cpp'), classNamed('Impl', [], 'b.cpp')];
    for (const twin of twins) befriend(twin, 'dump', 'unknown');
    expect(buildGraph(twins, locate).nodes.map(({ name }) => name)).toEqual(['Impl', 'dump', 'Impl']);
  });

  test('shows a hidden friend only if it may need access', () => {
    const money = classNamed('Money', ['cents']);
    befriend(money, 'operator==', 'used', ['cents']);
    befriend(money, 'operator!=', 'unused');
    for (const friend of money.friends) friend.hidden = true;
    expect(buildGraph([money], locate).nodes.map(({ name }) => name)).toEqual(['Money', 'operator==']);
  });

  test('includes the class in focus even without friends', () => {
    const loner = classNamed('Loner');
    const { nodes, focus } = buildGraph([loner], locate, loner.place);
    expect(nodes[focus ?? -1].name).toBe('Loner');
  });
});

test('dot quotes names, and tells verdicts apart by line and label', () => {
  const dot = graphToDot(awkwardGraph());
  expect(dot).toContain(String.raw`n0 [label="Foo<a, \"b\">"];`);
  expect(dot).toContain(String.raw`[label="C<'\\\\', a&amp;lt>::_x_", style=rounded];`);
  expect(dot).toContain('n0 -> n1 [label="uses 1 of 2", style=solid');
  expect(dot).toContain('n0 -> n2 [label="unknown", style=dotted');
  expect(dot).toContain('n0 -> n3 [label="unused", style=dashed');
});

test('mermaid labels hold no markup, and decode to the names', () => {
  const mermaid = graphToMermaid(awkwardGraph());
  const labels = [...mermaid.matchAll(/^ {2}n\d+\(?\["(.*)"\]\)?$/gm)].map((match) => match[1]);
  expect(labels.join('')).not.toMatch(/[<>"&\\`]|:_/);
  const decoded = labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code))));
  expect(decoded).toEqual(awkwardNames);
  expect(mermaid).toContain('n0 -.-x|"unused"| n3');
});

describe('the HTML page', () => {
  const graph = awkwardGraph();
  const page = graphToHtml(graph, 'alert("</script>");\r\n');
  const [data, script, ...others] = [...page.matchAll(/<script[^>]*>(.*?)<\/script>/gs)].map((match) => match[1]);

  test('carries names as data that cannot end its element', () => {
    expect(others).toEqual([]);
    expect(data).not.toContain('<');
    expect(JSON.parse(data)).toEqual(graph);
  });

  test('allows its one script and nothing else', () => {
    const hash = createHash('sha256').update(script).digest('base64');
    expect(script).not.toContain('\r');
    expect(page).toContain(`content="default-src 'none'; script-src 'sha256-${hash}';`);
  });
});
