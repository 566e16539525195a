import type { Rule } from '../rule';
import { preferNonMember } from './prefer-non-member';

export const placementRules: readonly Rule[] = [preferNonMember];
