import type { Refactoring } from '../action';

export const friendshipRefactorings: readonly Refactoring[] = [];
