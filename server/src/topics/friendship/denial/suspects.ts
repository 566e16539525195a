import {
  ancestorsOf,
  basesOf,
  cached,
  enclosingClasses,
  entitiesIn,
  isSpecialisation,
  isTemplated,
  memberTableOf,
  type ClassEntity,
  type DeclaredEntity,
  type Model,
} from '../../../semantics';
import { Table } from '../../../index/keys';
import type { SourceFile } from '../../../index/source-file';
import { keepersOfMember, touchyKeepersOf, type PlacedKeeper as Keeper } from './visible-keepers';

// Resolving a body is what costs, so spelling rules most of them out. A miss here is only ever silence.

const selection = /(\.|->|::)\s*(?:template\s+)?([A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)/g;
/** `f({})`, which may forge a passkey, and a structured binding name neither class nor member. */
const namelessUse = /[(,]\s*\{\s*\}\s*[,)]|\bauto[\s&]*\[/;
const wordCharacter = /[\w\u0080-\uffff]/;

/** What holds for all the declarations of one file. */
interface Survey {
  model: Model;
  file: SourceFile;
  /** By the name of a non-public member, the classes in sight that have it. */
  keepers: Map<string, readonly Keeper[]>;
  /** The classes that it names and that could be misused without naming a member. */
  touchy: readonly Keeper[];
  inherited: Map<ClassEntity, readonly string[]>;
}

interface Code {
  entity: DeclaredEntity;
  text: string;
  around: readonly ClassEntity[];
  templated: boolean;
}

/** Whether a word occurs whole, at an offset that passes the test. */
function occurs(text: string, word: string, test: (start: number, end: number) => boolean = () => true): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const end = at + word.length;
    if (!wordCharacter.test(text[at - 1] ?? '') && !wordCharacter.test(text[end] ?? '') && test(at, end)) return true;
  }
  return false;
}

