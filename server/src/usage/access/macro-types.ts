// A macro in a body is not expanded. What it can get hold of follows from its arguments and its words.
import { keywords } from '../../syntax/keywords';
import { encloses } from '../../text/span';
import {
  analysisOf,
  bulky,
  cachedIn,
  classType,
  componentsOf,
  isKnownMacro,
  lookupInType,
  lookupUnqualified,
  parameterTypesOf,
  reachOfMacro,
  resolveType,
  returnTypeOf,
  typeIn,
  typeOfVariable,
  type Analysis,
  type DeclaredEntity,
  type Entity,
  type Reference,
  type Scope,
  type Type,
} from '../../semantics';
import { hiddenMentionsIn, straysIn, type Stray } from '../doubt';

function typesOf(entity: Entity): Type[] {
  switch (entity.kind) {
    case 'local':
      return [entity.type];
    case 'variable':
      return [typeOfVariable(entity)];
    case 'class':
      return [classType(entity)];
    case 'alias':
      return [resolveType(entity.declaration.type, entity.scope)];
    case 'template-parameter':
      return [{ kind: 'parameter', entity }];
    case 'function':
      // What a template takes and gives comes from the other types.
      return entity.declaration.templates ? [] : [returnTypeOf(entity), ...parameterTypesOf(entity)];
    default:
      return [];
  }
}

/** The types of the arguments of one use, and those that they name. */
export function typesGivenTo(analysis: Analysis, { call, scope }: Reference, withNamedTypes = true): Type[] {
  if (!call) return [];
  const given = call.items.flatMap((item): Type[] => {
    const targets = item.kind === 'name' ? analysis.expressions.get(item)?.reference?.targets : undefined;
    const [first] = targets ?? [];
    if (item.kind === 'opaque' || item.kind === 'literal' || first?.kind === 'external') return [];
    if (!targets || !first || first.kind === 'local' || first.kind === 'variable') return [typeIn(analysis, item)];
    if (first.kind === 'function') return targets.flatMap(typesOf);
    return withNamedTypes && item.kind === 'name'
      ? [resolveType({ kind: 'named', name: item.name, start: item.start, end: item.end }, scope)]
      : [];
  });
  const unparsed = withNamedTypes ? straysIn(scope.file, call) : [];
  return [...given, ...unparsed.flatMap(({ word }) => lookupUnqualified(word, scope).entities.flatMap(typesOf))];
}

/** With the types of the members that some words pick from them, at any depth. */
function withMembers(types: readonly Type[], words: readonly string[]): Type[] {
  const all = [...types];
  const seen = new Set<Entity>();
  const visit = (type: Type): void => {
    componentsOf(type).forEach(visit);
    if (type.kind !== 'class' || seen.has(type.entity)) return;
    seen.add(type.entity);
    for (const word of words) all.push(...lookupInType(type, word).entities.flatMap(typesOf));
  };
  for (const type of all) visit(type);
  return all;
}

/** The types that some words lead to, wherever in a declaration they stand. */
export function typesBehind(part: DeclaredEntity, words: readonly string[]): Type[] {
  const { locals } = analysisOf(part);
  const named = words.flatMap((word) => [
    ...locals.filter(({ name }) => name === word),
    ...lookupUnqualified(word, part.scope).entities,
  ]);
  return withMembers([...named, part].flatMap(typesOf), words);
}

export interface MacroInUse extends Stray {
  scope: Scope;
  /** Of the values that it may make, read or pass on. */
  types: Type[];
}

function inUse(part: DeclaredEntity, macro: Stray): MacroInUse {
  const { model } = part;
  const analysis = analysisOf(part);
  const reach = reachOfMacro(model, macro.word);
  const words = [...reach.words].filter((word) => !keywords.has(word) && !isKnownMacro(model, word));
  const uses = analysis.references.filter(
    ({ name, place }) => name === macro.word || place.start === macro.place.start,
  );
  const scope = uses.at(-1)?.scope ?? part.scope;
  // `Q_D(Widget)` names a class only to declare a pointer.
  const onlyPoints = ({ place }: Reference): boolean => {
    const declared = analysis.locals.filter((local) => encloses(local.place, place));
    const isIndirect = declared.every(({ type }) => type.kind === 'pointer' || type.reference);
    return declared.length > 0 && isIndirect && !reach.words.has('new');
  };
  const named = words.flatMap((word) => [
    ...analysis.locals.filter(({ name }) => name === word),
    ...(reach.selected.has(word) && !reach.selectsMembers ? [] : lookupUnqualified(word, scope).entities),
  ]);
  const types = [
    ...uses.flatMap((use) => typesGivenTo(analysis, use, !onlyPoints(use))),
    ...named.flatMap(typesOf).filter(({ kind }) => kind !== 'unknown'),
    ...(reach.words.has('this') && scope.enclosingClass ? [classType(scope.enclosingClass)] : []),
    ...(reach.words.has('return') && part.kind === 'function' ? [returnTypeOf(part)] : []),
  ];
  const picked = reach.selectsMembers
    ? [...words, ...uses.flatMap((use) => namesInside(analysis, use))]
    : reach.selected;
  return { ...macro, scope, types: withMembers(types, [...picked]) };
}

function namesInside({ references }: Analysis, { call }: Reference): string[] {
  return references.flatMap(({ name, place }) => (call && encloses(call, place) ? name : []));
}

export const macrosInUse = bulky(
  cachedIn((_model, part: DeclaredEntity): MacroInUse[] =>
    hiddenMentionsIn(part).knownMacros.map((macro) => inUse(part, macro)),
  ),
);
