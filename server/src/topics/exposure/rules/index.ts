import { widerThanUsed } from './wider-than-used';
import type { Rule } from '../../rule';
import { containerInheritance } from './container-inheritance';
import { exposedData } from './exposed-data';
import { exposedHelper } from './exposed-helper';
import { leakedHandle } from './leaked-handle';
import { narrowedOverride } from './narrowed-override';
import { privateInheritance } from './private-inheritance';
import { privateTypeExposed } from './private-type-exposed';
import { unusedPrivate } from './unused-private';

export const exposureRules: readonly Rule[] = [
  leakedHandle,
  privateTypeExposed,
  narrowedOverride,
  privateInheritance,
  containerInheritance,
  unusedPrivate,
  exposedData,
  exposedHelper,
  widerThanUsed,
];
