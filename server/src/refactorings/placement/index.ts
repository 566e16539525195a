import type { Refactoring } from '../action';

export const placementRefactorings: readonly Refactoring[] = [];
