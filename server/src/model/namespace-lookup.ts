import { cached, cachedByName, cachedIn } from './cache';
import { joinPath, Table } from './index/keys';
import { entitiesAtSites, enumeratorsOf } from './declared';
import { isFunction, namespaceOf, type Entity, type MemberEntity, type NamespaceEntity } from './entities';
import { targetsOfUsing } from './lookup';
import { namespaceAt } from './scope';
import type { SourceFile } from './source-file';

/** What a namespace has under one name, split by whether the includes of the asking file reach it. */
export interface Candidates {
  visible: Entity[];
  /** In headers that the file does not seem to include. Includes can be missed, so these are the second choice. */
  elsewhere: Entity[];
}

/** Every declaration of a name in a namespace, in any file, `void ns::f() {}` included. */
export const declaredInNamespace = cachedByName((namespace: NamespaceEntity, name): MemberEntity[] => {
  const { model } = namespace;
  const { keys } = model.tables;
  const qualified = entitiesAtSites(model, keys.sites(Table.qualifiedName, name, namespace.name)).filter(
    (entity) => !entity.owner && namespaceOf(entity) === namespace,
  );
  const direct = entitiesAtSites(model, keys.sites(Table.placed, name, namespace.path)).flatMap(
    (entity): MemberEntity[] =>
      entity.kind === 'enum' && entity.name !== name
        ? enumeratorsOf(entity).filter((enumerator) => enumerator.name === name)
        : [entity],
  );
  return [...direct, ...qualified];
}, []);

function nestedNamespace(namespace: NamespaceEntity, name: string): NamespaceEntity | undefined {
  const { model } = namespace;
  const path = joinPath(namespace.path, name);
  if (model.tables.keys.has(Table.inlineNamespace, path)) return namespace;
  return model.tables.keys.has(Table.namespace, path) ? namespaceAt(model, path) : undefined;
}

/** A class is visible once any declaration of it is, and then stands for its definition. */
function chooseClasses(primaries: readonly MemberEntity[], file: SourceFile): Candidates {
  const definitions = primaries.filter(({ declaration }) => declaration.kind === 'class' && declaration.body);
  const isVisible = (entity: MemberEntity): boolean => entity.model.sees(file, entity.file);
  const visibleDefinitions = definitions.filter(isVisible);
  if (visibleDefinitions.length > 0) return { visible: visibleDefinitions, elsewhere: [] };
  const inHeaders = definitions.filter((entity) => entity.file.isHeader);
  const announced = primaries.find(isVisible);
  if (!announced) {
    const anyAnnounced = primaries.filter((entity) => entity.file.isHeader).slice(0, 1);
    return { visible: [], elsewhere: inHeaders.length > 0 ? inHeaders : anyAnnounced };
  }
  const shared = definitions.filter((entity) => !entity.scope.block.internal);
  const preferred = [inHeaders, shared.filter((entity) => entity.model.sees(entity.file, file)), shared, [announced]];
  return { visible: preferred.find((choice) => choice.length > 0) ?? [], elsewhere: [] };
}

const nothing: Candidates = { visible: [], elsewhere: [] };

/** The last answer is kept, since a file asks for the same few names again and again. */
interface NameInNamespace {
  /** The classes, without specialisations. */
  primaries: readonly MemberEntity[];
  others: readonly MemberEntity[];
  nested?: NamespaceEntity;
  askedBy?: SourceFile;
  answer: Candidates;
}

const undeclared: NameInNamespace = {
  primaries: [],
  others: [],
  nested: undefined,
  askedBy: undefined,
  answer: nothing,
};

const nameInNamespace = cachedByName((namespace: NamespaceEntity, name): NameInNamespace => {
  const { keys } = namespace.model.tables;
  const nested = keys.has(Table.namespaceName, name) ? nestedNamespace(namespace, name) : undefined;
  if (!nested && !keys.has(Table.placed, name, namespace.path)) return undeclared;
  const declared = declaredInNamespace(namespace, name);
  const primaries = declared.filter(({ declaration }) => declaration.kind === 'class' && !declaration.name?.args);
  const others = declared.filter(
    (entity) => entity.kind !== 'class' && !(entity.kind === 'function' && entity.declaration.macroArguments),
  );
  return { primaries, others, nested, askedBy: undefined, answer: nothing };
}, undeclared);

function ownCandidates(namespace: NamespaceEntity, name: string, file: SourceFile): Candidates {
  const entry = nameInNamespace(namespace, name);
  if (entry === undeclared || entry.askedBy === file) return entry.answer;
  const answer = splitByVisibility(namespace, entry, file);
  // A using-declaration has no targets while they are being looked up.
  if (entry.others.some(({ kind }) => kind === 'using')) return answer;
  entry.askedBy = file;
  entry.answer = answer;
  return answer;
}

function splitByVisibility(
  namespace: NamespaceEntity,
  { primaries, others, nested }: NameInNamespace,
  file: SourceFile,
): Candidates {
  const { visible, elsewhere } =
    primaries.length > 0 ? chooseClasses(primaries, file) : ({ visible: [], elsewhere: [] } as Candidates);
  for (const entity of others) {
    const list = namespace.model.sees(file, entity.file) ? visible : entity.file.isHeader ? elsewhere : undefined;
    if (entity.kind === 'using') list?.push(...targetsOfUsing(entity));
    else list?.push(entity);
  }
  if (nested && visible.length === 0) visible.push(nested);
  return { visible, elsewhere };
}

const hasDirectives = cached(({ model, path }: NamespaceEntity) => model.tables.keys.has(Table.directive, path));

const directivesIn = cached(({ model, path }: NamespaceEntity) =>
  entitiesAtSites(model, model.tables.keys.sites(Table.directive, path)).filter((entity) => entity.kind === 'using'),
);

const nominationsByFile = cachedIn<SourceFile, Map<NamespaceEntity, Entity[]>>(() => new Map());

/** The namespaces and enums whose members the `using` directives of a namespace bring in, directly or not. */
export function nominatedBy(namespace: NamespaceEntity, file: SourceFile): readonly Entity[] {
  const { model } = namespace;
  if (!hasDirectives(namespace)) return nothing.visible;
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

function membersIn(home: Entity, name: string, file: SourceFile): Candidates {
  if (home.kind === 'namespace') return ownCandidates(home, name, file);
  if (home.kind !== 'enum') return nothing;
  return { visible: enumeratorsOf(home).filter((enumerator) => enumerator.name === name), elsewhere: [] };
}

/** The members of a namespace or enum, with those that its `using` directives bring in. */
export function lookupInNamespace(home: Entity, name: string, file: SourceFile): Candidates {
  const own = membersIn(home, name, file);
  if (home.kind !== 'namespace' || !own.visible.every(isFunction)) return own;
  const nominated = nominatedBy(home, file);
  return nominated.length === 0 ? own : withImported(own, nominated, name, file);
}

function withImported(own: Candidates, nominated: readonly Entity[], name: string, file: SourceFile): Candidates {
  const imported: Candidates[] = [];
  for (const entity of nominated) {
    const candidates = membersIn(entity, name, file);
    if (candidates !== nothing) imported.push(candidates);
  }
  if (imported.length === 0) return own;
  const all = [own, ...imported];
  return { visible: all.flatMap(({ visible }) => visible), elsewhere: all.flatMap(({ elsewhere }) => elsewhere) };
}
