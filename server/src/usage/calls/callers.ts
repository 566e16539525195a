import type { Expression } from '../../summary/expressions';
import { encloses, type Span } from '../../text/span';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  basesOf,
  cachedIn,
  compareTypes,
  decayed,
  definitionsOfMacro,
  descendantsOf,
  entityAround,
  filesMentioningNear,
  isDeclaredName,
  isKnownMacro,
  isMacroName,
  isOpaque,
  isOrDerivesFrom,
  lookupInType,
  ownerOf,
  someComponent,
  type ClassEntity,
  type Entity,
  type FunctionEntity,
  type Model,
  type Reference,
  type Type,
} from '../../semantics';
import { straysIn, type Doubt } from '../doubt';
import { pastingMacro, Table, WordPlace } from '../../index/keys';
import { comparePaths, type SourceFile } from '../../index/source-file';
import { isSameEntity, referencesNear } from '../usages';
import { isNever, lambdaArgumentsFor, pointeeBehind } from './instantiations';
import { macroMentionsOf, roleOfArgument } from './macro-arguments';

/** The sources and outermost headers that hold a file. Where headers include each other, all of them stand for themselves. */
const unitsHolding = cachedIn((model, file: SourceFile) => {
  const holders = new Set([file]);
  for (const next of holders) for (const includer of model.includersOf(next)) holders.add(includer);
  return [...holders].filter((each) => model.includersOf(each).every((includer) => model.sees(each, includer)));
});

/** Whether some translation unit may hold both files. */
export function compiledTogether(model: Model, home: SourceFile, other: SourceFile): boolean {
  return unitsHolding(model, home).some((unit) => model.sees(unit, other));
}

/** Whether code in a file can meet objects of a class. Includes can be missed, so naming the class counts too. */
export function canMeet(cls: ClassEntity, file: SourceFile): boolean {
  return compiledTogether(cls.model, cls.file, file) || (cls.file.isHeader && file.mentions(cls.name));
}

export function involvesClass(type: Type, cls: ClassEntity): boolean {
  return someComponent(type, (part) => part.kind === 'class' && isOrDerivesFrom(part.entity, cls));
}

/** Whether an object of some type may be, or derive from, the class. */
export function mayBeInstanceOf(type: Type, cls: ClassEntity): boolean {
  if (isOpaque(type)) return true;
  if (type.kind === 'external') {
    if (type.name.startsWith('std::')) return false;
    const name = type.name.replace(/^.*::/, '');
    const { model } = cls;
    return involvesClass(type, cls) || isKnownMacro(model, name) || isDeclaredName(model, name);
  }
  if (type.kind !== 'class') return false;
  const bases = [type.entity, ...ancestorsOf(type.entity)].flatMap(basesOf).filter((base) => !base.entity);
  const isUnseenHeir = (base: Type): boolean =>
    base.kind === 'class' ? involvesClass(base, cls) : mayBeInstanceOf(base, cls);
  return isOrDerivesFrom(type.entity, cls) || bases.some((base) => isUnseenHeir(base.type));
}

/** The number of arguments of a call, unless a macro or a pack could change it. */
export function arityOf({ call, scope }: Reference): number | undefined {
  const hidesCount = (item: Expression): boolean => {
    const head = item.kind === 'call' ? item.callee : item;
    if (head.kind !== 'name') return item.kind === 'opaque' || (item.kind === 'unary' && item.operator === '...');
    return definitionsOfMacro(scope.model, head.name.text).some(({ body }) => /^\s*$|,|__VA_ARGS__/.test(body));
  };
  return !call || call.items.some(hidesCount) ? undefined : call.items.length;
}

/** The macros around a reference, each with the argument that holds it. */
export function macroArgumentsAround({ within, place, inMacro }: Reference) {
  if (!inMacro) return [];
  return [...analysisOf(within).expressions].flatMap(([call, { reference, scope }]) => {
    if (call.kind !== 'call' || call.callee.kind !== 'name' || reference?.targets[0]?.kind !== 'external') return [];
    const macro = call.callee.name.text;
    const position = call.args.items.findIndex((item) => encloses(item, place));
    const argument = call.args.items[position];
    if (!argument || !isMacroName(scope.model, macro)) return [];
    return [{ macro, argument, role: roleOfArgument(scope.model, macro, position) }];
  });
}

