// Turns the layouts into code. Written out, each kind of node is made by one object literal and so has one shape, which
// makes reading several times faster than a generic walk, and speeds up all the code that looks at the nodes afterwards.
import { bare, spanned, unions, type Field, type Packable } from './layouts';
import type { Reader, Writer } from './stream';

type Fields = Record<string, Field>;

const isOptional = (field: Field) => field === 'flag' || field.endsWith('?');
const functionFor = (field: string) => field.replace('?', '').replace('[]', 'List').replace('-', '_');
const isPrimitive = (type: string) => type === 'text' || type === 'offset' || type === 'packed';

function readCall(field: string): string {
  const type = functionFor(field);
  if (type === 'boolean') return 'r.count() === 1';
  return isPrimitive(type) ? `r.${type}()` : `_${type}(r)`;
}

function writeCall(field: string, value: string): string {
  const type = functionFor(field);
  if (type === 'boolean') return `w.count(+${value});`;
  return isPrimitive(type) ? `w.${type}(${value});` : `_${type}(w, ${value});`;
}

/** Each optional field has a bit in a count that precedes the node. */
function withBits(fields: Fields): { key: string; field: Field; bit: number }[] {
  let optionals = 0;
  return Object.entries(fields).map(([key, field]) => {
    if (optionals === 30) throw new Error(`too many optional fields before ${key}`);
    return { key, field, bit: isOptional(field) ? 1 << optionals++ : 0 };
  });
}

/** How one direction spells the body of each sort of function. */
interface Direction {
  parameters: string;
  node(fields: Fields, hasSpan: boolean, kind?: string): string;
  union(name: string, kinds: string[]): string;
  list(name: string): string;
}

const reading: Direction = {
  parameters: 'r',
  node(fields, hasSpan, kind) {
    const all = withBits(fields);
    const properties = all.map(({ key, field, bit }) => {
      const value = field === 'flag' ? 'true' : readCall(field);
      return `${key}: ${bit ? `present & ${bit} ? ${value} : undefined` : value}`;
    });
    return `
      ${all.some(({ bit }) => bit) ? 'const present = r.count();' : ''}
      ${hasSpan ? 'const start = r.offset();' : ''}
      return { ${kind ? `kind: '${kind}',` : ''} ${hasSpan ? 'start, end: start + r.distance(),' : ''} ${properties} };`;
  },
  union: (name, kinds) =>
    `switch (r.count()) { ${kinds.map((kind, at) => `case ${at}: return ${readCall(`${name}_${kind}`)};`).join('')} }`,
  list: (name) => `
    const items = new Array(r.count());
    for (let at = 0; at < items.length; at++) items[at] = ${readCall(name)};
    return items;`,
};

const writing: Direction = {
  parameters: 'w, node',
  node(fields, hasSpan) {
    const all = withBits(fields);
    const bits = all.flatMap(({ key, bit }) => (bit ? `($${key} === undefined ? 0 : ${bit})` : []));
    const steps = all.map(({ key, field, bit }) =>
      field === 'flag' ? '' : `${bit ? `if ($${key} !== undefined)` : ''} ${writeCall(field, `$${key}`)}`,
    );
    return `
      const { ${hasSpan ? 'start, end,' : ''} ${all.map(({ key }) => `${key}: $${key}`)} } = node;
      ${bits.length > 0 ? `w.count(${bits.join(' | ')});` : ''}
      ${hasSpan ? 'w.offset(start); w.distance(end - start);' : ''}
      ${steps.join('')}`;
  },
  union: (name, kinds) => `switch (node.kind) {
    ${kinds.map((kind, at) => `case '${kind}': w.count(${at}); return ${writeCall(`${name}_${kind}`, 'node')}`).join('')}
  }`,
  list: (name) => `
    w.count(node.length);
    for (let at = 0; at < node.length; at++) ${writeCall(name, 'node[at]')}`,
};

function compile(direction: Direction): unknown {
  const bodies = new Map<string, string>();
  for (const [name, fields] of Object.entries<Fields>(spanned)) bodies.set(name, direction.node(fields, true));
  for (const [name, fields] of Object.entries<Fields>(bare)) bodies.set(name, direction.node(fields, false));
  for (const [name, kinds] of Object.entries<Record<string, Fields>>(unions))
    bodies.set(name, direction.union(name, Object.keys(kinds)));
  for (const name of [...bodies.keys(), 'text', 'offset']) bodies.set(`${name}[]`, direction.list(name));
  const exported = [...bodies.keys()].map((name) => `'${name}': _${functionFor(name)}`);
  for (const [name, kinds] of Object.entries<Record<string, Fields>>(unions)) {
    for (const [kind, fields] of Object.entries(kinds))
      bodies.set(`${name}_${kind}`, direction.node(fields, true, kind));
  }
  const functions = [...bodies].map(
    ([name, body]) => `function _${functionFor(name)}(${direction.parameters}) {${body}}`,
  );
  return new Function(`'use strict'; ${functions.join('\n')} return { ${exported} };`)();
}

export type Coded = Exclude<keyof Packable, 'text'>;

export const read = compile(reading) as { [Type in Coded]: (reader: Reader) => Packable[Type] };
export const write = compile(writing) as { [Type in Coded]: (writer: Writer, node: Packable[Type]) => void };
