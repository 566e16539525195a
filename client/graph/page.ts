import type { Graph } from '../../server/src/formats/graph/graph';
import { counted } from '../../server/src/text/prose';
import { ClassList } from './class-list';
import { detailsOf } from './details';
import { Diagram } from './diagram';
import { button, html } from './dom';
import { type Entry, Network, verdicts } from './network';
import { arrowSample } from './shapes';

type Scope = 'focus' | 'all';

/** A larger graph opens focused on one class, as does one that would have to shrink. */
const mostNodesAtAGlance = 30;
const mostNodes = 600;

/** Holds what the user chose, and keeps the list, the diagram and the details in step with it. */
export class Page {
  private network: Network;
  private chosenScope: Scope | undefined;
  private scope: Scope = 'focus';
  private selected: Entry | undefined;
  private matches: Entry[] = [];

  private readonly list = new ClassList((entry) => this.goTo(entry));
  private readonly diagram = new Diagram((entry) => this.select(entry));
  private readonly details = html('aside', { class: 'details', 'aria-label': 'Selected class' });
  private readonly legend = html('div', { class: 'legend' });
  private readonly notice = html('p', { class: 'notice', role: 'status' });
  private readonly search = html('input', { type: 'search', placeholder: 'Search  ( / )', 'aria-label': 'Search' });
  private readonly onlyUnused = html('input', { type: 'checkbox' });
  private readonly scopeButtons: Record<Scope, HTMLElement> = {
    focus: button({ title: 'The selected class and its neighbours' }, () => this.setScope('focus'), 'Focus'),
    all: button({ title: 'Every listed class and its neighbours' }, () => this.setScope('all'), 'All'),
  };

  /** `tabs` lead to the report's other page. */
  constructor(
    graph: Graph,
    private readonly tabs?: HTMLElement,
  ) {
    this.network = new Network(graph);
    if (graph.focus !== undefined || graph.nodes.length > mostNodesAtAGlance) this.chosenScope = 'focus';
    this.selected = this.network.entries[graph.focus ?? -1];
    document.body.append(this.toolbar(), this.list.element, this.stage(), this.details);
    this.listen();
    this.refresh();
  }

  /** New data for the same view, after the code changed. */
  update(graph: Graph): void {
    const { name, location } = this.selected ?? {};
    this.network = new Network(graph);
    this.selected = this.network.entries.find(
      (entry) => entry.name === name && entry.location?.path === location?.path,
    );
    this.refresh();
  }

  private toolbar(): HTMLElement {
    const { focus, all } = this.scopeButtons;
    return html(
      'header',
      {},
      this.tabs,
      this.search,
      html('div', { class: 'segments', role: 'group', 'aria-label': 'Scope' }, focus, all),
      html('label', {}, this.onlyUnused, 'With unused friends'),
      this.legend,
    );
  }

  private stage(): HTMLElement {
    const { viewport } = this.diagram;
    const zoom = html(
      'div',
      { class: 'segments zoom' },
      button({ 'aria-label': 'Zoom out', title: 'Zoom out (-)' }, () => viewport.zoom(0.8), '−'),
      button({ title: 'Show everything (0)' }, () => viewport.fit(), 'Fit'),
      button({ 'aria-label': 'Zoom in', title: 'Zoom in (+)' }, () => viewport.zoom(1.25), '+'),
    );
    return html('main', {}, viewport.element, this.notice, zoom);
  }

  private listen(): void {
    this.search.addEventListener('input', () => this.onFilter());
    this.onlyUnused.addEventListener('change', () => this.onFilter());
    this.search.addEventListener('keydown', (event) => {
      if (event.key === 'ArrowDown') this.list.focusFirst();
      else if (event.key === 'Enter' && this.matches[0]) this.goTo(this.matches[0]);
      else return;
      event.preventDefault();
    });
    const { viewport } = this.diagram;
    let { width, height } = viewport.size;
    new ResizeObserver(() => {
      if (viewport.size.width === width && viewport.size.height === height) return;
      ({ width, height } = viewport.size);
      this.draw();
      this.diagram.highlight(this.selected);
    }).observe(viewport.element);
    const shortcuts: Record<string, (() => void) | undefined> = {
      '/': () => this.search.select(),
      '+': () => viewport.zoom(1.25),
      '=': () => viewport.zoom(1.25),
      '-': () => viewport.zoom(0.8),
      '0': () => viewport.fit(),
    };
    document.addEventListener('keydown', (event) => {
      const shortcut = shortcuts[event.key];
      if (!shortcut || event.target === this.search || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      shortcut();
    });
  }

  private onFilter(): void {
    this.selected = undefined;
    this.refresh();
  }

  private refresh(): void {
    this.matches = this.network.search({ text: this.search.value, onlyUnused: this.onlyUnused.checked });
    this.selected ??= this.matches[0];
    this.list.show(this.matches);
    this.legend.replaceChildren(
      'In all:',
      ...verdicts.map((verdict) => {
        const count = this.network.graph.friendships.filter((friendship) => friendship.verdict === verdict).length;
        return html('span', {}, arrowSample(verdict), counted(count, verdict, verdict));
      }),
    );
    this.draw();
    this.showSelection();
  }

  private setScope(scope: Scope): void {
    this.chosenScope = scope;
    this.draw();
    this.showSelection();
  }

  private select(entry: Entry): void {
    if (entry === this.selected) return;
    this.selected = entry;
    if (this.scope === 'focus') this.draw();
    this.showSelection();
  }

  private goTo(entry: Entry): void {
    this.select(entry);
    this.diagram.bringIntoView(entry);
  }

  private draw(): void {
    const { network, diagram, selected, matches } = this;
    const centres = [...matches.filter((entry) => entry === selected), ...matches];
    const { entries, friendships, omitted } = network.around(this.chosenScope === 'focus' ? [] : centres, mostNodes);
    const isReadable = this.chosenScope !== 'focus' && diagram.draw(network.graph, entries, friendships, selected);
    this.scope = this.chosenScope ?? (isReadable ? 'all' : 'focus');
    const subject = this.scope === 'focus' ? selected : !isReadable && matches.length === 1 && matches[0];
    if (subject) diagram.drawAround(network, subject);
    else if (this.scope === 'focus') diagram.draw(network.graph, [], []);

    for (const [scope, element] of Object.entries(this.scopeButtons)) {
      element.setAttribute('aria-pressed', String(scope === this.scope));
    }
    if (this.network.entries.length === 0) this.notice.textContent = 'No class here has a friend.';
    else if (diagram.viewport.hasMoreBelow) this.notice.textContent = 'More ↓';
    else if (!subject && omitted > 0) this.notice.textContent = `${omitted} more are not drawn. Search to find them.`;
    else this.notice.textContent = '';
  }

  private showSelection(): void {
    const { selected, details } = this;
    const hadFocus = details.contains(document.activeElement);
    this.list.highlight(selected);
    this.diagram.highlight(selected);
    details.replaceChildren(...(selected ? detailsOf(this.network, selected, (entry) => this.goTo(entry)) : []));
    details.scrollTop = 0;
    if (hadFocus) details.querySelector<HTMLElement>('a, button')?.focus();
  }
}