/** Whether a bare name opens a macro's argument, and the macro may put it after `.` or `::`. */
function mayBeSelectedByMacro(reference: Reference): boolean {
  return macroArgumentsAround(reference).some(
    ({ macro, argument, role }) =>
      argument.start === reference.place.start &&
      (isKnownMacro(reference.scope.model, macro)
        ? role.selected
        : reference.targets[0]?.kind === 'external' && !reference.call),
  );
}

function mayMean(reference: Reference, cls: ClassEntity, functions: readonly FunctionEntity[]): boolean {
  const { expression, syntax, targets, object, namingClass, within, scope } = reference;
  if (reference.isQualifier || !canMeet(cls, scope.file)) return false;
  const arity = arityOf(reference);
  if (arity !== undefined && !functions.some((fn) => acceptsArity(fn, arity))) return false;
  if (expression?.kind === 'member' || syntax?.qualifier) {
    const parent = expression && analysisOf(within).expressions.get(expression)?.parent;
    const isData = expression?.kind === 'member' && !reference.call && parent?.kind !== 'parenthesized';
    const receiver = object ?? namingClass;
    return !isData && !!receiver && mayBeInstanceOf(receiver, cls);
  }
  if (mayBeSelectedByMacro(reference)) return true;
  if (!reference.call) return false;
  if (targets.some(ownerOf))
    return !!namingClass && !reference.implicitThis && isOrDerivesFrom(namingClass.entity, cls);
  // A macro may make the body that it heads a member of any class that it is given.
  const heirs = [cls, ...descendantsOf(cls)].map(({ name }) => name);
  const head = scope.enclosingFunction?.declaration.macroArguments;
  if (head && targets[0]?.kind === 'external') return true;
  if (head) return head.slice(1).some((argument) => heirs.some((name) => argument.includes(name)));
  const around = scope.enclosingClass;
  if (around) return mayBeInstanceOf({ kind: 'class', entity: around, args: [] }, cls);
  return within.kind === 'function' && !!within.declaration.name.qualifier && targets[0]?.kind === 'external';
}

/** A use on a generic object that the workspace never makes one of the class. */
function isOnStranger({ expression, within }: Reference, cls: ClassEntity): boolean {
  if (expression?.kind !== 'member') return false;
  const mayLeadToOurs = (type: Type): boolean =>
    mayBeInstanceOf(type, cls) || (!!expression.arrow && mayBeInstanceOf(pointeeBehind(type), cls));
  return isNever(analysisOf(within), expression.object, mayLeadToOurs);
}

/** A call in a generic lambda as it will be resolved, if the lambda is only ever given one class. */
function instantiated(reference: Reference): Use | undefined {
  const { expression, within, name, resolved } = reference;
  if (resolved || expression?.kind !== 'member' || expression.name.qualifier) return undefined;
  // A number has no members, so it is what some other parameter gets.
  const types = lambdaArgumentsFor(analysisOf(within), expression.object)?.filter(({ kind }) => kind !== 'builtin');
  const [given] = types ?? [];
  if (!given || types?.some((type) => compareTypes(decayed(type), decayed(given)) !== 'same')) return undefined;
  const object = expression.arrow ? pointeeBehind(given) : given;
  const { entities, complete, namingClass } = lookupInType(object, name);
  const count = arityOf(reference);
  const targets = entities.filter(
    (each) => each.kind !== 'function' || count === undefined || acceptsArity(each, count),
  );
  return complete && targets.length > 0
    ? { ...reference, targets, object, namingClass, resolved: true, given }
    : undefined;
}

/** Whether a word is a whole argument of a macro that heads a body, as the test's name in `TEST(Suite, Name) {`. */
function namesMacroBody(model: Model, file: SourceFile, place: Span, word: string): boolean {
  const fn = entityAround(model, file, place.start);
  if (fn?.kind !== 'function' || place.start > (fn.declaration.body?.start ?? 0)) return false;
  const position = fn.declaration.macroArguments?.findIndex((argument) => argument.trim() === word) ?? -1;
  return position >= 0 && !roleOfArgument(model, fn.name, position).selected;
}

