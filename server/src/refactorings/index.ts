import type { Refactoring } from './action';

export const refactorings: readonly Refactoring[] = [];
