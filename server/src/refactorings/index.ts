import type { Refactoring } from './action';
import { exposureRefactorings } from './exposure';
import { friendshipRefactorings } from './friendship';
import { placementRefactorings } from './placement';

export const refactorings: readonly Refactoring[] = [
  ...placementRefactorings,
  ...friendshipRefactorings,
  ...exposureRefactorings,
];
