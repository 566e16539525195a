import type { Rule } from '../../rule';
import { comparatorByPointer } from './comparator-by-pointer';
import { comparatorEmpty } from './comparator-empty';
import { comparatorNotCalled } from './comparator-not-called';
import { comparatorNotConst } from './comparator-not-const';
import { comparatorNotStrict } from './comparator-not-strict';
import { discardedBind } from './discarded-bind';
import { functorStateLost } from './functor-state-lost';
import { linearSearch } from './linear-search';
import { memberPointerAmbiguous } from './member-pointer-ambiguous';
import { memberPointerCast } from './member-pointer-cast';
import { minMaxTwice } from './min-max-twice';
import { pointerOrdering } from './pointer-ordering';
import { predicateUnstable } from './predicate-unstable';
import { streamedPointer } from './streamed-pointer';

export const callablesRules: readonly Rule[] = [
  comparatorNotStrict,
  comparatorNotConst,
  comparatorNotCalled,
  comparatorEmpty,
  comparatorByPointer,
  pointerOrdering,
  functorStateLost,
  predicateUnstable,
  discardedBind,
  memberPointerCast,
  memberPointerAmbiguous,
  streamedPointer,
  linearSearch,
  minMaxTwice,
];
