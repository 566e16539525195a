import { cached, cachedByName, cachedIn } from '../cache';
import { isDefinedClass } from './classes';
import type { Posting } from '../../index/key-index';
import { joinPath, Table } from '../../index/keys';
import { entitiesAtSites, entityAtSite, enumeratorsNamed } from './declared';
import { isClass, isFunction, namespaceOf, type Entity, type MemberEntity, type NamespaceEntity } from '../entities';
import { targetsOfUsing } from './lookup';
import { namespaceAt } from './scope';
import type { SourceFile } from '../../index/source-file';

/** What a site declares under a name in a namespace. A qualified one may turn out to belong elsewhere. */
function declaredAt(entity: MemberEntity, namespace: NamespaceEntity, name: string): MemberEntity[] {
  if (entity.owner || namespaceOf(entity) !== namespace) return [];
  const isEnumerator = entity.kind === 'enum' && entity.name !== name;
  return isEnumerator ? enumeratorsNamed(entity, name) : [entity];
}

/** Every declaration of a name in a namespace, in any file, `void ns::f() {}` included. */
export const declaredInNamespace = cachedByName((namespace: NamespaceEntity, name): MemberEntity[] => {
  const { model, path } = namespace;
  const { keys } = model.tables;
  const direct = [...keys.sites(Table.placed, name, path), ...keys.sites(Table.specialisation, name, path)];
  return [direct, keys.sites(Table.qualifiedName, name, namespace.name)]
    .flatMap((sites) => entitiesAtSites(model, sites))
    .flatMap((entity) => declaredAt(entity, namespace, name));
}, []);

function nestedNamespace(namespace: NamespaceEntity, name: string): NamespaceEntity | undefined {
  const { model } = namespace;
  const path = joinPath(namespace.path, name);
  if (model.tables.keys.has(Table.inlineNamespace, path)) return namespace;
  return model.tables.keys.has(Table.namespace, path) ? namespaceAt(model, path) : undefined;
}

const nothing: readonly never[] = [];

/** A large library declares an operator in thousands of files, so a site is unpacked only once a file sees it. */
interface Declarer extends Posting {
  entities: readonly MemberEntity[] | undefined;
}

/** The last answer is kept, since a file asks for the same few names again and again. */
interface NameInNamespace {
  declarers: readonly Declarer[];
  nested: NamespaceEntity | undefined;
  askedBy: SourceFile | undefined;
  answer: readonly Entity[];
}

const undeclared: NameInNamespace = { declarers: nothing, nested: undefined, askedBy: undefined, answer: nothing };

const nameInNamespace = cachedByName((namespace: NamespaceEntity, name): NameInNamespace => {
  const { keys } = namespace.model.tables;
  const nested = keys.has(Table.namespaceName, name) ? nestedNamespace(namespace, name) : undefined;
  const direct = keys.postings(Table.placed, name, namespace.path);
  if (!nested && direct.length === 0) return undeclared;
  const declarers = [...direct, ...keys.postings(Table.qualifiedName, name, namespace.name)].map(
    ({ file, position }) => ({ file, position, entities: undefined }),
  );
  return { declarers, nested, askedBy: undefined, answer: nothing };
}, undeclared);

/** Specialisations and the bodies of tests are not found by name. */
function isFoundByName({ declaration }: MemberEntity): boolean {
  if (declaration.kind === 'function') return !declaration.macroArguments;
  return declaration.kind !== 'class' || !declaration.name?.args;
}

function declaredWhere(namespace: NamespaceEntity, name: string, test: (file: SourceFile) => boolean): MemberEntity[] {
  const all: MemberEntity[] = [];
  for (const declarer of nameInNamespace(namespace, name).declarers) {
    if (!test(declarer.file)) continue;
    if (!declarer.entities) {
      // It has no entity while its own qualifier is being looked up.
      const entity = entityAtSite(namespace.model, declarer.file.summary.siteAt(declarer.position));
      if (entity) declarer.entities = declaredAt(entity, namespace, name).filter(isFoundByName);
    }
    for (const entity of declarer.entities ?? nothing) all.push(entity);
  }
  return all;
}

/** A class is visible once any declaration of it is, and then stands for its definition. */
function definitionsBehind(announced: MemberEntity, namespace: NamespaceEntity, file: SourceFile): Entity[] {
  const definitions = declaredWhere(namespace, announced.name, () => true).filter(isDefinedClass);
  const inHeaders = definitions.filter((entity) => entity.file.isHeader);
  const shared = definitions.filter((entity) => !entity.scope.block.internal);
  const preferred = [inHeaders, shared.filter((entity) => entity.model.sees(entity.file, file)), shared];
  return preferred.find((choice) => choice.length > 0) ?? [announced];
}

