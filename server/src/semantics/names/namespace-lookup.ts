import { cachedByName, keep, recall, unknown, valueOf, type Kept } from '../cache';
import { isDefinedClass } from './classes';
import type { Posting } from '../../index/key-index';
import { joinPath, Table } from '../../index/keys';
import { entitiesAtSites, entityAtSite, enumeratorsNamed } from './declared';
import {
  isClass,
  isFunction,
  namespaceOf,
  type Entity,
  type MemberEntity,
  type NamespaceEntity,
  type UsingEntity,
} from '../entities';
import { targetsOfUsing } from './lookup';
import type { Site } from '../../index/opened';
import { sitesIn } from '../../index/own-sites';
import { fewSeenBy, isCrowded, programAround, sitesSeenBy } from './programs';
import { namespaceAt } from './scope';
import type { SourceFile } from '../../index/source-file';

/** What a site declares under a name in a namespace. A qualified one may turn out to belong elsewhere. */
function declaredAt(entity: MemberEntity, namespace: NamespaceEntity, name: string): MemberEntity[] {
  if (entity.owner || namespaceOf(entity) !== namespace) return [];
  const isEnumerator = entity.kind === 'enum' && entity.name !== name;
  return isEnumerator ? enumeratorsNamed(entity, name) : [entity];
}

/** The declarations of a name in a namespace that some files hold, or all. */
export function declaredAmong(namespace: NamespaceEntity, name: string, files?: readonly SourceFile[]): MemberEntity[] {
  const { model, path } = namespace;
  const sitesOf = (table: Table, within: string): Site[] =>
    files ? sitesIn(files, table, name, within) : model.tables.keys.sites(table, name, within);
  return [
    [...sitesOf(Table.placed, path), ...sitesOf(Table.specialisation, path)],
    sitesOf(Table.qualifiedName, namespace.name),
  ]
    .flatMap((sites) => entitiesAtSites(model, sites))
    .flatMap((entity) => declaredAt(entity, namespace, name));
}

/** Every declaration of a name in a namespace, in any file, `void ns::f() {}` included. */
export const declaredInNamespace = cachedByName(
  (namespace: NamespaceEntity, name) => declaredAmong(namespace, name),
  [],
);

const isDefinition = ({ declaration }: MemberEntity): boolean =>
  (declaration.kind !== 'class' && declaration.kind !== 'function') || !!declaration.body;

/**
 * The same, as far as it concerns a file. Of a crowd of namesakes, that is only those of the file's own program, if it
 * has a definition among them.
 */
export function declaredNear(file: SourceFile, namespace: NamespaceEntity, name: string): MemberEntity[] {
  const { model, path } = namespace;
  const program = isCrowded(model, Table.placed, name, path) ? programAround(model, file) : undefined;
  const own = program && declaredAmong(namespace, name, program);
  return own?.some(isDefinition) ? own : declaredInNamespace(namespace, name);
}

function nestedNamespace(namespace: NamespaceEntity, name: string): NamespaceEntity | undefined {
  const { model } = namespace;
  const path = joinPath(namespace.path, name);
  if (model.tables.keys.has(Table.inlineNamespace, path)) return namespace;
  return model.tables.keys.has(Table.namespace, path) ? namespaceAt(model, path) : undefined;
}

const nothing: readonly never[] = [];

/** A large library declares an operator in thousands of files, so a site is unpacked only once a file sees it. */
interface Declarer extends Posting {
  entities: Kept<readonly MemberEntity[] | undefined>;
}

/** The last answer is kept, since a file asks for the same few names again and again. */
interface NameInNamespace {
  /** Nothing for a crowd, which a small program has no need to list. */
  declarers: readonly Declarer[] | undefined;
  nested: NamespaceEntity | undefined;
  askedBy: SourceFile | undefined;
  answer: Kept<readonly Entity[]>;
}

const undeclared: NameInNamespace = { declarers: nothing, nested: undefined, askedBy: undefined, answer: nothing };

function declarersOf({ model, path, name: own }: NamespaceEntity, name: string): readonly Declarer[] {
  const { keys } = model.tables;
  const postings = [...keys.postings(Table.placed, name, path), ...keys.postings(Table.qualifiedName, name, own)];
  return postings.map(({ file, position }) => ({ file, position, entities: undefined }));
}

const crowdOf = cachedByName(declarersOf, nothing);

const nameInNamespace = cachedByName((namespace: NamespaceEntity, name): NameInNamespace => {
  const { keys } = namespace.model.tables;
  const nested = keys.has(Table.namespaceName, name) ? nestedNamespace(namespace, name) : undefined;
  if (!nested && !keys.has(Table.placed, name, namespace.path)) return undeclared;
  const declarers = isCrowded(namespace.model, Table.placed, name, namespace.path)
    ? undefined
    : declarersOf(namespace, name);
  return { declarers, nested, askedBy: undefined, answer: nothing };
}, undeclared);

/** Specialisations and the bodies of tests are not found by name. */
function isFoundByName({ declaration }: MemberEntity): boolean {
  if (declaration.kind === 'function') return !declaration.macroArguments;
  return declaration.kind !== 'class' || !declaration.name?.args;
}

