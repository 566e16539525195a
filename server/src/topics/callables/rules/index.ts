import type { Rule } from '../../rule';
import { bindCopies } from './bind-copies';
import { comparatorByPointer } from './comparator-by-pointer';
import { comparatorEmpty } from './comparator-empty';
import { comparatorNotCalled } from './comparator-not-called';
import { comparatorNotConst } from './comparator-not-const';
import { comparatorNotStrict } from './comparator-not-strict';
import { comparatorUnusable } from './comparator-unusable';
import { discardedBind } from './discarded-bind';
import { discardedRemove } from './discarded-remove';
import { functorStateLost } from './functor-state-lost';
import { hashDisagrees } from './hash-disagrees';
import { linearSearch } from './linear-search';
import { memberPointerAmbiguous } from './member-pointer-ambiguous';
import { memberPointerCast } from './member-pointer-cast';
import { minMaxTwice } from './min-max-twice';
import { operatorsDisagree } from './operators-disagree';
import { pointerOrdering } from './pointer-ordering';
import { predicateUnstable } from './predicate-unstable';
import { searchOrderMismatch } from './search-order-mismatch';
import { streamedPointer } from './streamed-pointer';

export const callablesRules: readonly Rule[] = [
  comparatorNotStrict,
  comparatorNotConst,
  comparatorNotCalled,
  comparatorEmpty,
  comparatorUnusable,
  comparatorByPointer,
  pointerOrdering,
  operatorsDisagree,
  hashDisagrees,
  searchOrderMismatch,
  functorStateLost,
  predicateUnstable,
  discardedBind,
  bindCopies,
  discardedRemove,
  memberPointerCast,
  memberPointerAmbiguous,
  streamedPointer,
  linearSearch,
  minMaxTwice,
];
