import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildGraph, graphToDot, graphToHtml, graphToMermaid } from '../formats/graph';
import { reportJson, reportText } from '../formats/report';
import { classViews } from '../review/report';
import type { ClassView } from '../review/views';
import { reasonOf } from '../workspace/files/reading';
import { complain, EXIT, outputColors, print, shownPath } from './output';
import { Run } from './run';

export const reportFormats = ['text', 'json', 'html', 'dot', 'mermaid'] as const;

export interface ReportOptions {
  format: (typeof reportFormats)[number];
  cache: boolean;
}

export function report(paths: string[], { format, cache }: ReportOptions): Promise<number> {
  return Run.over(paths, { cache }, async (run) => {
    await run.indexed();
    const skipped = run.skipped();
    let failed = skipped.some(({ fault }) => fault);
    const classes = run.overPaths('Reviewing', (path) => {
      try {
        const model = run.index.model();
        const file = model.file(path);
        return file ? classViews(model, file) : [];
      } catch (error) {
        failed = true;
        complain(`${shownPath(path)} is missing from the report: internal error: ${reasonOf(error)}`, error);
        return [];
      }
    });
    if (format !== 'json') for (const { path, reason } of skipped) complain(`${path}: skipped: ${reason}`);
    print(render(format, classes, run));
    return failed ? EXIT.couldNotRun : EXIT.clean;
  });
}

function render(format: ReportOptions['format'], classes: ClassView[], run: Run): string {
  if (format === 'text') return reportText(classes, run.locator, outputColors());
  if (format === 'json') return reportJson(classes, run.skipped(), run.locator);
  const graph = buildGraph(classes, (place) => {
    const { path, line, column } = run.locator.locate(place);
    return { path, line, column };
  });
  if (format === 'html') return graphToHtml(graph, readFileSync(join(__dirname, 'graph.js'), 'utf8'));
  return format === 'dot' ? graphToDot(graph) : graphToMermaid(graph);
}
