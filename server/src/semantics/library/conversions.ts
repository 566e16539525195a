import { compareTypes } from '../types/type-comparison';
import { decayed, isOpaque, type Type } from '../types/types';
import { asLibraryTemplate, libraryFamilyOf, standardClasses } from './classes';
import { libraryElementOf } from './contents';

type Answer = 'yes' | 'no' | 'maybe';

const isStandard = (type: Type): boolean => type.kind === 'external' && standardClasses.has(type.name);

/** Nothing converts to these but themselves and their subclasses. */
const closed =
  /^std::(basic_|vector$|deque$|(forward_)?list$|array$|(unordered_)?(multi)?(set|map)$|initializer_list$)|FILE$/;

function toText(from: Type, to: Type, isZero: boolean | undefined): Answer {
  const character = to.kind === 'external' ? libraryElementOf(to) : undefined;
  const isView = to.kind === 'external' && to.name.endsWith('view');
  const source =
    from.kind === 'pointer'
      ? from.to
      : from.kind === 'external' && isView && libraryFamilyOf(from) === 'string'
        ? libraryElementOf(from)
        : undefined;
  if (source && character) {
    const sameness =
      isOpaque(source) || isOpaque(character) ? 'maybe' : compareTypes(decayed(source), decayed(character));
    return sameness === 'same' ? 'yes' : sameness === 'different' ? 'no' : 'maybe';
  }
  // A null pointer compiles, and fails when run.
  if (from.kind === 'builtin') return isZero === false && from.name !== 'nullptr_t' ? 'no' : 'maybe';
  return from.kind === 'class' && isView ? 'maybe' : 'no';
}

/** Whether a library's class converts implicitly to or from another type. Both are without const and reference. */
export function libraryConversionOf(from: Type, to: Type, isZero: boolean | undefined): Answer {
  if (from.kind === 'lambda' && to.kind !== 'external') return to.kind === 'enum' ? 'no' : 'maybe';
  if ([from, to].some((type) => type.kind === 'external' && !isStandard(type))) return 'maybe';
  const [source, target] = [libraryFamilyOf(from), libraryFamilyOf(to)];
  if (source === 'wrapper') return 'maybe';
  if (to.kind !== 'external') return 'no';
  if (target === 'string') return toText(from, to, isZero);
  if (closed.test(asLibraryTemplate(to).name)) return 'no';
  if (target === 'pair' || target === 'iterator')
    return source === target || from.kind === 'class' || source === 'plain' ? 'maybe' : 'no';
  const takesCallable = to.name === 'std::function';
  if (!takesCallable && !to.name.endsWith('_ptr')) return 'maybe';
  if (from.kind === 'builtin') return from.name === 'nullptr_t' || isZero !== false ? 'maybe' : 'no';
  if (from.kind === 'pointer')
    return takesCallable && (from.to.kind === 'function' || isOpaque(from.to)) ? 'maybe' : 'no';
  return from.kind === 'enum' || (source && !/owner|plain/.test(source)) ? 'no' : 'maybe';
}
