import type { Refactoring } from '../editing/action';
import { exposureRefactorings } from './exposure/fixes';
import { friendshipRefactorings } from './friendship/fixes';
import { placementRefactorings } from './placement/fixes';
import { tightenClassRefactoring } from './tighten-class';

export const refactorings: readonly Refactoring[] = [
  ...placementRefactorings,
  ...friendshipRefactorings,
  ...exposureRefactorings,
  tightenClassRefactoring,
];
