import type { Name } from '../../summary/names';
import {
  cached,
  compareSignatures,
  compareTypes,
  declarationsOf,
  declaredInNamespace,
  declaredNear,
  describeType,
  displayName,
  enclosingClasses,
  entitiesAtSites,
  excludeEachOther,
  isDefinedClass,
  isDependent,
  isSpecialisation,
  lacksDefinition,
  lookupInNamespace,
  lookupUnqualified,
  membersMatching,
  namesakesOf,
  namespaceAt,
  namespaceOf,
  overloadsIn,
  parameterTypesOf,
  partsOfClass,
  possibleDefinitionsOf,
  resolveArgument,
  resolveQualifier,
  resolveType,
  someComponent,
  templateParametersOf,
  unreadPartOf,
  variantsOf,
  type ClassEntity,
  type DeclaredEntity,
  type ExternalType,
  type FriendEntity,
  type FunctionEntity,
  type MemberEntity,
  type Model,
  type Type,
} from '../../semantics';
import { Table } from '../../index/keys';
import { blindSpotsFor } from '../usages';
import { isMacroIn, type Doubt } from '../doubt';
import type { Site } from '../../index/opened';
import type { SourceFile } from '../../index/source-file';
import { wordsOfMacro } from '../../syntax/macros';
import { mayDefineIn } from '../../syntax/skimming';
import type { MacroDefinition } from '../../syntax/source';
import { overlaps, type Span } from '../../text/span';

/** Whom a friend declaration names. */
export interface FriendTarget {
  /**
   * - `defined`: the workspace defines it, though perhaps not all of its members
   * - `undefined`: it would have to be defined in the workspace, and is not
   * - `unseen`: it is a template parameter, comes from an unseen header, or could not be matched
   */
  status: 'defined' | 'undefined' | 'unseen';
  /** The definitions of a friend class, specialisations included. */
  classes: readonly ClassEntity[];
  /** The declarations of a friend function, or the body of a befriended test. */
  functions: readonly FunctionEntity[];
  /** All the code that the friendship covers. */
  parts: readonly DeclaredEntity[];
  /** What of that code was not seen. */
  doubts: readonly Doubt[];
}

function missing(
  status: 'undefined' | 'unseen',
  friend: FriendEntity,
  reason: string,
  functions: readonly FunctionEntity[] = [],
): FriendTarget {
  return { status, classes: [], functions, parts: [], doubts: [{ reason, place: friend.place }] };
}

function noDefinition(entity: MemberEntity): Doubt {
  return { reason: `\`${displayName(entity)}\` has no definition in the workspace`, place: entity.place };
}

/** A further definition or specialisation may stand in a skipped file, in unparsed text or in a macro. */
function hiddenDefinitions(entity: ClassEntity | FunctionEntity): Doubt[] {
  if (entity.name.startsWith('operator')) return [];
  const { model, name, declaration } = entity;
  const mayDefine = (macro: MacroDefinition): boolean => {
    const words = wordsOfMacro(macro);
    const specialises = !!declaration.templates && words.includes('template') && !words.includes('friend');
    return specialises || macro.body === name;
  };
  return blindSpotsFor(entity).filter(({ place }) => {
    const file = model.file(place.path);
    if (!file) return [...model.tables.skipped.values()].some((skimmed) => mayDefineIn(skimmed, name));
    const macro = file.summary.macros.find(({ start }) => start === place.start);
    return macro ? mayDefine(macro) : isDamagedOutsideBodies(file, place);
  });
}

function isDamagedOutsideBodies({ summary }: SourceFile, place: Span): boolean {
  const gap = summary.damaged.find((each) => overlaps(each, place));
  const sites = gap ? summary.sitesHolding([], (start, end) => start < gap.start && gap.end < end) : [];
  const isInBody = ({ declaration }: Site): boolean =>
    declaration.kind === 'function' && !!gap && (declaration.body?.start ?? Infinity) < gap.start;
  return !!gap && !sites.some(isInBody);
}

function gapsIn(part: DeclaredEntity, parts: readonly DeclaredEntity[]): Doubt[] {
  if (part.kind === 'function') return part.access && lacksDefinition(part) ? [noDefinition(part)] : [];
  const isDefinedAmongParts = (): boolean =>
    parts.some(
      (other) =>
        other !== part &&
        other.kind === part.kind &&
        other.name === part.name &&
        (other.kind !== 'class' || isDefinedClass(other)),
    );
  if (part.kind === 'variable') {
    const { static: isStatic, value, args, inline, constexpr } = part.declaration;
    return isStatic && !(value ?? args ?? inline ?? constexpr) && !isDefinedAmongParts() ? [noDefinition(part)] : [];
  }
  if (part.kind !== 'class') return [];
  if (!part.declaration.body) return isDefinedAmongParts() ? [] : [noDefinition(part)];
  const place = unreadPartOf(part);
  return place ? [{ reason: `part of \`${displayName(part)}\` could not be read`, place }] : [];
}

