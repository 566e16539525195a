import { grantorsOf } from '../../../../usage/access/friendship';
import {
  analysisOf,
  entityAround,
  fieldsOf,
  lookupUnqualified,
  twinsOf,
  unreadPartOf,
  type ClassEntity,
  type Reference,
  type VariableEntity,
} from '../../../../semantics';
import { isConstant } from '../../data';
import { insidersOf } from '../../../../usage/effects/insiders';
import type { Edit } from '../../../../text/edit';
import { encloses } from '../../../../text/span';
import { Refusal, type Action, type Refactoring } from '../../../../editing/action';
import { insert, replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { isMentioned } from '../../../../editing/names';
import { wordsOfName } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { getterStyleOf, markedFieldName } from '../../../../editing/conventions';
import { promotedPlaces, promotionOf } from '../../../../editing/bit-fields';
import type { Need } from '../../../../editing/accessors';
import { isInExpansion } from '../../../../usage/doubt';
import { mayBeCalled, visibleUsesOf } from '../uses';
import { accessorsFor, type Accessors } from './accessors';
import { requireInStep, requireWorthwhile } from './batch';
import { privatise } from './declaration';
import { checkNamelessUses } from './initialisation';
import { needsOf, routeOf, type Route } from './plan';

const id = 'encapsulate-field';
export const encapsulateTitle = 'Encapsulate field';

function checkDeclaration(field: VariableEntity, cls: ClassEntity): void {
  const { declaration, name, place } = field;
  if (declaration.fromMacro) throw new Refusal(`a macro declares \`${name}\``, place);
  if (cls.declaration.key === 'union' || !cls.declaration.members.includes(declaration))
    throw new Refusal(`\`${name}\` is a member of a union or of an unnamed struct`, place);
  if (cls.name === '') throw new Refusal('the class has no name', cls.place);
  const [twin] = twinsOf(cls);
  if (twin) throw new Refusal(`\`${cls.name}\` has a second definition`, twin.place);
  const rival = cls.declaration.members.find(
    (other) => other !== declaration && other.kind === 'variable' && other.name?.text === name,
  );
  if (rival) throw new Refusal(`\`${name}\` is declared in several \`#if\` branches`, place);
  const unread = unreadPartOf(cls);
  if (unread) throw new Refusal(`part of \`${cls.name}\` could not be read`, unread);
}

/** Public data takes the class's mark for private data, and so does any whose name a getter would want. */
function storedName(field: VariableEntity, cls: ClassEntity, inside: readonly Reference[], isRead: boolean): string {
  const { name, declaration, model } = field;
  const isUnmarked = !/^_|_$|^m[_A-Z]/.test(name);
  const wantsMark = field.access === 'public' || (isRead && !getterStyleOf(cls).isPrefixed);
  const marked = isUnmarked && wantsMark && !declaration.static ? markedFieldName(cls, wordsOfName(name)) : undefined;
  if (!marked || insidersOf(cls).doubt) return name;
  const isRenamable = inside.every(
    (use) =>
      !use.inMacro &&
      !isInExpansion(use) &&
      textAt(use.scope.file, use.place) === name &&
      lookupUnqualified(marked, use.scope).entities[0]?.kind === 'external',
  );
  return isRenamable && !(isMentioned(model, marked) && isTakenIn(cls, marked)) ? marked : name;
}

function rewrite(field: VariableEntity, route: Route, accessors: Accessors): Edit[] {
  const { reference, expression } = route;
  const { scope, place, syntax, implicitThis } = reference;
  const { file } = scope;
  const called = (need: Need): string => {
    const accessor = accessors.nameFor(route, need);
    const isBare = expression.kind === 'name' && !syntax?.qualifier;
    const isHidden = isBare && lookupUnqualified(accessor, scope).entities[0]?.kind === 'local';
    return isHidden && implicitThis ? `this->${accessor}` : accessor;
  };
  if (route.by !== 'setter') {
    const [opening, closing] = promotionOf(field, analysisOf(reference.within), expression);
    return [...opening, replace(file, place, `${called(needsOf(route)[0] ?? 'value')}()`), ...closing];
  }

  const { statement } = route;
  const current = (): string => `${textAt(file, { start: expression.start, end: place.start })}${called('value')}()`;
  const setter = called('setter');
  if (statement.kind === 'unary') {
    return [
      replace(file, { start: statement.start, end: expression.start }, ''),
      replace(file, { start: place.start, end: statement.end }, `${setter}(${current()} ${statement.operator[0]} 1)`),
    ];
  }
  const { right, operator, operatorAt } = statement;
  const isCompound = operator !== '=';
  const isLoose = isCompound && (right.kind === 'binary' || right.kind === 'conditional');
  const lead = `${isCompound ? `${current()} ${operator.slice(0, -1)} ` : ''}${isLoose ? '(' : ''}`;
  const gap = file.text.slice(operatorAt + operator.length, right.start).replace(/^[ \t]+/, '');
  return [
    replace(file, { start: place.start, end: right.start }, `${setter}(${gap === '' ? lead : lead.trimEnd()}${gap}`),
    insert(file, right.end, isLoose ? '))' : ')'),
  ];
}

function editsFor(field: VariableEntity, cls: ClassEntity, inBatch?: boolean, asksNext = inBatch): Edit[] {
  checkDeclaration(field, cls);
  const insiders = new Set(insidersOf(cls).parts);
  const { sure, possible, isHiddenInside } = visibleUsesOf(field, cls, insiders);
  const hasAccess = ({ within }: Reference): boolean => insiders.has(within) || grantorsOf(within).includes(cls);

  const doubtful = possible.filter(({ call }) => !call || mayBeCalled(field));
  const unsure = doubtful.find((reference) => !hasAccess(reference));
  if (unsure) throw new Refusal(`\`${field.name}\` is used where it could not be resolved`, unsure.place);
  checkNamelessUses(field, cls);

  const inside = sure.filter(hasAccess);
  const routes = sure.filter((reference) => !hasAccess(reference)).map((reference) => routeOf(reference, field));
  if (inBatch) requireWorthwhile(field, routes);
  if (asksNext) requireInStep(field, cls, (next) => editsFor(next, cls, true, false));
  const isRead = routes.some(({ by }) => by === 'getter');
  const name = doubtful.length > 0 || isHiddenInside ? field.name : storedName(field, cls, inside, isRead);
  const accessors = accessorsFor(field, cls, name, routes);
  const renames = name === field.name ? [] : [field, ...inside].map(({ place }) => ({ ...place, text: name }));
  const isInDeclaration = (edit: Edit): boolean => edit.path === field.file.path && encloses(field.declaration, edit);
  return [
    ...privatise(field, cls, accessors.lines, renames.filter(isInDeclaration), inBatch),
    ...renames.filter((edit) => !isInDeclaration(edit)),
    ...routes.flatMap((route) => rewrite(field, route, accessors)),
  ];
}

export function encapsulateField(field: VariableEntity, cls: ClassEntity): Action {
  return {
    title: encapsulateTitle,
    safe: false,
    refactoring: id,
    intent: {
      addsConst: true,
      get rewrites() {
        return promotedPlaces(field);
      },
    },
    edits: (inBatch) => editsFor(field, cls, inBatch),
  };
}

export const encapsulate: Refactoring = {
  id,
  family: 'rewrite',
  title: encapsulateTitle,
  at(model, file, offset) {
    const entity = entityAround(model, file, offset);
    if (entity?.kind !== 'variable' || !entity.owner || !file.isCpp) return [];
    const field = fieldsOf(entity.owner).find(({ name }) => name === entity.name);
    return field && field.name !== '' && field.access !== 'private' && !isConstant(field)
      ? [encapsulateField(field, entity.owner)]
      : [];
  },
};
