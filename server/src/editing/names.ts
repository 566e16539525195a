import {
  isDependent,
  isKnownMacro,
  isTemplated,
  lookupUnqualified,
  namespaceOf,
  ownerOf,
  templateParametersOf,
  type ClassEntity,
  type Entity,
  type MemberEntity,
  type Model,
  type NamespaceEntity,
  type Reference,
  type Scope,
  type Wanted,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import { isSameEntity } from '../usage/usages';
import { extentOf, partsOf, type Name, type TemplateArgument } from '../summary/names';
import { someNode, type Node } from '../summary/nodes';
import { keywords } from '../syntax/keywords';
import { applyEdits, type Edit } from '../text/edit';
import { encloses, type Span } from '../text/span';
import { Refusal } from './action';
import { insert } from './insertion';
import { textAt } from './layout';

/** The first choice that is no keyword or macro and is not taken; failing that, the first with a number. */
export function freshName(model: Model, choices: readonly string[], isTaken: (name: string) => boolean): string {
  const isFree = (name: string): boolean => !keywords.has(name) && !isKnownMacro(model, name) && !isTaken(name);
  let name = choices.find(isFree);
  for (let number = 2; name === undefined; number++) name = [`${choices[0]}${number}`].find(isFree);
  return name;
}

/** Whether any file spells the identifier. A name that none does can neither hide nor be hidden. */
export function isMentioned(model: Model, name: string): boolean {
  return model.filesMentioning(name).length > 0 || model.skippedFileMentioning(name) !== undefined;
}

/** The text of a span after those of the edits that lie inside it. */
export function editedText(file: SourceFile, span: Span, edits: readonly Edit[]): string {
  const inside = edits.filter((edit) => edit.path === file.path && encloses(span, edit));
  return applyEdits(
    textAt(file, span),
    inside.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start })),
  );
}

function denotes(name: string, entity: Entity, scope: Scope, wanted: Wanted): boolean {
  return lookupUnqualified(name, scope, wanted).entities.some((found) => isSameEntity(found, entity));
}

/** `a::b::`, or `::` for the global namespace: as little as names the namespace from a scope. */
export function namespacePrefix(namespace: NamespaceEntity, from: Scope): string {
  if (!namespace.parent) return '::';
  const outer = denotes(namespace.name, namespace, from, 'type') ? '' : namespacePrefix(namespace.parent, from);
  return `${outer}${namespace.name}::`;
}

/** `<T, N>` for a template, with its own parameters' names; the written arguments for a specialisation. */
export function ownArgumentsOf(cls: ClassEntity): string {
  const { name } = cls.declaration;
  if (name?.argsEnd) return textAt(cls.file, { start: name.end, end: name.argsEnd }).trim();
  const parameters = templateParametersOf(cls);
  const unnamed = parameters.find((parameter) => parameter.name === '');
  if (unnamed) throw new Refusal(`a template parameter of \`${cls.name}\` has no name`, unnamed.place);
  const names = parameters.map((parameter) => parameter.name + (parameter.declaration.pack ? '...' : ''));
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}

export interface Spelling {
  /** The template arguments of a class. By default its own parameters, which suits code under the same head. */
  argumentsOf?: (cls: ClassEntity) => string;
}

/** What must stand before an entity's name for it to be found from a scope. Access is not checked. */
export function prefixFor(entity: MemberEntity, from: Scope, spelling: Spelling = {}, wanted: Wanted = 'any'): string {
  if (denotes(entity.name, entity, from, wanted)) return '';
  const { owner } = entity;
  if (owner) return `${spellClass(owner, from, spelling, 'type')}::`;
  const isScoped = entity.kind === 'enumerator' && entity.declaration.scoped;
  if (isScoped) return `${spellEntity(entity.enum, from, spelling)}::`;
  return namespacePrefix(namespaceOf(entity), from);
}

/** The shortest name of an entity from a scope, without its own template arguments or `typename`. */
export function spellEntity(entity: MemberEntity, from: Scope, spelling: Spelling = {}): string {
  return prefixFor(entity, from, spelling) + entity.name;
}

/** A class with its template arguments: `Outer<T>::Inner`. It has no `typename`. */
export function spellClass(cls: ClassEntity, from: Scope, spelling: Spelling = {}, wanted: Wanted = 'any'): string {
  if (cls.name === '') throw new Refusal('the class has no name', cls.place);
  return prefixFor(cls, from, spelling, wanted) + cls.name + (spelling.argumentsOf ?? ownArgumentsOf)(cls);
}

const namesType = ({ kind }: Entity): boolean => kind === 'class' || kind === 'enum' || kind === 'alias';

function wordBefore(file: SourceFile, offset: number): string {
  return /(\w*)\s*$/.exec(file.text.slice(Math.max(offset - 40, 0), offset))?.[1] ?? '';
}

