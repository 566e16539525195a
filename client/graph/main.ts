import type { Graph } from '../../server/src/formats/graph/graph';
import drawingStyles from './drawing.css' with { type: 'text' };
import { onUpdate } from './host';
import { Page } from './page';
import pageStyles from './page.css' with { type: 'text' };

// A constructed sheet needs no exception in the content security policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(pageStyles + drawingStyles);
document.adoptedStyleSheets = [sheet];

const page = new Page(JSON.parse(document.getElementById('graph-data')?.textContent ?? '') as Graph);
onUpdate((graph) => page.update(graph));