export function definedClasses(classes: readonly ClassEntity[]): FriendTarget {
  const parts = [...new Set(classes.flatMap(partsOfClass))];
  const doubts = [...parts.flatMap((part) => gapsIn(part, parts)), ...classes.slice(0, 1).flatMap(hiddenDefinitions)];
  const [first] = classes;
  const isImplemented = (cls: ClassEntity): boolean =>
    cls.declaration.members.length > 0 && (!isSpecialisation(cls) || classes.length <= 2);
  if (first?.declaration.templates && !classes.some(isImplemented)) {
    doubts.push({ reason: `\`${displayName(first)}\` is a template for others to specialise`, place: first.place });
  }
  return { status: 'defined', classes, functions: [], parts, doubts };
}

/** `friend class X;` means an earlier `X` of the classes around it or of the innermost namespace, or else declares one there. */
function targetOfClassName(friend: FriendEntity, name: Name): FriendTarget | undefined {
  const { model, file, scope } = friend;
  const namespace = namespaceOf(friend);
  // A class of an unnamed namespace is meant only from inside it, or once it has been declared.
  const isInReach = (entity: MemberEntity): boolean =>
    entity.file === file
      ? scope.block.internal || entity.place.start < friend.place.start
      : model.sees(file, entity.file);
  const inNamespace = declaredNear(file, namespace, name.text).filter(
    (entity) => !entity.scope.block.internal || entity.kind === 'function' || isInReach(entity),
  );
  const [found] = lookupUnqualified(name.text, scope, 'type').entities;
  if (found?.kind === 'class' && found.owner) {
    const announced = found.owner.declaration.members.find(
      (member) => member.kind === 'class' && member.name?.text === name.text,
    );
    const isDeclaredLater =
      enclosingClasses(friend).includes(found.owner) && (announced?.start ?? 0) > friend.declaration.start;
    if (!isDeclaredLater || !inNamespace.some(({ kind }) => kind === 'class')) return undefined;
  } else if (found && found.kind !== 'external') {
    const isInherited =
      found.kind === 'class' && scope.enclosingClass && lookupUnqualified(name.text, scope, 'type').namingClass;
    const isLocal =
      found.kind !== 'namespace' && (found.kind === 'template-parameter' || found.scope.enclosingFunction);
    const isImported =
      !inNamespace.some(({ kind }) => kind === 'class') &&
      lookupInNamespace(namespace, name.text, file).includes(found) &&
      (found.kind !== 'class' || namespaceOf(found) !== namespace || inNamespace.includes(found));
    if (isInherited || isLocal || isImported) return undefined;
  }
  const classes = inNamespace.filter(isDefinedClass);
  if (classes.length > 0) return definedClasses(classes);
  const tests = inNamespace
    .filter((entity) => entity.kind === 'function')
    .filter(({ declaration }) => declaration.macroArguments);
  if (tests.length > 0) return { status: 'defined', classes: [], functions: tests, parts: tests, doubts: [] };
  return missing('undefined', friend, `\`${name.text}\` has no definition in the workspace`);
}

/** The workspace's own definitions of an instance of a library's template, such as `std::hash<Ticket>`. */
function specialisationsOf(type: ExternalType, model: Model): ClassEntity[] {
  const name = type.name.split('::').at(-1) ?? '';
  const { keys } = model.tables;
  const path = type.name.slice(0, Math.max(0, type.name.length - name.length - '::'.length));
  const sites = [...keys.sites(Table.specialisation, name, path), ...keys.sites(Table.qualifiedName, name, path)];
  return entitiesAtSites(model, sites)
    .filter(isDefinedClass)
    .filter(({ declaration: { name, templates }, scope }) => {
      const args = templates?.[0]?.parameters.length === 0 ? (name?.args ?? []) : [];
      const isSame = (argument: Type, at: number): boolean =>
        !!args[at] && compareTypes(argument, resolveArgument(args[at], scope)) === 'same';
      return args.length > 0 && args.length === type.args.length && type.args.every(isSame);
    });
}

function targetOfClass(friend: FriendEntity): FriendTarget {
  const syntax = friend.declaration.type;
  if (!syntax) return missing('unseen', friend, 'the declaration could not be read');
  if (syntax.kind === 'named' && syntax.elaborated && syntax.elaborated !== 'typename') {
    const { name } = syntax;
    const declared = name.qualifier || name.global || name.args ? undefined : targetOfClassName(friend, name);
    if (declared) return declared;
  }
  const type = resolveType(syntax, friend.scope);
  const specialisations = type.kind === 'external' ? specialisationsOf(type, friend.model) : [];
  if (specialisations.length > 0) return definedClasses(specialisations);
  if (type.kind !== 'class') {
    const reason =
      isDependent(type) && type.kind !== 'external'
        ? 'depends on a template parameter'
        : 'is not defined in the workspace';
    return missing('unseen', friend, `\`${type.kind === 'unknown' ? friend.name : describeType(type)}\` ${reason}`);
  }
  const classes = possibleDefinitionsOf(type);
  return classes.length > 0 ? definedClasses(classes) : missing('undefined', friend, noDefinition(type.entity).reason);
}

