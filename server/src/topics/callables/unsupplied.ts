import { Table, templateKey } from '../../index/keys';
import type { SourceFile } from '../../index/source-file';
import {
  analysisOf,
  cached,
  cachedIn,
  compareTypes,
  constructorsOf,
  containerWords,
  decayed,
  definitionsOf,
  isCopyOrMove,
  isInstanceMember,
  isOpaque,
  lacksDefinition,
  lookupName,
  orderedContainers,
  resolveType,
  spellsComparator,
  templateParametersOf,
  typeIn,
  typeOfVariable,
  unreadPartOf,
  type AliasEntity,
  type Analysis,
  type ClassEntity,
  type LocalEntity,
  type Model,
  type Reference,
  type Scope,
  type Type,
  type VariableEntity,
} from '../../semantics';
import type { VariableDeclaration } from '../../summary/declarations';
import type { Arguments, Expression } from '../../summary/expressions';
import type { TypeSyntax } from '../../summary/names';
import type { Node } from '../../summary/nodes';
import { hiddenMentionsIn } from '../../usage/doubt';
import { effectOn, onlyReads } from '../../usage/effects/effects';
import { entitiesMentioning } from '../../usage/mentions';
import { usagesOf } from '../../usage/usages';
import { isCallableType } from './callable';
import { allStatementsOf, parentOf } from './code';
import { asOrdered, type OrderedType } from './containers';
import { suspectsByWord } from './suspects';

type Variable = VariableEntity | LocalEntity;

export interface UnsuppliedComparator {
  variable: Variable;
  declaration: VariableDeclaration;
  ordered: OrderedType;
}

/** A container whose comparator is null unless one is given. */
function needingComparator(type: Type): OrderedType | undefined {
  const ordered = type.reference ? undefined : asOrdered(type);
  const comparator = ordered?.comparator;
  return comparator && (comparator.kind === 'pointer' || comparator.kind === 'external') && isCallableType(comparator)
    ? ordered
    : undefined;
}

/** Elements and iterators are all that surely is no comparator, nor a container that has one. */
function maySupply(analysis: Analysis, argument: Expression, key: Type): boolean {
  if (argument.kind === 'literal') return false;
  if (argument.kind === 'list') return argument.args.items.some((item) => maySupply(analysis, item, key));
  const type = typeIn(analysis, argument);
  return (
    isOpaque(type) ||
    isCallableType(type) ||
    !!asOrdered(type) ||
    (type.kind === 'class' && compareTypes(decayed(type), decayed(key)) !== 'same') ||
    (type.kind === 'external' && !type.name.startsWith('std::'))
  );
}

function isSuppliedBy(
  analysis: Analysis,
  { value, args }: { value?: Expression; args?: Arguments },
  ordered: OrderedType,
): boolean {
  return (value ? [value] : (args?.items ?? [])).some((argument) => maySupply(analysis, argument, ordered.key));
}

/** An assignment, a swap, or a hand-over by reference may bring a comparator in. */
function mayReplace({ within, expression, inMacro }: Reference, analysis = analysisOf(within)): boolean {
  if (!expression || !analysis.expressions.has(expression)) return false;
  const parent = parentOf(analysis, expression);
  if (parent?.kind === 'member') return parent.name.text === 'swap' || parent.name.text === 'operator=';
  const isIndexed = parent?.kind === 'subscript' && parent.object === expression;
  const isIterated = !parent && analysis.expressions.get(expression)?.statement?.kind === 'range-for';
  return !isIndexed && !isIterated && (inMacro || !onlyReads(effectOn(analysis, expression)));
}

function constructorsMaySupply(field: VariableEntity, owner: ClassEntity, ordered: OrderedType): boolean {
  const constructors = constructorsOf(owner);
  // Whoever makes an aggregate may give its members values.
  if (unreadPartOf(owner) || (constructors.length === 0 && field.access === 'public')) return true;
  return constructors.some(
    (constructor) =>
      lacksDefinition(constructor) ||
      (!isCopyOrMove(constructor) &&
        definitionsOf(constructor)
          .map(analysisOf)
          .some((analysis) =>
            analysis.body?.initializers.some(
              (initializer) => initializer.name.text === field.name && isSuppliedBy(analysis, initializer, ordered),
            ),
          )),
  );
}

