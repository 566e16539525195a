import { spanAfter } from '../text/change';
import type { Place } from '../text/span';
import type { Session } from './session';

/** Where a place is after an edit, or undefined if the edit reached into it. */
export type Move = (place: Place) => Place | undefined;

/** What each open file shows. While the code is half typed that stays as it was, and only moves with the text. */
export class Steady<Item> {
  private readonly shown = new Map<string, Item[]>();

  constructor(
    private readonly session: Session,
    moved: (item: Item, move: Move) => Item | undefined,
  ) {
    session.buffers.onChange((event) => {
      const { path } = event.buffer;
      if (event.kind !== 'edited') return void this.shown.delete(path);
      const move: Move = (place) => (place.path === path ? spanAfter(place, event.change) : place);
      for (const [file, items] of this.shown) {
        this.shown.set(
          file,
          items.flatMap((item) => moved(item, move) ?? []),
        );
      }
    });
  }

  /** Ask on a complete index. `current` is given what the file showed so far. */
  of(path: string, current: (shown: Item[]) => Item[]): Item[] {
    const { typing, buffers } = this.session;
    const shown = this.shown.get(path);
    if (shown && typing.isHalfDone) return shown;
    const items = current(shown ?? []);
    if (buffers.at(path)) this.shown.set(path, items);
    return items;
  }
}
