import type { SourceFile } from '../../index/source-file';
import {
  analysisOf,
  containerWords,
  declarationsOf,
  entitiesIn,
  entityAround,
  filesMentioningNear,
  isOperator,
  lookupName,
  namespaceOf,
  parameterTypesOf,
  typeOfFound,
  unknownType,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type Type,
} from '../../semantics';
import type { ExpressionOf } from '../../summary/expressions';
import type { Name, TemplateArgument } from '../../summary/names';
import { someNode, type Node } from '../../summary/nodes';
import { encloses } from '../../text/span';
import { entitiesMentioning, spells } from '../../usage/mentions';
import { isSameCallable, type Callable } from './callable';
import { modelOf, type Answer } from './checker/model';
import { orderedTypesIn } from './containers';
import { qtSorterOf, sortingWords } from './libraries';
import { maySortUnasked } from './ordering-calls';
import { operatorsComparing, orderingsIn, type Ordering } from './orderings';
import { hasLocalTypes } from './suspects';

// The search starts at the comparator, since that is where a finding sits, and spreads through the names that can
// stand for it. It is only made for a comparator that has something wrong, and these limits keep it quick.
const mostEntities = 1500;
const mostLeads = 150;

const orderingWords = [...sortingWords, ...containerWords];

interface Lead {
  word: string;
  /** The uses of the word that can matter, if not all. */
  matters?: (entity: DeclaredEntity) => boolean;
  /** It names what is compared, so a variable of that type is no way to the comparator. */
  namesElement?: boolean;
  /** Only a file that includes one of these can mean it. */
  homes: readonly SourceFile[];
}

/** Whether a declaration has a name that passes a test, other than that of something it calls. */
function hasUncalledName({ declaration }: DeclaredEntity, test: (name: Partial<Name>) => boolean): boolean {
  const skipped = new Set<unknown>(declaration.kind === 'function' ? [declaration.name] : []);
  return someNode(declaration, (node) => {
    if (node.kind === 'call' && 'name' in node.callee && !containerWords.includes(node.callee.name.text))
      skipped.add(node.callee.name);
    return !node.kind && !!node.text && !skipped.has(node) && test(node);
  });
}

/** Whether a template with its arguments is an ordered container, or may be one for all that its scope tells. */
function mayOrder(name: Name, entity: DeclaredEntity): boolean {
  if (containerWords.includes(name.text) || name.text === 'less' || hasLocalTypes(entity)) return true;
  return orderedTypesIn(typeOfFound(lookupName(name, entity.scope, 'type'), name, entity.scope)).length > 0;
}

function maySort({ kind, name }: ExpressionOf<'name' | 'member'>, { scope }: DeclaredEntity): boolean {
  const found = kind === 'name' ? lookupName(name, scope).entities : [];
  return /sort/i.test(name.text) || found.some((fn) => fn.kind === 'function' && maySortUnasked(fn));
}

/** A function matters if it has the class in the arguments of an ordered container, or of any template and sorts. */
function asElement(word: string, homes: readonly SourceFile[]): Lead {
  const isGiven = (argument: TemplateArgument): boolean =>
    mayStandFor(argument, word, false) || (argument.kind === 'named' && !!argument.name.args?.some(isGiven));
  const matters = (entity: DeclaredEntity): boolean => {
    const holders: Name[] = [];
    const callees: ExpressionOf<'name' | 'member'>[] = [];
    someNode(entity.declaration, (node) => {
      if (node.kind === 'named' && node.name.args?.some(isGiven)) holders.push(node.name);
      if (node.kind === 'call' && (node.callee.kind === 'name' || node.callee.kind === 'member'))
        callees.push(node.callee);
      return false;
    });
    return (
      holders.some((name) => mayOrder(name, entity)) ||
      (holders.length > 0 && callees.some((callee) => maySort(callee, entity)))
    );
  };
  return { word, namesElement: true, matters, homes };
}

