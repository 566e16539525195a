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
import type { Declaration, Parameter } from '../../../summary/declarations';
import type { Expression } from '../../../summary/expressions';
import type { Name, TypeSyntax } from '../../../summary/names';
import { someNode, type Node } from '../../../summary/nodes';
import { mayMention, spells } from '../../../usage/mentions';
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
}

/** The name at the heart of a type, behind pointers and references. */
function nameIn(type: TypeSyntax | undefined): Name | undefined {
  return type?.kind === 'named' ? type.name : type && 'to' in type ? nameIn(type.to) : undefined;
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

function inheritsClosed({ entity, around, templated }: Code, { inherited }: Survey): boolean {
  const parameters = entity.kind === 'function' ? entity.declaration.parameters : [];
  return around.some((cls) => {
    if (templated || cls.declaration.bases.length === 0) return false;
    const names =
      inherited.get(cls) ??
      ancestorsOf(cls)
        .flatMap(closedToHeirsOf)
        .filter((name) => entity.file.mentions(name) && !memberTableOf(cls).has(name));
    inherited.set(cls, names);
    return names.some((name) => !parameters.some((each) => each.name?.text === name) && spells(entity, name));
  });
}

/** Whether the declaration may have an object of the class, and does not only pass it around by its address. */
function holdsObject(
  { declaration }: DeclaredEntity,
  { name, limitsValues, hidesCopy, hidesDestructor }: Keeper,
): boolean {
  const indirect = new Set<unknown>();
  const [pointers, dereferenced] = [new Set<string>(), new Set<string>()];
  const isPlain = someNode(declaration, (node) => {
    if (node.kind === 'delete') return hidesDestructor;
    if (node.kind === 'unary' && node.operator === '*' && node.operand.kind === 'name')
      dereferenced.add(node.operand.name.text);
    const { type, name: declared } = node as Partial<Parameter>;
    if (type?.kind === 'pointer' && declared && nameIn(type)?.text === name) pointers.add(declared.text);
    if (!limitsValues && (node.kind === 'pointer' || (node.kind === 'reference' && !hidesCopy))) indirect.add(node.to);
    return (node.kind === 'named' || node.kind === 'name') && node.name.text === name && !indirect.has(node);
  });
  return isPlain || (hidesCopy && [...pointers].some((pointer) => dereferenced.has(pointer)));
}

function handlesTouchy(code: Code, keeper: Keeper): boolean {
  const { entity } = code;
  const fields = (entity.owner && fieldsByTypeName(entity.owner).get(keeper.name)) ?? [];
  const hasPart = fields.length > 0 || (keeper.limitsHeirs && derivesDirectly(code, keeper));
  const usesField = (keeper.hidesCopy || keeper.limitsValues) && fields.some((field) => spells(entity, field));
  const isHeld = usesField || (hasPart && (isConstructor(entity) || isDestructor(entity)));
  if (!(isHeld || mayMention(entity, keeper.name)) || isInside(code, keeper)) return false;
  return isHeld || (holdsObject(entity, keeper) && spells(entity, keeper.name));
}

/** A structured binding, or `f({})`, which may forge a passkey. */
function isNamelessUse(node: Node): boolean {
  if (node.kind === 'variable') return !!node.bindings;
  return node.kind === 'call' && node.args.items.some((item) => item.kind === 'list' && item.args.items.length === 0);
}

function isSuspect(entity: DeclaredEntity, survey: Survey): boolean {
  const { declaration } = entity;
  const templated = isTemplated(entity);
  const hasBody = declaration.kind === 'function' && !!declaration.body;
  // What a macro makes or heads may be anything's friend, and an explicit instantiation may name anything.
  if (declaration.fromMacro || entity.kind === 'other' || entity.kind === 'friend') return false;
  if ((declaration.kind === 'function' && declaration.macroArguments) || (templated && !hasBody)) return false;
  const code = { entity, around: enclosingClasses(entity), templated };
  const selected = selectionsOf(entity);
  if (selected.some((name) => selectsClosed(code, name, survey)) || inheritsClosed(code, survey)) return true;
  const runs = !templated && (hasBody || (declaration.kind === 'variable' && !declaration.access));
  const isNameless = selected.includes(namelessSelection) && someNode(declaration, isNamelessUse);
  return runs && (isNameless || survey.touchy.some((keeper) => handlesTouchy(code, keeper)));
}

/** The declarations of a file in which the rule looks for a use that has no right. */
export function suspectsIn(model: Model, file: SourceFile): DeclaredEntity[] {
  const isNear = (keeper: Keeper): boolean => keeper.file === file || model.includedBy(file).includes(keeper.file);
  const touchy = touchyKeepersOf(model, file).filter(
    (keeper) => keeper.hidesConstructors || keeper.hidesDestructor || isNear(keeper),
  );
  const survey = { keepers: new Map(), touchy, inherited: new Map() };
  return entitiesIn(model, file)
    .map((entity) => (entity.kind === 'friend' ? (entity.function ?? entity) : entity))
    .filter((entity) => isSuspect(entity, survey));
}
