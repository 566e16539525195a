type Attributes = Record<string, string | number | undefined>;
type Child = Node | string | false | undefined;

/** Strings become text nodes, never markup. */
function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** Splits at the last `::` outside brackets. */
export function splitName(name: string): { scope: string; base: string } {
  let depth = 0;
  let split = -1;
  for (const { 0: token, index } of name.matchAll(/::|\boperator\b|[<>()]/g)) {
    if (token === 'operator' && depth === 0) break;
    if (token === '<' || token === '(') depth++;
    else if (token === '>' || token === ')') depth--;
    else if (token === '::' && depth === 0) split = index;
  }
  return split < 0 ? { scope: '', base: name } : { scope: name.slice(0, split), base: name.slice(split + 2) };
}