/** The declarations among `namesakes` that a friend surely means, and those that it may. */
function matchFunctions(
  fn: FunctionEntity,
  namesakes: readonly FunctionEntity[],
): { same: FunctionEntity[]; maybe: FunctionEntity[] } {
  const alike = namesakes.filter(
    ({ declaration }) => declaration.parameters.length === fn.declaration.parameters.length,
  );
  const isTemplate = (other: FunctionEntity): boolean => other.declaration.templates !== undefined;
  const own = templateParametersOf(fn);
  if (fn.declaration.name.args || (fn.declaration.name.qualifier && own.length === 0 && alike.every(isTemplate))) {
    const templates = alike.filter((other) => isTemplate(other) && other !== fn);
    const distinct = new Set(templates.map((other) => declarationsOf(other)[0]));
    return distinct.size === 1 ? { same: templates, maybe: [] } : { same: [], maybe: templates };
  }
  // In a class template, the friend is another function for each set of arguments.
  const varies = parameterTypesOf(fn).some((type) =>
    someComponent(type, (part) =>
      part.kind === 'parameter'
        ? !own.includes(part.entity)
        : part.kind === 'class' && part.args.length === 0 && part.entity.scope.templateDepth > 0,
    ),
  );
  const same = alike.filter((other) => compareSignatures(fn, other) === 'same');
  const specialisations =
    own.length > 0 ? alike.filter(({ declaration }) => declaration.templates?.[0]?.parameters.length === 0) : [];
  const maybe = alike.filter(
    (other) =>
      compareSignatures(fn, other) === 'maybe' ||
      (varies && !same.includes(other) && isTemplate(other) === own.length > 0),
  );
  return { same: [...same, ...specialisations], maybe };
}

function targetOfFunction(friend: FriendEntity, fn: FunctionEntity): FriendTarget {
  const { name, body, defaulted, deleted } = fn.declaration;
  if (body ?? defaulted ?? deleted) return { status: 'defined', classes: [], functions: [fn], parts: [fn], doubts: [] };
  const home = name.qualifier ? resolveQualifier(name.qualifier, fn.scope) : undefined;
  const unseen = (): FriendTarget => missing('unseen', friend, `\`${name.text}\` is not declared in the workspace`);
  let same: readonly FunctionEntity[];
  let maybe: readonly FunctionEntity[] = [];
  if (home?.kind === 'class') {
    same = variantsOf(home.entity)
      .flatMap((cls) => membersMatching(fn, cls))
      .flatMap(declarationsOf);
    if (same.length === 0 && overloadsIn(home.entity, fn.name).length === 0) return unseen();
  } else if (home && home.kind !== 'namespace') {
    return unseen();
  } else {
    const namespace = home ?? (name.global ? namespaceAt(fn.model, '') : undefined);
    const visible = namespace && declaredInNamespace(namespace, fn.name).filter((entity) => entity.kind === 'function');
    ({ same, maybe } = matchFunctions(fn, visible ?? namesakesOf(fn)));
    if ((namespace || name.args) && same.length + maybe.length === 0) return unseen();
  }
  const hasBody = ({ declaration }: FunctionEntity): boolean => !!(declaration.body ?? declaration.defaulted);
  const isCompiledWithIt = (other: FunctionEntity): boolean =>
    other.file !== fn.file || !excludeEachOther(fn.file, other.declaration, fn.declaration);
  const definition = same.filter(isCompiledWithIt).find(hasBody);
  if (definition)
    return {
      status: 'defined',
      classes: [],
      functions: same,
      parts: [...same, ...maybe],
      doubts: hiddenDefinitions(definition),
    };
  if (![...same, ...maybe].some(hasBody))
    return missing('undefined', friend, `\`${name.text}\` has no definition in the workspace`, same);
  const doubts = [{ reason: `it is not certain which \`${name.text}\` is meant`, place: friend.place }];
  return { status: 'unseen', classes: [], functions: [...same, ...maybe], parts: [...same, ...maybe], doubts };
}

export const targetOfFriend = cached((friend: FriendEntity): FriendTarget => {
  const { model, file, name, place } = friend;
  const target = friend.function ? targetOfFunction(friend, friend.function) : targetOfClass(friend);
  if (target.status !== 'defined' || !isMacroIn(model, file, name)) return target;
  return { ...target, doubts: [...target.doubts, { reason: `\`${name}\` is also a macro`, place }] };
});
