import { membersOf, type ClassEntity, type FunctionEntity } from '../../../semantics';
import type { Action } from '../../../editing/action';
import { moveMember, relabelMember, type Moving } from '../../../editing/access';

export const makeTypePublicTitle = 'Make the type public';
export const makeOverridePublicTitle = 'Move to the public section';
export const makePrivateTitle = 'Make it private';

export function makeTypePublic(nested: ClassEntity): Action {
  return {
    title: makeTypePublicTitle,
    safe: false,
    edits() {
      // Every declaration of a nested class must have the same access.
      const all = (nested.owner ? membersOf(nested.owner) : []).filter(
        ({ kind, name }) => kind === 'class' && name === nested.name,
      );
      return all.length > 1 ? all.flatMap((each) => relabelMember(each, 'public')) : moveMember(nested, 'public');
    },
  };
}

export function makeOverridePublic(fn: FunctionEntity, isAlike: Moving['isAlike']): Action {
  // An override for a second base has a slot of its own in the virtual table, in the order of declaration.
  const inPlace = (fn.owner?.declaration.bases.length ?? 0) > 1;
  return {
    title: makeOverridePublicTitle,
    safe: false,
    edits: (inBatch) => moveMember(fn, 'public', { inPlace, inBatch, isAlike }),
  };
}

export function makePrivate(fn: FunctionEntity): Action {
  return { title: makePrivateTitle, safe: false, edits: (inBatch) => moveMember(fn, 'private', { inBatch }) };
}
