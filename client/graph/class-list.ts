import { button, html, splitName } from './dom';
import { linkByArrowKeys } from './keyboard';
import { type Entry, standingsOf, unusedCount } from './network';

const mostRows = 200;

export class ClassList {
  readonly element = html('nav', { class: 'classes', 'aria-label': 'Classes' });
  private rows = new Map<Entry, HTMLElement>();

  constructor(private readonly onSelect: (entry: Entry) => void) {}

  show(entries: Entry[]): void {
    this.rows = new Map(entries.slice(0, mostRows).map((entry) => [entry, this.row(entry)]));
    const note =
      entries.length > mostRows ? `${entries.length - mostRows} more. Search to find them.` : 'Nothing matches.';
    this.element.replaceChildren(...this.rows.values());
    if (entries.length === 0 || entries.length > mostRows) this.element.append(html('p', { class: 'muted' }, note));
    linkByArrowKeys([...this.rows.values()]);
  }

  highlight(selected: Entry | undefined): void {
    for (const [entry, row] of this.rows) row.setAttribute('aria-current', String(entry === selected));
  }

  focusFirst(): void {
    this.element.querySelector('button')?.focus();
  }

  private row(entry: Entry): HTMLElement {
    const { scope, base } = splitName(entry.name);
    const unused = unusedCount(entry);
    return button(
      { title: entry.name },
      () => this.onSelect(entry),
      html('span', { class: 'name' }, base, scope && html('small', {}, scope)),
      unused > 0 && html('span', { class: 'badge unused' }, `${unused} unused`),
      entry.grants.length > 0 && html('span', { class: 'badge', title: 'Friends' }, String(standingsOf(entry).length)),
    );
  }
}
