import type { Rule } from '../../rule';
import { accessDenied } from './access-denied';
import { friendBackdoor } from './friend-backdoor';
import { friendMismatch } from './friend-mismatch';
import { friendPerSubclass } from './friend-per-subclass';
import { friendRedundant } from './friend-redundant';
import { friendTooBroad } from './friend-too-broad';
import { friendUndefined } from './friend-undefined';
import { friendUnreachable } from './friend-unreachable';
import { friendUnused } from './friend-unused';
import { sealedByFriend } from './sealed-by-friend';

export const friendshipRules: readonly Rule[] = [
  friendUnused,
  friendRedundant,
  friendMismatch,
  friendUndefined,
  friendTooBroad,
  friendBackdoor,
  friendPerSubclass,
  friendUnreachable,
  sealedByFriend,
  accessDenied,
];