/** Whether an offset is plainly in a line of comment or in a string. */
function isInProse(text: string, offset: number): boolean {
  const lineStart = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^\s*\/\/|^[^"']*"[^"]*$/.test(text.slice(lineStart, offset));
}

/** The word, or else the character, before an offset. */
function tokenBefore(text: string, offset: number): string {
  let end = offset;
  while (text[end - 1] === ' ') end--;
  let start = end;
  while (wordCharacter.test(text[start - 1] ?? '')) start--;
  return start < end ? text.slice(start, end) : (text[end - 1] ?? '');
}

/** Roughly, how many arguments follow the name of a class in `T x(a, b)`, `T{a}` or `T x;`. */
function arityAfter(text: string, offset: number): number | 'copy' {
  const [lead = '', opener] = /^\s*\w*\s*([({=])?/.exec(text.slice(offset, offset + 80)) ?? [];
  if (opener === '=') return 'copy';
  let count = 0;
  for (let at = offset + lead.length, depth = opener ? 1 : 0; depth > 0 && at < text.length; at++) {
    const character = text[at] ?? '';
    depth += Number('({['.includes(character)) - Number(')}]'.includes(character));
    if (depth > 0 && character.trim()) count = Math.max(count, 1) + Number(depth === 1 && character === ',');
  }
  return count;
}

function isInside({ entity, around }: Code, { namespace, name, friends }: Keeper): boolean {
  return (
    namespace === entity.scope.innermostNamespace.path &&
    around.some((cls) => cls.name === name || friends.includes(cls.name))
  );
}

function derivesDirectly({ around }: Code, { name }: Keeper): boolean {
  return around.some((cls) =>
    cls.declaration.bases.some(({ type }) => type.kind === 'named' && type.name.text === name),
  );
}

/** Whether anything says that the receiver of `.`, `->` or `::` is of this class. */
function suggests(code: Code, keeper: Keeper, receiver: string, isQualifier: boolean): boolean {
  const { text, around, templated, entity } = code;
  if (isQualifier && receiver !== '>') return receiver === keeper.name && !isInside(code, keeper);
  if (receiver === 'this') return templated && derivesDirectly(code, keeper);
  if (isInside(code, keeper)) {
    const parameters =
      entity.kind === 'function' ? entity.declaration.parameterList.start - entity.declaration.start : 0;
    return (templated || around.some(isSpecialisation)) && text.includes(`${keeper.name}<`, parameters);
  }
  if (occurs(text, keeper.name)) return true;
  const [field] = around.flatMap((cls) => memberTableOf(cls).get(receiver));
  return !!field?.file.text.slice(field.declaration.start, field.place.start).includes(keeper.name);
}

function maySelectClosed(code: Code, { model, file, keepers: known }: Survey): boolean {
  const { text, templated } = code;
  selection.lastIndex = 0;
  for (let match = selection.exec(text); match; match = selection.exec(text)) {
    const name = match[2] ?? '';
    const keepers = known.get(name) ?? keepersOfMember(model, file, name);
    known.set(name, keepers);
    const receiver = keepers.length > 0 ? tokenBefore(text, match.index) : 'std';
    if (receiver === 'std') continue;
    // A name that has an innocent meaning needs a sign that the other one is meant.
    const isOwn = templated || receiver === 'this' || keepers.some((keeper) => isInside(code, keeper));
    const isLikely = (keeper: Keeper): boolean =>
      (!isOwn &&
        (keeper.file === file || !model.tables.keys.has(Table.publicMember, name) || derivesDirectly(code, keeper))) ||
      suggests(code, keeper, receiver, match[1] === '::');
    if (keepers.some(isLikely) && !isInProse(text, match.index)) return true;
  }
  return false;
}

/** The names that a class's subclasses inherit and cannot use. */
const closedToHeirsOf = cached((cls: ClassEntity): string[] => [
  ...[...memberTableOf(cls).values()].flatMap(([member]) => (member?.access === 'private' ? member.name : [])),
  ...basesOf(cls).flatMap(({ entity, specifier }) =>
    entity && specifier.access === 'private' ? [...memberTableOf(entity).keys()] : [],
  ),
]);

function mayInheritClosed({ entity, text, around, templated }: Code, { inherited, file }: Survey): boolean {
  const parameters = entity.kind === 'function' ? entity.declaration.parameters : [];
  const isBare = (start: number): boolean => !/[.>]/.test(text[start - 1] ?? '') || text.endsWith('this->', start);
  return around.some((cls) => {
    if (templated || cls.declaration.bases.length === 0) return false;
    const names =
      inherited.get(cls) ??
      ancestorsOf(cls)
        .flatMap(closedToHeirsOf)
        .filter((name) => file.mentions(name) && !memberTableOf(cls).has(name));
    inherited.set(cls, names);
    return names.some((name) => occurs(text, name, isBare) && !parameters.some((each) => each.name?.text === name));
  });
}

/** Whether the pointer or reference whose class name ends at an offset may be deleted. */
function mayDelete(text: string, offset: number): boolean {
  if (!text.includes('delete')) return false;
  const variable = /^[\s*&]+(?:const\s+)?(\w+)/.exec(text.slice(offset, offset + 80))?.[1];
  return (text.match(/\bdelete\b[^;]*/g) ?? []).some((statement) => !variable || occurs(statement, variable));
}

function mayMisuseClass(code: Code, { touchy }: Survey): boolean {
  const { text, entity } = code;
  const { declaration } = entity;
  const body = declaration.kind === 'function' ? (declaration.body?.start ?? 0) - declaration.start : 0;
  return touchy.some((keeper) => {
    const isRisky = (start: number, end: number): boolean => {
      const next = text.slice(end, end + 4).trimStart();
      if (next.startsWith('::')) return false;
      if (keeper.limitsValues) return true;
      if (/^[*&>]/.test(next)) return keeper.hidesDestructor && mayDelete(text, end);
      if (start < body) return (keeper.hidesDestructor || keeper.closedArities.length > 0) && text.includes('return {');
      const arity = arityAfter(text, end);
      const isRuledOut = keeper.hidesConstructors || (keeper.hidesDestructor && tokenBefore(text, start) !== 'new');
      if (!isRuledOut && !(arity === 'copy' ? keeper.hidesCopy : keeper.closedArities.includes(arity))) return false;
      // Most classes that limit their construction are bases with protected constructors.
      return keeper.limitsHeirs || !/^[:,]$/.test(tokenBefore(text, start)) || !derivesDirectly(code, keeper);
    };
    return (
      occurs(text, keeper.name, (start, end) => isRisky(start, end) && !isInProse(text, start)) &&
      !isInside(code, keeper)
    );
  });
}

function isSuspect(entity: DeclaredEntity, survey: Survey): boolean {
  const { file, declaration } = entity;
  const templated = isTemplated(entity);
  const hasBody = declaration.kind === 'function' && !!declaration.body;
  // What a macro makes or heads may be anything's friend, and an explicit instantiation may name anything.
  if (declaration.fromMacro || entity.kind === 'other' || entity.kind === 'friend') return false;
  if ((declaration.kind === 'function' && declaration.macroArguments) || (templated && !hasBody)) return false;
  const end = declaration.kind === 'class' ? (declaration.body?.start ?? declaration.start) : declaration.end;
  const code = { entity, text: file.text.slice(declaration.start, end), around: enclosingClasses(entity), templated };
  if (maySelectClosed(code, survey) || mayInheritClosed(code, survey)) return true;
  const runs = !templated && (hasBody || (declaration.kind === 'variable' && !declaration.access));
  return runs && (mayMisuseClass(code, survey) || namelessUse.test(code.text));
}

/** The declarations of a file that may use something to which they have no right. */
export function suspectsIn(model: Model, file: SourceFile): DeclaredEntity[] {
  const isNear = (keeper: Keeper): boolean => keeper.file === file || model.includedBy(file).includes(keeper.file);
  const touchy = touchyKeepersOf(model, file).filter(
    (keeper) => keeper.hidesConstructors || keeper.hidesDestructor || isNear(keeper),
  );
  const survey = { model, file, keepers: new Map(), touchy, inherited: new Map() };
  return entitiesIn(model, file)
    .map((entity) => (entity.kind === 'friend' && entity.function?.declaration.body ? entity.function : entity))
    .filter((entity) => isSuspect(entity, survey));
}
