import {
  ancestorsOf,
  basesOf,
  cachedByName,
  classType,
  isDeduced,
  lookupUnqualified,
  memberTableOf,
  resolveType,
  typeOfVariable,
  type ClassEntity,
  type DeclaredEntity,
  type Type,
} from '../../../semantics';
import type { ExpressionOf } from '../../../summary/expressions';
import { hasLocalTypes } from '../../../usage/mentions';
import type { Sketch } from './sketch';

/** Whether anyone may select a name from the class, whichever base it comes from. */
const isOpenIn = cachedByName((cls: ClassEntity, name): boolean => {
  const own = memberTableOf(cls).get(name);
  if (own.length > 0) return own.every(({ access }) => access === 'public');
  return [cls, ...ancestorsOf(cls)].every(
    (each) =>
      memberTableOf(each)
        .get(name)
        .every(({ access }) => access === 'public') &&
      basesOf(each).every(({ specifier }) => specifier.access === 'public'),
  );
}, false);

/** The types that `this` or a plain variable may have. Nothing for any other object. */
function typesOf(entity: DeclaredEntity, sketch: Sketch, { object }: ExpressionOf<'member'>): Type[] | undefined {
  if (object.kind === 'this') return entity.owner && [{ kind: 'pointer', to: classType(entity.owner) }];
  if (object.kind !== 'name' || object.name.qualifier) return undefined;
  const locals = sketch.variables.get(object.name.text);
  const outer = lookupUnqualified(object.name.text, entity.scope).entities.filter((each) => each.kind === 'variable');
  if (locals.length + outer.length === 0 || locals.some(isDeduced)) return undefined;
  return [...locals.map((type) => resolveType(type, entity.scope)), ...outer.map((each) => typeOfVariable(each))];
}

/** A prefilter: whether the declared types alone show that each `.name` and `->name` picks a member that it may. */
export function isOpenlySelected(entity: DeclaredEntity, sketch: Sketch, name: string): boolean {
  const isOpen = (selection: ExpressionOf<'member'> | undefined): boolean =>
    !!selection &&
    !selection.name.qualifier &&
    !!typesOf(entity, sketch, selection)?.every((type) => {
      const object = selection.arrow ? (type.kind === 'pointer' ? type.to : undefined) : type;
      if (object?.kind !== 'class' || object.entity.scope.templateDepth > 0) return false;
      const isOwn = object.entity === entity.owner && memberTableOf(object.entity).has(name);
      return isOwn || isOpenIn(object.entity, name);
    });
  const selections = sketch.receivers.get(name);
  return selections.length > 0 && !hasLocalTypes(entity) && selections.every(isOpen);
}
