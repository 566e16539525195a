import type { Rule } from '../rule';

export const callablesRules: readonly Rule[] = [];
