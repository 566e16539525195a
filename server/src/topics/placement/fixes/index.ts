import type { Refactoring } from '../../../editing/action';
import { hiddenFriendRefactoring } from './hidden-friend';
import { moveToNonMemberRefactoring } from './move';
import { classToNamespaceRefactoring } from './to-namespace';

export const placementRefactorings: readonly Refactoring[] = [
  moveToNonMemberRefactoring,
  hiddenFriendRefactoring,
  classToNamespaceRefactoring,
];
