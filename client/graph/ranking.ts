import { gainOf, outlookOf, type RankedClass, stepGroups, totalOf } from '../../server/src/formats/graph/ranking';
import { counted } from '../../server/src/text/prose';
import { button, html, splitName } from './dom';
import { describe, inEditor, reveal, sourceLink, tighten } from './host';
import { treemapOf } from './treemap';

const rowsAtOnce = 100;

const keyOf = ({ name, location }: RankedClass) => `${location.path} ${name}`;

function stepsOf(cls: RankedClass): HTMLElement[] {
  return [
    html('p', {}, sourceLink([cls.location], describe(cls.location))),
    html('p', {}, `${outlookOf(cls)}.`, cls.published && ' It is published, so its interface stays as it is.'),
    ...stepGroups(cls).map(({ label, steps }) =>
      html(
        'p',
        { class: 'steps' },
        html('strong', {}, label),
        ...steps.map((it) => sourceLink([it.location], it.name)),
      ),
    ),
    ...cls.doubts.map(({ reason, location }) =>
      html('p', { class: 'muted' }, 'In doubt: ', sourceLink([location], reason.replaceAll('`', ''))),
    ),
  ];
}

/** The classes with most to gain, under a picture of them all. A click on a folder narrows both to it. */
export class RankingPage {
  private readonly total = html('p', { class: 'total' });
  private readonly picture = html('div', { class: 'picture' });
  private readonly caption = html('p', { class: 'caption muted' });
  private readonly list = html('ol', { 'aria-label': 'Classes with most to gain' });
  readonly element = html('section', { class: 'ranking' }, this.total, this.picture, this.caption, this.list);

  private readonly rows = new Map<RankedClass, HTMLDetailsElement>();
  private readonly unfolded = new Set<string>();
  private classes: RankedClass[] = [];
  private folder = '';

  constructor(private all: RankedClass[]) {
    this.show('');
    new ResizeObserver(() => this.drawPicture()).observe(this.picture);
  }

  update(all: RankedClass[]): void {
    this.all = all;
    this.show(all.some(({ location }) => location.path.startsWith(this.folder)) ? this.folder : '');
  }

  private show(folder: string): void {
    this.folder = folder;
    this.classes = this.all.filter(({ location }) => location.path.startsWith(folder));
    this.total.textContent = totalOf(this.classes);
    this.caption.replaceChildren(
      ...(folder ? [button({ class: 'link' }, () => this.show(''), 'All folders'), ` › ${folder} · `] : []),
      'Area: functions with access. Colour: how many can lose it.',
    );
    this.drawPicture();
    this.listFirst(rowsAtOnce);
  }

  private drawPicture(): void {
    const size = { width: this.picture.clientWidth, height: this.picture.clientHeight };
    const onClass = (cls: RankedClass) => (cls.steps.length > 0 ? this.unfold(cls) : reveal(cls.location));
    this.picture.replaceChildren(treemapOf(this.classes, size, { onClass, onFolder: (path) => this.show(path) }));
  }

  private listFirst(count: number): void {
    const open = this.classes.filter(({ steps }) => steps.length > 0);
    this.rows.clear();
    this.list.replaceChildren(...open.slice(0, count).map((cls) => this.row(cls)));
    if (open.length <= count) return;
    const more = button({ class: 'link' }, () => this.listFirst(count + rowsAtOnce), `${open.length - count} more`);
    this.list.append(html('li', { class: 'more' }, more));
  }

  private unfold(cls: RankedClass): void {
    if (!this.rows.has(cls)) this.listFirst(this.classes.indexOf(cls) + rowsAtOnce);
    const row = this.rows.get(cls);
    row?.setAttribute('open', '');
    row?.querySelector('summary')?.focus();
    row?.scrollIntoView({ block: 'start' });
  }

  private row(cls: RankedClass): HTMLElement {
    const { scope, base } = splitName(cls.name);
    const least = cls.doubts.length > 0 ? '≥' : '';
    const gain =
      gainOf(cls) > 0 ? `${least}${cls.canTouch} → ${least}${cls.afterMoves}` : counted(cls.steps.length, 'step');
    const summary = html(
      'summary',
      { title: `${cls.name}\n${outlookOf(cls)}` },
      html('span', { class: 'name' }, base, scope && html('small', {}, scope)),
      html('span', { class: gainOf(cls) > 0 ? 'badge unused' : 'badge' }, gain),
      inEditor && button({ class: 'link', title: `Preview Tighten class for ${base}` }, () => tighten(cls), 'Tighten'),
    );
    const steps = html('div');
    const row = html('details', { open: this.unfolded.has(keyOf(cls)) ? '' : undefined }, summary, steps);
    row.addEventListener('toggle', () => {
      steps.replaceChildren(...(row.open ? stepsOf(cls) : []));
      if (row.open) this.unfolded.add(keyOf(cls));
      else this.unfolded.delete(keyOf(cls));
    });
    this.rows.set(cls, row);
    return html('li', {}, row);
  }
}
