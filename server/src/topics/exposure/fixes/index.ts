import type { Refactoring } from '../../../editing/action';
import { encapsulate } from './encapsulate';
import { replaceBase } from './replace-base';

export const exposureRefactorings: readonly Refactoring[] = [replaceBase, encapsulate];
