import type { Rule } from '../rule';

export const placementRules: readonly Rule[] = [];
