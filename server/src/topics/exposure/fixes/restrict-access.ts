import type { Action } from '../../../editing/action';
import { moveMember } from '../../../editing/access';
import { narrowingOf, type Narrowing } from '../least-access';

/** Not safe: code that the workspace lacks may use the member. */
export function restrictAccess({ member, access }: Narrowing): Action {
  return {
    title: `Make ${access}`,
    safe: false,
    edits: (inBatch) =>
      moveMember(member, access, { inBatch, isAlike: (other) => narrowingOf(other)?.access === access }),
  };
}