function isNeverSupplied(variable: VariableEntity, ordered: OrderedType): boolean {
  const { declaration, owner } = variable;
  const isOnlyAnnounced = declaration.extern || (owner && declaration.static && !declaration.inline);
  if (isOnlyAnnounced || declaration.name?.qualifier || isSuppliedBy(analysisOf(variable), declaration, ordered))
    return false;
  if (owner && isInstanceMember(variable) && constructorsMaySupply(variable, owner, ordered)) return false;
  const { sure, possible, blindSpots } = usagesOf(variable);
  const isRedeclared =
    !owner && !declaration.static && variable.model.tables.keys.sites(Table.named, variable.name).length > 1;
  return !isRedeclared && blindSpots.length === 0 && ![...sure, ...possible].some((reference) => mayReplace(reference));
}

const aliasesContainer = cached(
  (alias: AliasEntity): boolean => mayNameContainer(alias.declaration.type, alias.scope, true),
  () => false,
);

/**
 * Follows aliases without resolving any template argument. The results of metaprograms, such as
 * `typename trait<T>::type`, are costly to resolve and never known to be a container.
 */
function mayNameContainer(type: TypeSyntax, scope: Scope, isAliased = false): boolean {
  if (type.kind !== 'named' || type.elaborated === 'typename' || (type.name.qualifier?.args && !isAliased))
    return false;
  return lookupName(type.name, scope, 'type').entities.some((entity) =>
    entity.kind === 'external'
      ? orderedContainers.has(entity.path) && spellsComparator(type.name)
      : entity.kind === 'alias' && aliasesContainer(entity),
  );
}

/** The comparator is the last argument, or comes before an allocator. */
const filesAliasingContainers = cachedIn((model): SourceFile[] =>
  [...orderedContainers].flatMap(([path, { position }]) =>
    [position + 1, position + 2].flatMap((count) =>
      model.tables.keys.files(Table.aliasedTemplate, templateKey(path.replace('std::', ''), count)),
    ),
  ),
);

/** The names of a file's aliases of containers that need a comparator, and of the aliases of those anywhere. */
const aliasNamesFrom = cachedIn((model, home: SourceFile): string[] => {
  const namesIn = (file: SourceFile, words: readonly string[]): string[] =>
    entitiesMentioning(model, file, ...words).flatMap((entity) => {
      const type =
        entity.kind === 'alias' && aliasesContainer(entity)
          ? resolveType(entity.declaration.type, entity.scope)
          : undefined;
      const isOpen =
        !!type && asOrdered(type)?.comparator?.kind === 'parameter' && templateParametersOf(entity).length > 0;
      return type && (isOpen || needingComparator(type)) ? [entity.name] : [];
    });
  const names = new Set(namesIn(home, containerWords));
  for (const name of names)
    for (const file of model.filesMentioning(name))
      for (const next of model.sees(file, home) ? namesIn(file, [name]) : []) names.add(next);
  return [...names];
});

/** The declarations that spell a container with a comparator, or an alias of one that the file includes. */
function suspectsIn(model: Model, file: SourceFile): Analysis[] {
  const aliases = filesAliasingContainers(model, undefined).flatMap((home) =>
    model.sees(file, home) ? aliasNamesFrom(model, home) : [],
  );
  const isContainer = (node: Node): boolean =>
    node.kind === 'named' && (spellsComparator(node.name) || aliases.includes(node.name.text));
  return suspectsByWord([...containerWords, ...aliases], isContainer)(model, file);
}

function isRangeVariable(analysis: Analysis, declaration: VariableDeclaration): boolean {
  return allStatementsOf(analysis).some((each) => each.kind === 'range-for' && each.variable === declaration);
}

/** The ordered containers whose comparator is an empty `std::function` or a null pointer for all their life. */
export function* unsuppliedComparatorsIn(model: Model, file: SourceFile): Iterable<UnsuppliedComparator> {
  for (const analysis of suspectsIn(model, file)) {
    const { entity } = analysis;
    if (entity.kind === 'variable' && mayNameContainer(entity.declaration.type, entity.scope)) {
      const ordered = needingComparator(typeOfVariable(entity));
      if (ordered && isNeverSupplied(entity, ordered))
        yield { variable: entity, declaration: entity.declaration, ordered };
    }
    for (const variable of analysis.locals) {
      const { declaration, role, type } = variable;
      const ordered = role === 'variable' ? needingComparator(type) : undefined;
      if (!ordered || !('kind' in declaration) || declaration.type.kind !== 'named' || declaration.extern) continue;
      if (
        isRangeVariable(analysis, declaration) ||
        isSuppliedBy(analysis, declaration, ordered) ||
        hiddenMentionsIn(analysis.entity).of(variable.name)
      )
        continue;
      const uses = analysis.references.filter(({ targets }) => targets[0] === variable);
      if (!uses.some((reference) => mayReplace(reference, analysis))) yield { variable, declaration, ordered };
    }
  }
}
