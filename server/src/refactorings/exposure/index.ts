import type { Refactoring } from '../action';
import { encapsulate } from './encapsulate';
import { replaceBase } from './replace-base';

export const exposureRefactorings: readonly Refactoring[] = [replaceBase, encapsulate];
