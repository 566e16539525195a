import type { Refactoring } from '../action';
import { moveToNonMemberRefactoring } from './move';

export const placementRefactorings: readonly Refactoring[] = [moveToNonMemberRefactoring];
