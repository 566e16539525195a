import { setTimeout as pause } from 'node:timers/promises';
import { Emitter, type Event } from 'vscode-languageserver/node';
import { breaksOff } from '../syntax/unfinished';
import { changeBetween, type TextChange } from '../text/change';
import type { Place, Span } from '../text/span';
import type { Workspace } from '../workspace/workspace';
import type { Buffers, Edited } from './buffers';

/** Code that has been left alone for this long is judged as it stands. */
const abandonedMilliseconds = 10_000;
/** After this much quiet, work in the background is unlikely to hold up a keystroke. */
const restMilliseconds = 700;

/** Edits that followed each other in one place. */
interface Run {
  path: string;
  /** The text before the first of them, and how many stretches of it did not parse. */
  original: string;
  damage: number;
  text: string;
  /** From `original` to `text`. */
  change: TextChange;
}

function linesAround(text: string, { start, end }: Span): string {
  const lineEnd = text.indexOf('\n', end);
  return text.slice(start > 0 ? text.lastIndexOf('\n', start - 1) + 1 : 0, lineEnd < 0 ? text.length : lineEnd);
}

/** A paste, a fix or a reload brings more lines at once, and is judged as it stands. */
function isTyped({ buffer, change }: Edited): boolean {
  return buffer.text.slice(change.start, change.end).split('\n', 4).length < 4;
}

function continues({ path, text, change }: Run, edit: Edited): boolean {
  const between = text.slice(Math.min(change.end, edit.change.oldEnd), Math.max(change.start, edit.change.start));
  return path === edit.buffer.path && between.trim().split('\n').length <= 1;
}

/** Knows what the user is in the middle of writing. Saving, moving on or any other change ends that. */
export class Typing {
  private readonly ends = new Emitter<void>();
  private run: Run | undefined;
  private timer: NodeJS.Timeout | undefined;
  private lastEdit = -Infinity;

  /** What was held back may now be shown. */
  readonly onEnd: Event<void> = this.ends.event;

  constructor(
    private readonly workspace: Workspace,
    buffers: Buffers,
  ) {
    buffers.onChange((event) => {
      if (event.kind === 'edited') this.follow(event);
      else if (event.buffer.path === this.run?.path) this.end();
    });
    buffers.onSave(({ isAutomatic }) => isAutomatic || this.end());
  }

  /** Whether the code breaks off where it is being written, so that what is found in it means little. */
  get isHalfDone(): boolean {
    if (!this.run) return false;
    const { path, original, damage, text, change } = this.run;
    const before = linesAround(original, { start: change.start, end: change.oldEnd });
    return breaksOff(before, linesAround(text, change)) || this.damageIn(path) > damage;
  }

  isWriting({ path, start, end }: Place): boolean {
    return path === this.run?.path && start <= this.run.change.end && this.run.change.start <= end;
  }

  async rested(): Promise<void> {
    for (let due; (due = this.lastEdit + restMilliseconds - performance.now()) > 0;) await pause(due);
  }

  filesChanged(paths: readonly string[]): void {
    // An automatic save of the file itself is no sign that the user is done.
    if (paths.some((path) => path !== this.run?.path)) this.end();
  }

  end(): void {
    clearTimeout(this.timer);
    if (!this.run) return;
    this.run = undefined;
    this.ends.fire();
  }

  private follow(edit: Edited): void {
    const { path, text } = edit.buffer;
    this.lastEdit = performance.now();
    if (!isTyped(edit)) {
      this.run = undefined;
      return;
    }
    const { original, damage } =
      this.run && continues(this.run, edit) ? this.run : { original: edit.before, damage: this.damageIn(path) };
    this.run = { path, original, damage, text, change: changeBetween(original, text) };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.end(), abandonedMilliseconds).unref();
  }

  private damageIn(path: string): number {
    return this.workspace.locate(path)?.file.summary.damaged.length ?? 0;
  }
}
