import type { Rule } from '../rule';
import { friendMismatch } from './friend-mismatch';
import { friendRedundant } from './friend-redundant';
import { friendTooBroad } from './friend-too-broad';
import { friendUndefined } from './friend-undefined';
import { friendUnused } from './friend-unused';

export const friendshipRules: readonly Rule[] = [
  friendUnused,
  friendRedundant,
  friendMismatch,
  friendUndefined,
  friendTooBroad,
];
