import type { PageData } from '../../server/src/formats/graph/html';
import { button, html } from './dom';
import drawingStyles from './drawing.css' with { type: 'text' };
import { onUpdate } from './host';
import { Page } from './page';
import pageStyles from './page.css' with { type: 'text' };
import { RankingPage } from './ranking';
import rankingStyles from './ranking.css' with { type: 'text' };

// A constructed sheet needs no exception in the content security policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(pageStyles + drawingStyles + rankingStyles);
document.adoptedStyleSheets = [sheet];

const { body } = document;
const data = JSON.parse(document.getElementById('graph-data')?.textContent ?? '') as PageData;
const ranking = data.ranking && new RankingPage(data.ranking);
/** Made when it is first shown, since it is drawn to the size of its window. */
let graph: Page | undefined;

function show(isRanking: boolean): void {
  body.classList.toggle('ranked', isRanking);
  if (!isRanking && 'nodes' in data) graph ??= new Page(data, ranking && tabs(false));
}

function tabs(isRanking: boolean): HTMLElement {
  const tab = (title: string, toRanking: boolean) =>
    button({ 'aria-pressed': String(toRanking === isRanking) }, () => show(toRanking), title);
  return html('div', { class: 'segments' }, tab('Ranking', true), tab('Friendships', false));
}

if (!('nodes' in data)) body.classList.add('side-bar');
else if (ranking) body.append(html('header', { class: 'tabs' }, tabs(true)));
if (ranking) body.append(ranking.element);
show(!('nodes' in data) || (location.hash !== '#friendships' && !!data.ranking?.some(({ steps }) => steps.length > 0)));

onUpdate((update) => {
  if ('nodes' in update) graph?.update(update);
  else ranking?.update(update.ranking);
});
