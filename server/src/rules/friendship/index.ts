import type { Rule } from '../rule';

export const friendshipRules: readonly Rule[] = [];
