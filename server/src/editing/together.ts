import type { Edit } from '../text/edit';
import type { Action } from './action';

const clash = (a: Edit, b: Edit): boolean => a.path === b.path && a.start < b.end && b.start < a.end;

/** Like fixes of several declarations as one action. If any two touch the same code, it takes the first step alone. */
export function together(first: Action, others: readonly Action[]): Action {
  return {
    ...first,
    edits() {
      const own = first.edits();
      const edits = [...own];
      for (const other of others) {
        const more = other.edits();
        if (more.some((edit) => edits.some((earlier) => clash(edit, earlier)))) return own;
        edits.push(...more);
      }
      return edits;
    },
  };
}
