import { type EncapsulationView, ranked } from '../review/encapsulation';
import { listOf } from '../text/prose';
import { outlookOf, type RankedClass, stepGroups, totalOf } from './graph/ranking';
import { positionOf, printable, type Colors } from './terminal';

const mostNames = 8;

/** Those with most to gain first, and those with no step last. */
export function inRankingOrder<View extends EncapsulationView>(views: readonly View[]): View[] {
  return [...ranked(views), ...views.filter(({ steps }) => steps.length === 0)];
}

export function rankingText(classes: readonly RankedClass[], top: number, colors: Colors): string {
  const open = classes.filter(({ steps }) => steps.length > 0);
  const blocks = open.slice(0, top).map((cls, index) => {
    const names = (steps: RankedClass['steps']) => listOf([...new Set(steps.map(({ name }) => name))], mostNames);
    const lines = [
      `${outlookOf(cls)}.`,
      ...stepGroups(cls).map(({ label, steps }) => `${label}: ${names(steps)}`),
      ...(cls.published ? ['It is published, so its interface stays as it is.'] : []),
      ...cls.doubts.slice(0, 1).map(({ reason }) => `In doubt: ${reason}${cls.doubts.length > 1 ? ', and more' : ''}.`),
    ];
    const heading = `${index + 1}. ${colors.bold(printable(cls.name))}  ${colors.dim(positionOf(cls.location))}`;
    return [heading, ...lines.map((line) => `   ${printable(line.replaceAll('`', ''))}`)].join('\n');
  });
  const rest =
    open.length > top ? [`${open.length - top} more are left out; --top ${open.length} lists them all.`] : [];
  return `${[...blocks, [totalOf(classes), ...rest].join('\n')].join('\n\n')}\n`;
}
