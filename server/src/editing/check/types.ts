import {
  analysisOf,
  ancestorsOf,
  basesOf,
  describeType,
  referenceIn,
  templateParametersOf,
  type Analysis,
  type DeclaredEntity,
  type Type,
} from '../../semantics';
import type { Expression } from '../../summary/expressions';
import { placeOf, type Place } from '../../text/span';
import { Refusal, type Intent } from '../action';
import { valueKey } from './identity';
import type { Reach } from './reach';
import type { Trial } from './trial';

/** Whether a value's type could matter unseen. It cannot if the value is dropped, or if what takes it is resolved. */
function typeMatters(analysis: Analysis, expression: Expression): boolean {
  const { parent, statement } = analysis.expressions.get(expression) ?? {};
  if (!parent)
    return statement?.kind !== 'expression' && !(statement?.kind === 'loop' && statement.step === expression);
  if (parent.kind === 'parenthesized') return typeMatters(analysis, parent);
  if (parent.kind === 'call' && parent.callee === expression) return false;
  const [taker, rival] = referenceIn(analysis, parent)?.targets ?? [];
  if (parent.kind === 'member') return !taker;
  return !!rival || taker?.kind !== 'function' || templateParametersOf(taker).length > 0;
}

function valuesIn(entities: readonly DeclaredEntity[]): { place: Place; type: Type }[] {
  return entities
    .filter(({ declaration }) => !declaration.fromMacro)
    .map(analysisOf)
    .flatMap((analysis) =>
      [...analysis.expressions]
        .filter(([expression]) => typeMatters(analysis, expression))
        .map(([expression, { type }]) => ({ place: placeOf(analysis.entity.file.path, expression), type })),
    );
}

/** An object that stood for its base may give way to the base itself. */
function isBaseOf(base: Type, derived: Type): boolean {
  if (base.kind === 'pointer' && derived.kind === 'pointer') return isBaseOf(base.to, derived.to);
  const family = derived.kind === 'class' ? [derived.entity, ...ancestorsOf(derived.entity)] : [];
  return family.flatMap(basesOf).some(({ type }) => valueKey(type) === valueKey(base));
}

/** The resolver may take a call for either of two const twins, so a `const` that is lost proves nothing. */
function differs(before: string | undefined, after: string | undefined, addsConst: boolean): boolean {
  if (!before || !after) return false;
  const [old, now] = [before.split(/const[ _]/), after.split(/const[ _]/)];
  return old.join('') !== now.join('') || (!addsConst && now.length > old.length);
}

/** Refuses if a value comes to have another type, as far as both are known. */
export function requireSameTypes(
  trial: Trial,
  reach: Reach,
  { addsConst }: Intent,
  isMeant: (place: Place) => boolean,
) {
  const keyOf = ({ path, start, end }: Place): string => `${path} ${start} ${end}`;
  const types = new Map(valuesIn(reach.after).map(({ place, type }) => [keyOf(place), type]));
  for (const { place, type } of valuesIn(reach.before)) {
    const span = trial.shiftOf(place.path).widened(place);
    const now = span && types.get(keyOf(placeOf(place.path, span)));
    if (!now) continue;
    if (differs(valueKey(type), valueKey(now), !!addsConst) && !isMeant(place) && !isBaseOf(now, type))
      throw new Refusal(`this \`${describeType(type)}\` would become a \`${describeType(now)}\``, place);
  }
}