function leadsToClass(cls: ClassEntity): Lead[] {
  const homes = [cls.file];
  // A specialisation of `std::less` is used without being named.
  const [key] = namespaceOf(cls).path === 'std' ? (cls.declaration.name?.args ?? []) : [];
  if (key) return key.kind === 'named' ? [asElement(key.name.text, homes)] : [];
  // `struct { ... } byAge;` is known by its variable.
  const sharers = entitiesIn(cls.model, cls.file).filter(
    ({ kind, declaration }) => (kind === 'variable' || kind === 'alias') && encloses(declaration, cls.declaration),
  );
  return [cls, ...sharers].flatMap(({ name }) => (name ? [{ word: name, homes }] : []));
}

/** Whether a type may be what a word names, as opposed to a template that is merely given it. */
function mayStandFor(type: TemplateArgument | undefined, word: string | undefined, mayHide = true): boolean {
  if (type?.kind === 'pointer' || type?.kind === 'reference') return mayStandFor(type.to, word, mayHide);
  if (type?.kind === 'named') return type.name.text === word || (mayHide && type.name.text === 'function');
  return mayHide && (type?.kind === 'auto' || type?.kind === 'decltype' || type?.kind === 'function');
}

function typesGivenBy({ declaration }: DeclaredEntity): (TemplateArgument | undefined)[] {
  if (declaration.kind === 'function') return [declaration.returns];
  if (declaration.kind !== 'class')
    return declaration.kind === 'alias' || declaration.kind === 'variable' ? [declaration.type] : [];
  const defaults = (declaration.templates ?? []).flatMap(({ parameters }) => parameters.map((each) => each.default));
  return [...declaration.bases.map(({ type }) => type), ...defaults];
}

/** A declaration's own name, if that is another way to the comparator: an alias, a variable, a subclass, a factory. */
function leadsFrom(entity: DeclaredEntity, word?: string): Lead[] {
  const isAnotherWay = /^\w+$/.test(entity.name) && typesGivenBy(entity).some((type) => mayStandFor(type, word));
  return isAnotherWay ? [{ word: entity.name, homes: [entity.file] }] : [];
}

function leadToFunction(fn: FunctionEntity): Lead {
  const matters = (entity: DeclaredEntity): boolean => hasUncalledName(entity, ({ text }) => text === fn.name);
  return { word: fn.name, matters, homes: declarationsOf(fn).map(({ file }) => file) };
}

function leadsTo({ analysis, function: fn }: Callable): Lead[] {
  if (!fn) return leadsFrom(analysis.entity);
  if (fn.name === 'operator()') return fn.owner ? leadsToClass(fn.owner) : [];
  const lead = leadToFunction(fn);
  if (!isOperator(fn)) return [lead];
  const { homes } = lead;
  // Sorting a vector of them need not spell the class.
  const classes = parameterTypesOf(fn).flatMap((type) => (type.kind === 'class' ? [type.entity.name] : []));
  const calls = sortingWords.map((word): Lead => {
    const isCall = (node: Node): boolean =>
      node.kind === 'call' && 'name' in node.callee && node.callee.name.text === word;
    return { word, matters: ({ declaration }) => someNode(declaration, isCall), homes };
  });
  const own = [...new Set([...(fn.owner ? [fn.owner.name] : []), ...classes])];
  return [...own.map((word) => asElement(word, homes)), ...calls];
}

function* entitiesAt({ word, matters, namesElement, homes }: Lead, start: DeclaredEntity): Iterable<DeclaredEntity> {
  const { model } = start;
  const mentioning = filesMentioningNear(start, word);
  // Headers are small, and hold the containers that last.
  const rank = (file: SourceFile): number => (file === start.file ? 0 : file.isHeader ? 1 : 2);
  for (const file of mentioning.toSorted((a, b) => rank(a) - rank(b))) {
    if (!homes.some((home) => model.sees(file, home))) continue;
    for (const entity of entitiesMentioning(model, file, word)) {
      const counts = matters && (entity.kind === 'function' || !namesElement) ? matters(entity) : spells(entity, word);
      if (counts && !entity.declaration.fromMacro) yield entity;
    }
  }
}

