import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildGraph, graphToDot, graphToHtml, graphToMermaid, type Locate } from '../formats/graph';
import { rankedClass } from '../formats/graph/ranking';
import { reportJson, reportText } from '../formats/report';
import { inRankingOrder, rankingText } from '../formats/report-ranking';
import type { SourceFile } from '../index/source-file';
import { type EncapsulationView, encapsulationViews } from '../review/encapsulation';
import { classViews } from '../review/report';
import type { ClassView } from '../review/views';
import type { Model } from '../semantics';
import { reasonOf } from '../workspace/files/reading';
import { complain, EXIT, outputColors, print, shownPath, UsageError } from './output';
import { Run } from './run';

export const reportFormats = ['text', 'json', 'html', 'dot', 'mermaid'] as const;

export interface ReportOptions {
  format: (typeof reportFormats)[number];
  cache: boolean;
  rank?: boolean;
  top: number;
}

export function report(paths: string[], options: ReportOptions): Promise<number> {
  const { format, cache, rank } = options;
  if (rank && (format === 'dot' || format === 'mermaid')) throw new UsageError(`--rank has no ${format} format`);
  return Run.over(paths, { cache }, async (run) => {
    await run.indexed();
    const skipped = run.skipped();
    let failed = skipped.some(({ fault }) => fault);
    const gather = <View>(activity: string, viewsOf: (model: Model, file: SourceFile) => View[]) =>
      run.overPaths(activity, (path) => {
        try {
          const model = run.index.model();
          const file = model.file(path);
          return file ? viewsOf(model, file) : [];
        } catch (error) {
          failed = true;
          complain(`${shownPath(path)} is missing from the report: internal error: ${reasonOf(error)}`, error);
          return [];
        }
      });
    const classes = rank && format === 'text' ? [] : gather('Reviewing', classViews);
    const measures = rank || format === 'html' ? gather('Measuring', encapsulationViews) : undefined;
    if (format !== 'json') for (const { path, reason } of skipped) complain(`${path}: skipped: ${reason}`);
    print(render(options, classes, measures, run));
    return failed ? EXIT.couldNotRun : EXIT.clean;
  });
}

function render(
  { format, top }: ReportOptions,
  classes: ClassView[],
  measures: EncapsulationView[] | undefined,
  run: Run,
): string {
  const locate: Locate = (place) => {
    const { path, line, column } = run.locator.locate(place);
    return { path, line, column };
  };
  const ranking = measures && inRankingOrder(measures).map((view) => rankedClass(view, locate));
  if (format === 'json') return reportJson(classes, run.skipped(), run.locator, ranking);
  if (format === 'text') {
    return ranking ? rankingText(ranking, top, outputColors()) : reportText(classes, run.locator, outputColors());
  }
  const graph = buildGraph(classes, locate);
  if (format === 'html') return graphToHtml({ ...graph, ranking }, readFileSync(join(__dirname, 'graph.js'), 'utf8'));
  return format === 'dot' ? graphToDot(graph) : graphToMermaid(graph);
}