function withNonClasses(chosen: Entity[], declared: readonly MemberEntity[]): Entity[] {
  for (const entity of declared) {
    if (entity.kind === 'using') chosen.push(...targetsOfUsing(entity));
    else if (entity.kind !== 'class') chosen.push(entity);
  }
  return chosen;
}

function ownVisible(namespace: NamespaceEntity, name: string, file: SourceFile): readonly Entity[] {
  const entry = nameInNamespace(namespace, name);
  return entry === undeclared || entry.askedBy === file ? entry.answer : findVisible(entry, namespace, name, file);
}

function findVisible(entry: NameInNamespace, namespace: NamespaceEntity, name: string, file: SourceFile): Entity[] {
  const declared = declaredWhere(namespace, name, (home) => namespace.model.sees(file, home));
  const definitions: Entity[] = declared.filter(isDefinedClass);
  const announced = definitions.length > 0 ? undefined : declared.find(isClass);
  const visible = withNonClasses(announced ? definitionsBehind(announced, namespace, file) : definitions, declared);
  if (entry.nested && visible.length === 0) visible.push(entry.nested);
  // A using-declaration has no targets while they are being looked up.
  if (declared.some(({ kind }) => kind === 'using')) return visible;
  entry.askedBy = file;
  return (entry.answer = visible);
}

function ownElsewhere(namespace: NamespaceEntity, name: string, file: SourceFile): Entity[] {
  const sees = (home: SourceFile): boolean => namespace.model.sees(file, home);
  const declared = declaredWhere(namespace, name, (home) => home.isHeader && !sees(home));
  const classes = declaredWhere(namespace, name, sees).some(isClass) ? [] : declared.filter(isClass);
  const definitions = classes.filter(isDefinedClass);
  return withNonClasses(definitions.length > 0 ? definitions : classes.slice(0, 1), declared);
}

const directivesIn = cached(({ model, path }: NamespaceEntity) =>
  entitiesAtSites(model, model.tables.keys.sites(Table.directive, path)).filter((entity) => entity.kind === 'using'),
);

const nominationsByFile = cachedIn<SourceFile, Map<NamespaceEntity, Entity[]>>(() => new Map());

/** The namespaces and enums whose members the `using` directives of a namespace bring in, directly or not. */
export function nominatedBy(namespace: NamespaceEntity, file: SourceFile): readonly Entity[] {
  const { model } = namespace;
  if (directivesIn(namespace).length === 0) return nothing;
  const known = nominationsByFile(model, file);
  const remembered = known.get(namespace);
  if (remembered) return remembered;
  const found = new Set<Entity>([namespace]);
  let settled = true;
  for (const next of found) {
    if (next.kind !== 'namespace') continue;
    for (const directive of directivesIn(next)) {
      if (!model.sees(file, directive.file)) continue;
      const targets = targetsOfUsing(directive);
      // A directive has no target while its own name is being looked up.
      settled &&= targets.length > 0;
      for (const target of targets) found.add(target);
    }
  }
  const nominated = [...found].slice(1);
  if (settled) known.set(namespace, nominated);
  return nominated;
}

function visibleIn(home: Entity, name: string, file: SourceFile): readonly Entity[] {
  if (home.kind === 'namespace') return ownVisible(home, name, file);
  return home.kind === 'enum' ? enumeratorsNamed(home, name) : nothing;
}

/** The members of a namespace or enum that a file's includes reach, with those that its `using` directives bring in. */
export function lookupInNamespace(home: Entity, name: string, file: SourceFile): readonly Entity[] {
  let visible = visibleIn(home, name, file);
  if (home.kind !== 'namespace' || !visible.every(isFunction)) return visible;
  for (const entity of nominatedBy(home, file)) {
    const imported = visibleIn(entity, name, file);
    if (imported.length > 0) visible = visible.concat(imported);
  }
  return visible;
}

/** The same for the headers that the file does not seem to include. Includes can be missed, so this is the second choice. */
export function lookupElsewhere(home: Entity, name: string, file: SourceFile): readonly Entity[] {
  if (home.kind !== 'namespace') return nothing;
  const nominated = ownVisible(home, name, file).every(isFunction) ? nominatedBy(home, file) : nothing;
  return [home, ...nominated].flatMap((each) =>
    each.kind === 'namespace' && nameInNamespace(each, name) !== undeclared ? ownElsewhere(each, name, file) : [],
  );
}
