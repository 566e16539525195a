import { grantorsOf } from '../../../../usage/access/friendship';
import {
  entityAround,
  fieldsOf,
  lookupUnqualified,
  twinsOf,
  typeOfVariable,
  unreadPartOf,
  type ClassEntity,
  type Reference,
  type Type,
  type VariableEntity,
} from '../../../../semantics';
import { isConstant } from '../../data';
import { isScalar } from '../../../../usage/effects/destinations';
import { insidersOf } from '../../../../usage/effects/insiders';
import { isStandardContainer } from '../../../../usage/effects/library-members';
import type { Edit } from '../../../../text/edit';
import { encloses } from '../../../../text/span';
import { Refusal, type Action, type Refactoring } from '../../../../editing/action';
import { insert, replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { isMentioned } from '../../../../editing/names';
import { wordsOfName } from '../../../../editing/style';
import { isTakenIn } from '../../../../editing/members';
import { markedFieldName } from '../fields';
import { visibleUsesOf } from '../uses';
import { accessorsFor, prefixesGetters, type Accessors } from './accessors';
import { privatise } from './declaration';
import { checkNamelessUses } from './initialisation';
import { routeOf, type Route } from './plan';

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

/** The field takes the class's mark for private data if that frees its name for the getter. */
function storedName(field: VariableEntity, cls: ClassEntity, inside: readonly Reference[], hasDoubts: boolean): string {
  const { name, declaration, model } = field;
  const isUnmarked = !/^_|_$|^m[_A-Z]/.test(name);
  const marked =
    isUnmarked && !declaration.static && !prefixesGetters(cls) ? markedFieldName(cls, wordsOfName(name)) : undefined;
  if (!marked || hasDoubts || insidersOf(cls).doubt) return name;
  const isRenamable = inside.every(
    ({ inMacro, within, scope, place }) =>
      !inMacro &&
      !within.declaration.fromMacro &&
      textAt(scope.file, place) === name &&
      lookupUnqualified(marked, scope).entities[0]?.kind === 'external',
  );
  return isRenamable && !(isMentioned(model, marked) && isTakenIn(cls, marked)) ? marked : name;
}

function rewrite(route: Route, accessors: Accessors): Edit[] {
  const { reference, expression } = route;
  const { scope, place, syntax, implicitThis } = reference;
  const { file } = scope;
  const called = (accessor: string): string => {
    const isBare = expression.kind === 'name' && !syntax?.qualifier;
    const isHidden = isBare && lookupUnqualified(accessor, scope).entities[0]?.kind === 'local';
    if (isHidden && !implicitThis) throw new Refusal(`a local name would hide \`${accessor}\``, place);
    return isHidden ? `this->${accessor}` : accessor;
  };
  if (route.by !== 'setter') return [replace(file, place, `${called(accessors[route.by])}()`)];

  const { statement } = route;
  const current = `${textAt(file, { start: expression.start, end: place.start })}${called(accessors.getter)}()`;
  const setter = called(accessors.setter);
  if (statement.kind === 'unary') {
    return [
      replace(file, { start: statement.start, end: expression.start }, ''),
      replace(file, { start: place.start, end: statement.end }, `${setter}(${current} ${statement.operator[0]} 1)`),
    ];
  }
  const { right, operator, operatorAt } = statement;
  const isCompound = operator !== '=';
  const isLoose = isCompound && (right.kind === 'binary' || right.kind === 'conditional');
  const lead = `${isCompound ? `${current} ${operator.slice(0, -1)} ` : ''}${isLoose ? '(' : ''}`;
  const gap = file.text.slice(operatorAt + operator.length, right.start).replace(/^[ \t]+/, '');
  return [
    replace(file, { start: place.start, end: right.start }, `${setter}(${gap === '' ? lead : lead.trimEnd()}${gap}`),
    insert(file, right.end, isLoose ? '))' : ')'),
  ];
}

function mayBeCalled(type: Type): boolean {
  if (type.kind === 'pointer') return !/^(builtin|class|enum|pointer)$/.test(type.to.kind);
  return !isScalar(type) && !isStandardContainer(type);
}

function editsFor(field: VariableEntity, cls: ClassEntity): Edit[] {
  checkDeclaration(field, cls);
  const { sure, possible } = visibleUsesOf(field, cls);
  const insiders = new Set(insidersOf(cls).parts);
  const hasAccess = ({ within }: Reference): boolean => insiders.has(within) || grantorsOf(within).includes(cls);

  const doubtful = possible.filter(({ call }) => !call || mayBeCalled(typeOfVariable(field)));
  const unsure = doubtful.find((reference) => !hasAccess(reference));
  if (unsure) throw new Refusal(`\`${field.name}\` is used where it could not be resolved`, unsure.place);
  checkNamelessUses(field, cls);

  const inside = sure.filter(hasAccess);
  const routes = sure.filter((reference) => !hasAccess(reference)).map((reference) => routeOf(reference, field));
  const name = storedName(field, cls, inside, doubtful.length > 0);
  const accessors = accessorsFor(field, cls, name, routes);
  const renames = name === field.name ? [] : [field, ...inside].map(({ place }) => ({ ...place, text: name }));
  const isInDeclaration = (edit: Edit): boolean => edit.path === field.file.path && encloses(field.declaration, edit);
  return [
    ...privatise(field, cls, accessors.lines, renames.filter(isInDeclaration)),
    ...renames.filter((edit) => !isInDeclaration(edit)),
    ...routes.flatMap((route) => rewrite(route, accessors)),
  ];
}

export function encapsulateField(field: VariableEntity, cls: ClassEntity): Action {
  return { title: encapsulateTitle, safe: false, refactoring: id, edits: () => editsFor(field, cls) };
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