function leadsOnFrom(entity: DeclaredEntity, { word, namesElement }: Lead): Lead[] {
  if (!namesElement) return orderingWords.includes(word) ? [] : leadsFrom(entity, word);
  // A class that holds one may be ordered by it.
  if (entity.kind === 'variable' && entity.owner?.name && mayStandFor(entity.declaration.type, word, false))
    return [asElement(entity.owner.name, [entity.file])];
  const isType = entity.kind === 'alias' || entity.kind === 'class';
  return isType ? leadsFrom(entity, word).map((next) => asElement(next.word, next.homes)) : [];
}

function* orderingsNear(start: DeclaredEntity, leads: Lead[], reach = mostEntities): Iterable<Ordering> {
  const holder = entityAround(start.model, start.file, start.place.start) ?? start;
  yield* orderingsIn(analysisOf(holder));
  if (holder.kind === 'function' && start.owner?.scope.enclosingFunction) return;
  const seen = new Set([holder]);
  const words = new Set(leads.map(({ word }) => word));
  let left = reach;
  for (const lead of leads) {
    for (const entity of entitiesAt(lead, start)) {
      const isPlainData = lead.namesElement && entity.kind === 'variable' && !lead.matters?.(entity);
      if (!isPlainData && !seen.has(entity)) {
        if (--left < 0) return;
        seen.add(entity);
        yield* orderingsIn(analysisOf(entity));
      }
      for (const next of leadsOnFrom(entity, lead))
        if (words.size < mostLeads && words.size < words.add(next.word).size) leads.push(next);
    }
  }
}

/** Whether a comparator comes to call an operator on its keys: as a tie-breaker, in a tuple or behind a pointer. */
function reaches(caller: Callable, element: Type, operator: Callable, depth = 0): boolean {
  if (isSameCallable(caller, operator)) return true;
  if (depth > 2) return false;
  const { scope } = caller.analysis.entity;
  return modelOf(caller, { element, answer: answerOf(caller, 'truth') }).keys.some(({ term, operators }) =>
    [...operators]
      .filter((each) => each === '<' || each === '>')
      .flatMap((each) => operatorsComparing(term.type, each, scope))
      .some((next) => reaches(next, term.type, operator, depth + 1)),
  );
}

/** How the result of a comparator counts where an ordering wants some answer. */
export function answerOf({ function: fn }: Callable, wanted: Answer): Answer {
  return fn?.name === 'operator<=>' ? 'sign' : fn && /^operator[<>]$/.test(fn.name) ? 'truth' : wanted;
}

/** In more files than this, looking for a name costs more than checking its function. */
const mostFilesAsked = 8;

/** A prefilter: whether a function may be handed to anything. Most that take two like values are only ever called. */
export function mayBePassed(fn: FunctionEntity): boolean {
  if (isOperator(fn) || qtSorterOf(fn) || fn.scope.enclosingFunction) return true;
  if (filesMentioningNear(fn, fn.name).length > mostFilesAsked) return true;
  const [user] = entitiesAt(leadToFunction(fn), fn);
  return !!user;
}

/** The places that order by a comparator, those in its own file first. They are found as they are asked for. */
export function* orderingsUsing(comparator: Callable, reach?: number): Iterable<Ordering> {
  const { function: fn, analysis } = comparator;
  const title = fn && qtSorterOf(fn);
  if (title)
    yield {
      place: fn.place,
      title,
      purpose: 'sort',
      answer: 'truth',
      isOwn: false,
      element: unknownType,
      comparators: [comparator],
    };
  const isComparison = !!fn && isOperator(fn) && fn.name !== 'operator()';
  for (const ordering of orderingsNear(analysis.entity, leadsTo(comparator), reach)) {
    const uses = (each: Callable): boolean =>
      isComparison ? reaches(each, ordering.element, comparator) : isSameCallable(each, comparator);
    if (ordering.comparators.some(uses)) yield ordering;
  }
}

/** The orderings that may have a class as their comparator. */
export function orderingsAround(cls: ClassEntity, member: DeclaredEntity): Iterable<Ordering> {
  return orderingsNear(member, leadsToClass(cls));
}
