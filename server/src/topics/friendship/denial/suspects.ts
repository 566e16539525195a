// The reach of `access-denied`. Code that compiles has no denial, so resolving every body would cost a sixth of each run
// for nothing. The rule looks where a declaration selects a member that is public nowhere, or has the class in view.

import { Table } from '../../../index/keys';
import type { SourceFile } from '../../../index/source-file';
import {
  ancestorsOf,
  basesOf,
  cached,
  enclosingClasses,
  entitiesIn,
  isConstructor,
  isDestructor,
  isSpecialisation,
  isTemplated,
  memberTableOf,
  type ClassEntity,
  type DeclaredEntity,
  type Model,
} from '../../../semantics';
import { namelessSelection, selectionsIn } from '../../../summary/bodies';
import type { Declaration } from '../../../summary/declarations';
import type { Expression } from '../../../summary/expressions';
import type { TypeSyntax } from '../../../summary/names';
import { someNode, type Node } from '../../../summary/nodes';
import { mayMention, spells } from '../../../usage/mentions';
import { anyClass, nameIn, Sketch } from './sketch';
import { keepersOfMember, touchyKeepersOf, type PlacedKeeper as Keeper } from './visible-keepers';

/** What holds for all the declarations of one file. */
interface Survey {
  /** By the name of a non-public member, the classes in sight that have it. */
  keepers: Map<string, readonly Keeper[]>;
  /** The classes that it names and that could be misused without naming a member. */
  touchy: readonly Keeper[];
  inherited: Map<ClassEntity, readonly string[]>;
}

interface Code {
  entity: DeclaredEntity;
  around: readonly ClassEntity[];
  templated: boolean;
  sketch(): Sketch;
}

function selectionsOf(entity: DeclaredEntity): string[] {
  const { declaration } = entity;
  if (declaration.kind === 'function') {
    const named = [declaration.returns, ...declaration.parameters.map(({ type }) => type)].flatMap((type) =>
      type && (nameIn(type)?.qualifier ?? nameIn(type)?.args) ? selectionsInSyntax(type) : [],
    );
    if (entity.kind === 'function' && entity.friendOf && declaration.name.qualifier) named.push(entity.name);
    const values = declaration.parameters.flatMap((parameter) => parameter.default ?? []);
    return [
      ...named,
      ...values.flatMap(selectionsInSyntax),
      ...(declaration.body ? selectionsIn(declaration.body) : []),
    ];
  }
  return selectionsInSyntax(declaration);
}

function selectionsInSyntax(syntax: Declaration | Expression | TypeSyntax): string[] {
  const names: string[] = [];
  someNode(syntax, (node) => {
    if (node.kind === 'member') names.push(node.name.text);
    else if (!node.kind && node.qualifier && node.text) names.push(node.text);
    return false;
  });
  return names;
}

function isInside({ entity, around }: Code, { namespace, name, friends }: Keeper): boolean {
  return (
    namespace === entity.scope.innermostNamespace.path &&
    around.some((cls) => cls.name === name || friends.includes(cls.name))
  );
}

function derivesDirectly({ around }: Code, { name }: Keeper): boolean {
  return around.some((cls) => cls.declaration.bases.some(({ type }) => nameIn(type)?.text === name));
}

/** For each name in the type of a class's fields, those fields. */
const fieldsByTypeName = cached((cls: ClassEntity): Map<string, string[]> => {
  const fields = new Map<string, string[]>();
  for (const member of cls.declaration.members) {
    if (member.kind !== 'variable' || !member.name) continue;
    const field = member.name.text;
    someNode(member, (node) => {
      if (node.kind === 'named') fields.set(node.name.text, [...(fields.get(node.name.text) ?? []), field]);
      return false;
    });
  }
  return fields;
});

/** The declaration names the class, or a field of that type. */
function hasInView({ entity, around }: Code, { name }: Keeper): boolean {
  const leads = [name, ...around.flatMap((cls) => fieldsByTypeName(cls).get(name) ?? [])];
  return leads.some((lead) => spells(entity, lead));
}

/** Another specialisation of a template is another class. */
function namesSibling({ entity, around, templated }: Code, { name }: Keeper): boolean {
  if (!(templated || around.some(isSpecialisation)) || !mayMention(entity, name)) return false;
  const own = 'name' in entity.declaration ? entity.declaration.name?.qualifier : undefined;
  return someNode(entity.declaration, (node) => !node.kind && node !== own && node.text === name && !!node.args);
}

function selectsClosed(code: Code, name: string, { keepers: known }: Survey): boolean {
  const { model, file } = code.entity;
  const keepers = known.get(name) ?? keepersOfMember(model, file, name);
  known.set(name, keepers);
  const isOwn = code.templated || keepers.some((keeper) => isInside(code, keeper));
  return keepers.some((keeper) => {
    if (isInside(code, keeper)) return namesSibling(code, keeper);
    if (!isOwn && (keeper.file === file || !model.tables.keys.has(Table.publicMember, name))) return true;
    return derivesDirectly(code, keeper) || hasInView(code, keeper);
  });
}

/** The names that a class's subclasses inherit and cannot use. */
const closedToHeirsOf = cached((cls: ClassEntity): string[] => [
  ...[...memberTableOf(cls).values()].flatMap(([member]) => (member?.access === 'private' ? member.name : [])),
  ...basesOf(cls).flatMap(({ entity, specifier }) =>
    entity && specifier.access === 'private' ? [...memberTableOf(entity).keys()] : [],
  ),
]);