/** Whether a qualified name lacks the `typename` that it needs once its qualifier is dependent. */
export function lacksTypename({
  targets,
  expression,
  object,
  syntax,
  scope: { file },
  name,
  place,
  within,
}: Reference): boolean {
  if (!syntax) return false;
  const { start } = extentOf(syntax);
  if (/^(typename|class|struct|union|enum)$/.test(wordBefore(file, start))) return false;
  if (targets.length > 0 && targets[0]?.kind !== 'external') return targets.some(namesType);
  // A name that was dependent all along is a value, or it would have had the keyword.
  if (expression || !object || isDependent(object)) return false;
  const isIt = (type?: TemplateArgument): boolean => type?.kind === 'named' && type.name.start === syntax.start;
  const mayBeValue = (node: Node): boolean =>
    node.kind ? node.kind === 'unevaluated' && isIt(node.type) : Array.isArray(node.args) && node.args.some(isIt);
  if (!someNode(within.declaration, mayBeValue) || /(_type|iterator|reference|pointer)$/.test(name)) return true;
  throw new Refusal(`it is not known whether \`${name}\` is a type, which would need \`typename\``, place);
}

/** A name that has become dependent needs `typename` before it and `template` before its template parts. */
function markDependent(reference: Reference, parts: readonly Name[], prefix: string, settled = 0): Edit[] {
  const { file } = reference.scope;
  const start = parts[0]?.start ?? 0;
  const isType = lacksTypename(reference);
  return [
    insert(file, start, (isType ? 'typename ' : '') + prefix),
    ...parts
      .slice(settled)
      .filter((part) => part.args && wordBefore(file, part.start) !== 'template')
      .map((part) => insert(file, part.start, 'template ')),
  ];
}

/**
 * The insertions that keep one written name meaning the same when its code moves to the scope `to`. Give a member that
 * is used on an implicit `this` its object instead. Names of locals, parameters and unseen things stay as they are.
 */
export function requalify(reference: Reference, to: Scope, spelling: Spelling = {}): Edit[] {
  const { syntax, scope, expression } = reference;
  if (reference.form !== 'name' || !syntax || reference.isQualifier || expression?.kind === 'member') return [];
  // A designator has no targets and no qualifier.
  if (!syntax.qualifier && reference.targets.length === 0) return [];
  const parts = partsOf(syntax);
  const [first = syntax] = parts;
  if (first.global) return [];
  const wanted = first === syntax && !reference.targets.every(namesType) ? 'any' : 'type';
  const { entities, namingClass } = lookupUnqualified(first.text, scope, wanted);
  const [entity] = entities;
  if (!entity || entity.kind === 'external' || entity.kind === 'local' || entity.kind === 'template-parameter')
    return [];
  // A `using` inside the function moves with it.
  const around = scope.enclosingFunction?.scope;
  if (around && !namingClass && !denotes(first.text, entity, around, wanted)) return [];
  const before = (text: string): Edit[] => (text === '' ? [] : [insert(scope.file, first.start, text)]);
  if (entity.kind === 'namespace') {
    const isFound = denotes(first.text, entity, to, 'type') || entity.name !== first.text;
    return isFound || !entity.parent ? [] : before(namespacePrefix(entity.parent, to));
  }
  const isLocal = (each: MemberEntity): boolean =>
    each.scope.enclosingFunction !== undefined || (!!each.owner && isLocal(each.owner));
  if (isLocal(entity) || (namingClass && isLocal(namingClass.entity))) return [];
  if (!namingClass) return before(prefixFor(entity, to, spelling, wanted));

  const naming = namingClass.entity;
  const isInjected = entity.kind === 'class' && (entity === naming || ownerOf(entity) !== naming) && !entity.owner;
  if (isInjected && (first.args || !isTemplated(entity) || entity === naming)) {
    const args = first.args ? '' : (spelling.argumentsOf ?? ownArgumentsOf)(entity);
    const prefix = prefixFor(entity, to, spelling, wanted);
    const opening =
      isTemplated(entity) && parts.length > 1 ? markDependent(reference, parts, prefix, 1) : before(prefix);
    return [...opening, ...(args ? [insert(scope.file, first.end, args)] : [])];
  }
  if (denotes(first.text, entity, to, wanted)) return [];
  const holder = entity === naming && naming.owner ? naming.owner : naming;
  const prefix = `${spellClass(holder, to, spelling, 'type')}::`;
  const args = entity === naming && !first.args ? (spelling.argumentsOf ?? ownArgumentsOf)(naming) : '';
  return [
    ...(isTemplated(holder) ? markDependent(reference, parts, prefix) : before(prefix)),
    ...(args ? [insert(scope.file, first.end, args)] : []),
  ];
}
