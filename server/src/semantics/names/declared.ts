import type { Access, Declaration, NamespaceDeclaration } from '../../summary/declarations';
import type { Name } from '../../summary/names';
import { encloses, placeOf, touches } from '../../text/span';
import { strictestAccess } from './branches';
import { cached, cachedIn } from '../cache';
import { Table } from '../../index/keys';
import type { Site } from '../../index/opened';
import type { ClassEntity, DeclaredEntity, EnumEntity, EnumeratorEntity, FunctionEntity } from '../entities';
import { resolveQualifier } from './lookup';
import type { Model } from '../model';
import { enterNamespace, enterTemplates, scopeOfBlock, type Scope } from './scope';
import { compareSites, type SourceFile } from '../../index/source-file';

type Declarable = Exclude<Declaration, NamespaceDeclaration>;

function nameOf(declaration: Declarable): Name | undefined {
  if (declaration.kind === 'using') return declaration.target;
  if (declaration.kind !== 'friend') return declaration.name;
  return declaration.type?.kind === 'named' ? declaration.type.name : declaration.function?.name;
}

const entityKinds: Partial<Record<Declaration['kind'], DeclaredEntity['kind']>> = {
  macro: 'other',
  'namespace-alias': 'using',
};

function makeEntity(declaration: Declarable, scope: Scope, owner?: ClassEntity, access?: Access): DeclaredEntity {
  const { model, file } = scope;
  const name = nameOf(declaration);
  const kind = entityKinds[declaration.kind] ?? declaration.kind;
  const place = placeOf(file.path, name ?? declaration);
  // Every field is present, so that all of these entities have one shape.
  return {
    kind,
    model,
    name: name?.text ?? '',
    place,
    file,
    declaration,
    scope,
    owner,
    access,
    function: undefined,
    friendOf: undefined,
    memo: undefined,
  } as DeclaredEntity;
}

/** Makes the entity for a declaration that stands in `outer`. */
export function declare(declaration: Declarable, outer: Scope, owner?: ClassEntity): DeclaredEntity {
  const entity = makeEntity(declaration, enterTemplates(outer, declaration.templates), owner, declaration.access);
  if (entity.kind === 'friend' && entity.declaration.function) {
    entity.function = makeEntity(entity.declaration.function, entity.scope) as FunctionEntity;
    entity.function.friendOf = owner;
  }
  return entity;
}

function enterClass(scope: Scope, cls: ClassEntity): Scope {
  const outer = cls.owner ? enterClass(scope, cls.owner) : enterNamespace(scope, cls.scope.innermostNamespace);
  return outer.with({ class: cls });
}

/** `void A::f() {}` belongs to `A` and sees its members, wherever it stands. */
function declareQualified(declaration: Declarable, qualifier: Name, outer: Scope): DeclaredEntity {
  const home = resolveQualifier(qualifier, enterTemplates(outer, declaration.templates));
  if (home.kind === 'class') {
    const name = nameOf(declaration)?.text;
    const { members } = home.entity.declaration;
    const announced = members.find((member) => member.kind === declaration.kind && nameOf(member)?.text === name);
    const scope = enterTemplates(enterClass(outer, home.entity), declaration.templates);
    return makeEntity(declaration, scope, home.entity, declaration.kind === 'function' ? undefined : announced?.access);
  }
  return declare(declaration, home.kind === 'namespace' ? enterNamespace(outer, home) : outer.with({ open: true }));
}

/** Nothing for a namespace. */
export const entityAtSite = cachedIn(
  (model, { block, declaration }: Site): DeclaredEntity | undefined => {
    if (declaration.kind === 'namespace' || declaration.kind === 'friend') return undefined;
    const outer = scopeOfBlock(model, block);
    const qualifier =
      declaration.kind === 'using' || declaration.kind === 'other' ? undefined : declaration.name?.qualifier;
    return qualifier ? declareQualified(declaration, qualifier, outer) : declare(declaration, outer);
  },
  () => undefined,
);

/** The entities of some sites, each once, in an order that does not depend on the history of edits. */
export function entitiesAtSites(model: Model, sites: Iterable<Site>): DeclaredEntity[] {
  return [...new Set(sites)].sort(compareSites).flatMap((site) => entityAtSite(model, site) ?? []);
}

