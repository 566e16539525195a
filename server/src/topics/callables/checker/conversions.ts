import {
  componentsOf,
  describeType,
  isOpaque,
  isOrDerivesFrom,
  pointeeOf,
  unknownType,
  type Type,
} from '../../../semantics';
import { knownOr } from '../callable';
import { isBuiltin } from '../code';
import { elementOf } from './expressions';
import {
  apply,
  choice,
  compare,
  constant,
  hasNature,
  impossible,
  isApplied,
  isBool,
  isFloating,
  isInteger,
  isOneSided,
  isUnsigned,
  mapOutcomes,
  sides,
  step,
  truthOf,
  type Term,
} from './terms';

const isOptional = (type: Type): boolean => type.kind === 'external' && type.name.endsWith('::optional');

export const emptyOptional = apply('nullopt', [], unknownType, 'optional');

function wrapped(value: Term, optional: Type): Term {
  if (value.id === emptyOptional.id || isApplied(value, 'list', 0)) return { ...emptyOptional, type: optional };
  if (isOptional(value.type) || isOpaque(value.type)) return value;
  return apply('optional', [converted(value, componentsOf(optional)[0] ?? unknownType)], optional, 'optional');
}

/** What a pointer, iterator or optional holds. `otherwise` stands in for an empty optional. */
export function dereferenced(pointer: Term, type: Type, otherwise?: Term): Term {
  const [sequence, index] = pointer.parts;
  if (hasNature(pointer, 'position') && sequence && index) return elementOf(sequence, [index], type);
  const held = (of: Term): Term => step(of, '*', knownOr(type, pointeeOf(pointer.type)));
  if (!isOptional(pointer.type)) return held(pointer);
  return mapOutcomes(pointer, (outcome) => {
    if (hasNature(outcome, 'optional')) return outcome.parts[0] ?? otherwise ?? impossible;
    return otherwise ? choice(outcome, held(outcome), otherwise) : held(outcome);
  });
}

/** A floating difference that becomes an integer is zero for all that lies closer than one. */
function truncated(difference: Term, to: Type): Term {
  const reaches = (operator: string, value: number): Term =>
    compare(operator, difference, constant(value, difference.type));
  return choice(reaches('<=', -1), constant(-1, to), choice(reaches('>=', 1), constant(1, to), constant(0, to)));
}

/** An implicit conversion. Between numbers it keeps the small values of a counterexample as they are. */
export function converted(term: Term, to: Type): Term {
  const from = term.type;
  if (term.kind === 'unknown') return term;
  if (isBuiltin(to, 'bool')) return truthOf(term);
  if (isOptional(to)) return mapOutcomes(term, (outcome) => wrapped(outcome, to));
  if (to.kind === 'class' && !isOpaque(from) && !(from.kind === 'class' && isOrDerivesFrom(from.entity, to.entity)))
    return apply(to.entity.name, [term], to);
  if (to.kind !== 'builtin' || isBool(term)) return isOpaque(from) && isOneSided(term) ? { ...term, type: to } : term;
  if (term.sides === sides.both && (term.kind === 'choice' || term.kind === 'assume'))
    return mapOutcomes(term, (outcome) => converted(outcome, to));
  const isCut = isFloating(from) && isInteger(to);
  if (isCut && term.sides === sides.both) return truncated(term, to);
  const mayWrap = isUnsigned(to) && !isUnsigned(from) && !(term.kind === 'constant' && term.value >= 0);
  if (mayWrap || isCut || from.kind === 'class') return apply(to.name, [term], to);
  return term.sides === sides.both ? { ...term, type: to } : term;
}

/** A cast that only gives a pointer or reference another type reaches the same data. */
export function cast(term: Term, to: Type, mayFail: boolean): Term {
  if (to.kind === 'builtin') return converted(term, to);
  if (mayFail || (to.kind !== 'pointer' && !to.reference)) return apply(`(${describeType(to)})`, [term], to);
  const [object] = isApplied(term, '&', 1) ? term.parts : [];
  return object && to.kind === 'pointer' ? apply('&', [{ ...object, type: to.to }], to) : { ...term, type: to };
}