/** The first place where some overloads may be called out of the model's sight. */
export function blindSpotOf(cls: ClassEntity, functions: readonly FunctionEntity[]): Doubt | undefined {
  const { model } = cls;
  const name = functions[0]?.name ?? '';
  const takesArguments = functions.some(({ declaration }) => declaration.variadic ?? declaration.parameters.length > 0);
  const skipped = model.skippedFileMentioning(name);
  if (skipped) return { reason: `a skipped file may use \`${name}\``, place: { path: skipped, start: 0, end: 0 } };
  const nearby = (word: string): SourceFile[] => filesMentioningNear(cls, word).filter((file) => canMeet(cls, file));
  const stray = nearby(name)
    .flatMap((file) =>
      straysIn(file, { start: 0, end: Infinity }).filter(
        ({ word, place }) => word === name && !namesMacroBody(model, file, place, name),
      ),
    )
    .at(0);
  if (stray) return { reason: `\`${name}\` appears in code that could not be analysed`, place: stray.place };
  const pasting = model.tables.keys.files(Table.macro, pastingMacro).sort(comparePaths);
  const definers = new Set([...model.filesMentioning(name, WordPlace.macroBody), ...pasting]);
  const mention = macroMentionsOf(model, name, [...definers]).find(
    ({ macro, before, after, pieces, hasArguments, isHandedOn }) =>
      (takesArguments || !hasArguments) &&
      (/^[(<]?$/.test(after) || before === '::' || isHandedOn) &&
      nearby(macro).some((file) => pieces.every((piece) => /^\d/.test(piece) || file.mentions(piece))),
  );
  return mention && { reason: `the macro \`${mention.macro}\` may use \`${name}\``, place: mention.place };
}

export interface Use extends Reference {
  /** In a generic lambda: the type of what stands before the `.` or `->`. */
  given?: Type;
}

export interface Callers {
  /** The written uses that surely mean one of the functions. */
  uses: Use[];
  /** Uses of the name that surely mean something else. */
  others: Reference[];
  /** The first place of which that cannot be said. */
  doubt?: Doubt;
}

/** Sorts uses of a member function's name by whether they mean one of some overloads. */
export function sortCallers(
  cls: ClassEntity,
  functions: readonly FunctionEntity[],
  references: Iterable<Reference>,
): Callers {
  const name = functions[0]?.name ?? '';
  const callers: Callers = { uses: [], others: [] };
  const isOurs = (target: Entity): boolean => functions.some((fn) => isSameEntity(fn, target));
  const doubt = (reason: string, { place }: Reference): void => void (callers.doubt ??= { reason, place });
  for (const written of references) {
    const reference = instantiated(written) ?? written;
    const { targets, resolved, inMacro, expression } = reference;
    const isBare = expression?.kind === 'name' && !expression.name.qualifier;
    // The analysis distrusts every bare name in a macro that picks members with any of its arguments.
    const isSure = resolved || (inMacro && !!reference.implicitThis && !mayBeSelectedByMacro(reference));
    if (targets.some(isOurs)) {
      if (!targets.every(isOurs)) doubt(`it is not certain which \`${name}\` this calls`, reference);
      else if (isSure) callers.uses.push(reference);
      else doubt(`this use of \`${name}\` could not be resolved`, reference);
    } else if (
      (!resolved || (isBare && !targets.some(ownerOf))) &&
      mayMean(reference, cls, functions) &&
      !isOnStranger(reference, cls)
    ) {
      doubt(`this use of \`${name}\` could not be resolved`, reference);
    } else {
      callers.others.push(reference);
    }
  }
  return callers;
}

export function callersOf(cls: ClassEntity, functions: readonly FunctionEntity[]): Callers {
  const callers = sortCallers(cls, functions, referencesNear(cls, functions[0]?.name ?? ''));
  return { ...callers, doubt: callers.doubt ?? blindSpotOf(cls, functions) };
}
