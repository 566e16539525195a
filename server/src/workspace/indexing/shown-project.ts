import { Project } from '../../semantics';
import type { Layout } from '../discovery/layout';
import { publishing } from '../discovery/published';
import type { Source } from '../files/source';
import { Formats } from '../formatting/formats';
import type { JobResult } from '../summaries/summary-job';

/** What the model is built from, which lags behind the files: summaries, the texts behind them, and settings. */
export class ShownProject {
  private readonly sources = new Map<string, Source>();
  private readonly formats = new Formats();
  readonly project = new Project(
    (path) => this.text(path),
    this.formats.of,
    (path) => this.publishes(path),
  );
  private publishes = publishing([]);
  private layout: Layout | undefined;

  text(path: string): string {
    const text = this.sources.get(path)?.text;
    if (text === undefined) throw new Error(`${path} is not in the index`);
    return text;
  }

  show(path: string, { source, result }: { source?: Source; result?: JobResult } = {}): void {
    if (source && result?.summary) {
      this.sources.set(path, source);
      this.project.setFile(path, result.summary);
      return;
    }
    this.sources.delete(path);
    if (result?.failure) this.project.setSkipped(path, result.failure.words);
    else this.project.removeFile(path);
  }

  /** Each look at the disk gives new settings. The model is discarded only if they differ. */
  configure(layout: Layout): void {
    const previous = this.layout;
    this.layout = layout;
    if (layout === previous) return;
    const { build, publications } = layout;
    const isSame = JSON.stringify([build, publications]) === JSON.stringify([previous?.build, previous?.publications]);
    if (!this.formats.refresh() && isSame) return;
    this.publishes = publishing(publications);
    this.project.setIncludePaths(build.includePaths, build.forcedIncludes);
    this.project.setMacros(build);
  }
}
