import type { Rule } from '../../rule';
import { asymmetricOperator } from './asymmetric-operator';
import { memberStreamOperator } from './member-stream-operator';
import { preferNonMember } from './prefer-non-member';
import { staticOnlyClass } from './static-only-class';

export const placementRules: readonly Rule[] = [
  preferNonMember,
  asymmetricOperator,
  memberStreamOperator,
  staticOnlyClass,
];