/** Nothing while the site's own qualifier is being looked up. */
function foundAt({ file, position }: Declarer, { namespace, name }: { namespace: NamespaceEntity; name: string }) {
  const entity = entityAtSite(namespace.model, file.summary.siteAt(position));
  return entity && declaredAt(entity, namespace, name).filter(isFoundByName);
}

function declaredWhere(namespace: NamespaceEntity, name: string, test: (file: SourceFile) => boolean): MemberEntity[] {
  const all: MemberEntity[] = [];
  for (const declarer of nameInNamespace(namespace, name).declarers ?? crowdOf(namespace, name)) {
    if (!test(declarer.file)) continue;
    let entities = recall(declarer.entities);
    if (!entities || entities === unknown)
      entities = valueOf((declarer.entities = keep(foundAt, declarer, { namespace, name })));
    for (const entity of entities ?? nothing) all.push(entity);
  }
  return all;
}

/** The declarations of a name that a file's includes reach. */
export function declaredInSight(namespace: NamespaceEntity, name: string, file: SourceFile): MemberEntity[] {
  const { model } = namespace;
  const seen = nameInNamespace(namespace, name).declarers ? undefined : fewSeenBy(model, file);
  if (seen) return declaredAmong(namespace, name, seen).filter(isFoundByName);
  return declaredWhere(namespace, name, (home) => model.sees(file, home));
}

/** A class is visible once any declaration of it is, and then stands for its definition. */
function definitionsBehind(announced: MemberEntity, namespace: NamespaceEntity, file: SourceFile): Entity[] {
  const { name } = announced;
  const isOneOfMany = !nameInNamespace(namespace, name).declarers;
  const declared = isOneOfMany
    ? declaredNear(file, namespace, name).filter(isFoundByName)
    : declaredWhere(namespace, name, () => true);
  const definitions = declared.filter(isDefinedClass);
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
  const known = entry === undeclared || entry.askedBy === file ? recall(entry.answer) : unknown;
  if (known !== unknown) return known;
  let isSettled = true;
  const find = (): Entity[] => {
    const declared = declaredInSight(namespace, name, file);
    // A using-declaration has no targets while they are being looked up.
    isSettled = !declared.some(({ kind }) => kind === 'using');
    return visibleAmong(declared, entry, namespace, file);
  };
  const answer = keep(find, undefined, undefined);
  if (isSettled) Object.assign(entry, { askedBy: file, answer });
  return valueOf(answer);
}

function visibleAmong(declared: MemberEntity[], entry: NameInNamespace, namespace: NamespaceEntity, file: SourceFile) {
  const definitions: Entity[] = declared.filter(isDefinedClass);
  const announced = definitions.length > 0 ? undefined : declared.find(isClass);
  const visible = withNonClasses(announced ? definitionsBehind(announced, namespace, file) : definitions, declared);
  if (entry.nested && visible.length === 0) visible.push(entry.nested);
  return visible;
}

function ownElsewhere(namespace: NamespaceEntity, name: string, file: SourceFile): Entity[] {
  const sees = (home: SourceFile): boolean => namespace.model.sees(file, home);
  const declared = declaredWhere(namespace, name, (home) => home.isHeader && !sees(home));
  const classes = declaredInSight(namespace, name, file).some(isClass) ? [] : declared.filter(isClass);
  const definitions = classes.filter(isDefinedClass);
  return withNonClasses(definitions.length > 0 ? definitions : classes.slice(0, 1), declared);
}

/** Only those that the file sees are read, so that its answers do not rest on every file with a `using namespace`. */
const directivesSeen = cachedByName(({ model, path }: NamespaceEntity, file: SourceFile): readonly UsingEntity[] => {
  const sites = sitesSeenBy(model, file, Table.directive, path);
  return sites.length === 0 ? nothing : entitiesAtSites(model, sites).filter((entity) => entity.kind === 'using');
}, nothing);

const nominationsOf = cachedByName<NamespaceEntity, { kept?: Kept<Entity[]> }, SourceFile>(() => ({}), {});

/** The namespaces and enums whose members the `using` directives of a namespace bring in, directly or not. */
export function nominatedBy(namespace: NamespaceEntity, file: SourceFile): readonly Entity[] {
  if (directivesSeen(namespace, file).length === 0) return nothing;
  const nominations = nominationsOf(namespace, file);
  const known = nominations.kept ? recall(nominations.kept) : unknown;
  if (known !== unknown) return known;
  let isSettled = true;
  const find = (): Entity[] => {
    const found = new Set<Entity>([namespace]);
    for (const next of found) {
      for (const directive of next.kind === 'namespace' ? directivesSeen(next, file) : nothing) {
        const targets = targetsOfUsing(directive);
        // A directive has no target while its own name is being looked up.
        isSettled &&= targets.length > 0;
        for (const target of targets) found.add(target);
      }
    }
    return [...found].slice(1);
  };
  const nominated = keep(find, undefined, undefined);
  if (isSettled) nominations.kept = nominated;
  return valueOf(nominated);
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
