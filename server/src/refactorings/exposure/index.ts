import type { Refactoring } from '../action';

export const exposureRefactorings: readonly Refactoring[] = [];