/** Whether any namespace has a member of that name. */
export function isDeclaredName({ tables: { keys } }: Model, name: string): boolean {
  return keys.has(Table.named, name) || keys.has(Table.namespaceName, name);
}

/** The scope of a class's members. */
export const scopeInside = cached((cls: ClassEntity) => cls.scope.with({ class: cls }));

/** An unnamed union or struct that declares no variable lends its members to the class around it. */
function isAnonymous(declaration: Declaration, next: Declaration | undefined): boolean {
  if (declaration.kind !== 'class' || declaration.name) return false;
  const isTypeOfNext = (next?.kind === 'variable' || next?.kind === 'alias') && next.start <= declaration.start;
  return !isTypeOfNext || !!declaration.fromMacro;
}

/** Everything that stands in a class's body, friends included, in source order. */
export const membersOf = cached((cls: ClassEntity): DeclaredEntity[] => {
  const members: DeclaredEntity[] = [];
  const hasBranches = cls.file.summary.branches.some(
    (branch) => encloses(cls.declaration, branch) && cls.declaration.labels.some((label) => encloses(branch, label)),
  );
  const add = (declarations: Declaration[], access?: Access): void => {
    for (const [position, declaration] of declarations.entries()) {
      if (declaration.kind === 'namespace') continue;
      if (declaration.kind === 'class' && isAnonymous(declaration, declarations[position + 1])) {
        add(declaration.members, access ?? declaration.access);
        continue;
      }
      const member = declare(declaration, scopeInside(cls), cls);
      const strictest =
        hasBranches && !declaration.fromMacro ? strictestAccess(cls.file, cls.declaration, declaration) : undefined;
      member.access = access ?? strictest ?? member.access ?? 'public';
      members.push(member);
    }
  };
  add(cls.declaration.members);
  return members;
});

export const enumeratorsOf = cached((entity: EnumEntity): EnumeratorEntity[] =>
  (entity.declaration.enumerators ?? []).map(({ name }) => ({
    ...entity,
    kind: 'enumerator',
    name: name.text,
    place: placeOf(entity.file.path, name),
    enum: entity,
    memo: undefined,
  })),
);

export function enumeratorsNamed(entity: EnumEntity, name: string): EnumeratorEntity[] {
  return enumeratorsOf(entity).filter((enumerator) => enumerator.name === name);
}

/** An entity and, for a class, all that stands in its body at any depth. */
export function withNested(entity: DeclaredEntity): DeclaredEntity[] {
  return addWithNested(entity, []);
}

function addWithNested(entity: DeclaredEntity, all: DeclaredEntity[]): DeclaredEntity[] {
  all.push(entity);
  if (entity.kind === 'class') for (const member of membersOf(entity)) addWithNested(member, all);
  return all;
}

/** `withNested` for what a site declares. */
export function entitiesAtSite(model: Model, site: Site): DeclaredEntity[] {
  const entity = entityAtSite(model, site);
  return entity ? withNested(entity) : [];
}

/** Every declaration of a file outside function bodies, in source order, each class before its members. */
export const entitiesIn = cachedIn((model, file: SourceFile): DeclaredEntity[] => {
  const all: DeclaredEntity[] = [];
  for (const site of file.summary.sites()) {
    const entity = entityAtSite(model, site);
    if (entity) addWithNested(entity, all);
  }
  return all;
});

/** The innermost declaration outside function bodies that covers an offset. */
export function entityAround(model: Model, file: SourceFile, offset: number): DeclaredEntity | undefined {
  const around = entitiesIn(model, file).filter(({ declaration }) => touches(declaration, offset));
  // A macro may end in the head of a function, whose body the code then spells.
  const isInWrittenBody = ({ declaration }: DeclaredEntity): boolean =>
    declaration.kind === 'function' &&
    !!declaration.body &&
    declaration.body.start > declaration.start &&
    touches(declaration.body, offset);
  const written = around.filter((entity) => !entity.declaration.fromMacro || isInWrittenBody(entity));
  return written.findLast(({ place }) => touches(place, offset)) ?? written.at(-1);
}