function closedInheritedBy({ entity, around, templated }: Code, { inherited }: Survey): string[] {
  const parameters = entity.kind === 'function' ? entity.declaration.parameters : [];
  return around.flatMap((cls) => {
    if (templated || cls.declaration.bases.length === 0) return [];
    const names =
      inherited.get(cls) ??
      ancestorsOf(cls)
        .flatMap(closedToHeirsOf)
        .filter((name) => entity.file.mentions(name) && !memberTableOf(cls).has(name));
    inherited.set(cls, names);
    return names.filter((name) => !parameters.some((each) => each.name?.text === name) && spells(entity, name));
  });
}

/** Whether the declaration may make, copy or destroy an object of the class in a way that the class hides. */
function mayMisuse(sketch: Sketch, keeper: Keeper, fields: readonly string[]): boolean {
  const { name, hiddenArities } = keeper;
  if (keeper.limitsValues || (keeper.hidesDestructor && (sketch.deletes || sketch.held.has(name)))) return true;
  const isOfClass = (variable: string, isPointer: boolean): boolean =>
    fields.includes(variable) ||
    sketch.variables
      .get(variable)
      .some((type) => nameIn(type)?.text === name && (type.kind === 'pointer') === isPointer);
  const mayCopy = (): boolean =>
    sketch.copied.has(name) ||
    [...sketch.passed].some((variable) => isOfClass(variable, false)) ||
    [...sketch.dereferenced].some((variable) => isOfClass(variable, true));
  if (keeper.hidesCopy && mayCopy()) return true;
  // A conversion takes one argument, and needs no name.
  const arities = sketch.held.has(name)
    ? [1, ...[name, anyClass].flatMap((each) => sketch.constructions.get(each))]
    : [];
  return arities.some((count) => hiddenArities.some(([least, most]) => least <= count && count <= most));
}

/** The names through which it may misuse a class without naming a member. */
function leadsToTouchy(code: Code, keeper: Keeper): string[] {
  const { entity } = code;
  const fields = (entity.owner && fieldsByTypeName(entity.owner).get(keeper.name)) ?? [];
  const hasPart = fields.length > 0 || (keeper.limitsHeirs && derivesDirectly(code, keeper));
  const makesPart = hasPart && (isConstructor(entity) || isDestructor(entity));
  const leads = keeper.hidesCopy || keeper.limitsValues ? [keeper.name, ...fields] : [keeper.name];
  if (!(makesPart || mayMention(entity, ...leads)) || isInside(code, keeper)) return [];
  if (!makesPart && !(mayMisuse(code.sketch(), keeper, fields) && leads.some((lead) => spells(entity, lead))))
    return [];
  const { variables } = code.sketch();
  const isOfClass = (name: string): boolean => variables.get(name).some((type) => nameIn(type)?.text === keeper.name);
  return [...leads, ...[...variables.keys()].filter(isOfClass)];
}

/** A structured binding, or `f({})`, which may forge a passkey. */
function isNamelessUse(node: Node): boolean {
  if (node.kind === 'variable') return !!node.bindings;
  return node.kind === 'call' && node.args.items.some((item) => item.kind === 'list' && item.args.items.length === 0);
}

export interface Suspect {
  entity: DeclaredEntity;
  /** The names that make it one, if only the statements that have them are to be looked at. */
  focus?: ReadonlySet<string>;
}

/** Up to this many characters, a declaration is resolved as a whole. */
const mostUnsliced = 400;

function asSuspect(entity: DeclaredEntity, survey: Survey): Suspect | undefined {
  const { declaration } = entity;
  const templated = isTemplated(entity);
  const hasBody = declaration.kind === 'function' && !!declaration.body;
  // What a macro makes or heads may be anything's friend, and an explicit instantiation may name anything.
  if (declaration.fromMacro || entity.kind === 'other' || entity.kind === 'friend') return undefined;
  if ((declaration.kind === 'function' && declaration.macroArguments) || (templated && !hasBody)) return undefined;
  let sketch: Sketch | undefined;
  const code = {
    entity,
    around: enclosingClasses(entity),
    templated,
    sketch: () => (sketch ??= new Sketch(declaration)),
  };
  const selected = selectionsOf(entity);
  const runs = !templated && (hasBody || (declaration.kind === 'variable' && !declaration.access));
  if (runs && selected.includes(namelessSelection) && someNode(declaration, isNamelessUse)) return { entity };
  const names = [
    ...selected.filter((name) => selectsClosed(code, name, survey)),
    ...closedInheritedBy(code, survey),
    ...(runs ? survey.touchy.flatMap((keeper) => leadsToTouchy(code, keeper)) : []),
  ];
  if (names.length === 0) return undefined;
  // A `return` makes an object without naming its class.
  const isSliced = hasBody && !names.includes(nameIn(declaration.returns)?.text ?? '');
  return { entity, focus: isSliced && declaration.end - declaration.start > mostUnsliced ? new Set(names) : undefined };
}

/** The declarations of a file in which the rule looks for a use that has no right. */
export function suspectsIn(model: Model, file: SourceFile): Suspect[] {
  const isNear = (keeper: Keeper): boolean => keeper.file === file || model.includedBy(file).includes(keeper.file);
  const touchy = touchyKeepersOf(model, file).filter(
    (keeper) => keeper.hidesConstructors || keeper.hidesDestructor || isNear(keeper),
  );
  const survey = { keepers: new Map(), touchy, inherited: new Map() };
  return entitiesIn(model, file)
    .map((entity) => (entity.kind === 'friend' ? (entity.function ?? entity) : entity))
    .flatMap((entity) => asSuspect(entity, survey) ?? []);
}
