import {
  analysisOf,
  declarationsOf,
  declaredInNamespace,
  displayName,
  lookupUnqualified,
  namespaceOf,
  qualifiedName,
  scopeOfBlock,
  templateParametersOf,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
  type Scope,
} from '../../../semantics';
import { extentOf } from '../../../summary/names';
import { applyEdits, type Edit } from '../../../text/edit';
import { encloses, type Span } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { insertAbove, outermostClass, replace } from '../../../editing/insertion';
import { textAt } from '../../../editing/layout';
import { freshName } from '../../../editing/names';

type Twin = ClassEntity | FunctionEntity;

function isDeclaredFor(friend: FriendEntity, entity: { file: FriendEntity['file']; declaration: Span }): boolean {
  return entity.file === friend.file
    ? entity.declaration.start < friend.declaration.start
    : friend.model.sees(friend.file, entity.file);
}

/** A piece of the twin's declaration, with each name spelled so that it means the same inside the grantor. */
function transplant(twin: Twin, span: Span, friend: FriendEntity): string {
  const edits = analysisOf(twin).references.flatMap(({ form, syntax, place, targets: [target] }): Edit[] => {
    if (form !== 'name' || !syntax || !encloses(span, place)) return [];
    if (!target || target.kind === 'template-parameter' || target.kind === 'local') return [];
    if (
      syntax.qualifier ||
      syntax.global ||
      lookupUnqualified(syntax.text, friend.scope, 'type').entities.includes(target)
    )
      return [];
    return [{ ...place, start: place.start - span.start, end: place.end - span.start, text: qualifiedName(target) }];
  });
  return applyEdits(textAt(twin.file, span), edits).replace(/\s*[\r\n]\s*/g, ' ');
}

/** The twin's template head. Inside a class template its parameters must not hide the class's. */
function headOf(twin: Twin, friend: FriendEntity): { head: string; rename: (text: string) => string } {
  const [span] = twin.declaration.templates ?? [];
  const parameters = templateParametersOf(twin);
  if (!span) return { head: '', rename: (text) => text };
  if (
    twin.owner ||
    parameters.length === 0 ||
    span.requires ||
    parameters.some(({ declaration }) => declaration.default)
  ) {
    throw new Refusal(`the template head of \`${twin.name}\` cannot be repeated in a friend declaration`, twin.place);
  }
  const renamed = new Map<string, string>();
  const isTaken = (word: string): boolean =>
    friend.file.mentions(word) || twin.file.mentions(word) || [...renamed.values()].includes(word);
  for (const { name } of parameters) {
    if (lookupUnqualified(name, friend.owner.scope).entities[0]?.kind !== 'template-parameter') continue;
    renamed.set(name, freshName(friend.model, ['U', `Other${name}`], isTaken));
  }
  const rename = (text: string): string => text.replace(/\w+/g, (word) => renamed.get(word) ?? word);
  return { head: `${rename(transplant(twin, span, friend))} `, rename };
}

function signatureOf(twin: FunctionEntity, friend: FriendEntity, name: string): string {
  const { declaration, file } = twin;
  const { parameters, returns, parameterList, body } = declaration;
  const isPlain = (type: typeof returns): boolean =>
    !!type &&
    (type.kind === 'pointer' || type.kind === 'reference'
      ? isPlain(type.to)
      : type.kind !== 'function' && type.kind !== 'array');
  if (!returns || !isPlain(returns) || declaration.trailingReturn || declaration.static || twin.scope.block.internal) {
    throw new Refusal(`\`${twin.name}\` cannot be declared in \`${friend.owner.name}\` as it is written`, twin.place);
  }
  const list = parameters.map((parameter) =>
    transplant(twin, { start: parameter.start, end: parameter.default?.start ?? parameter.end }, friend).replace(
      /\s*=\s*$/,
      '',
    ),
  );
  const gap = /\s/.test(file.text[returns.end] ?? '') ? ' ' : '';
  const tail = transplant(twin, { start: parameterList.end, end: body?.start ?? parameterList.end }, friend).trimEnd();
  const specifier = declaration.constexpr ? 'constexpr ' : '';
  return `${specifier}${transplant(twin, returns, friend)}${gap}${name}(${[...list, ...(declaration.variadic ? ['...'] : [])].join(', ')})${tail}`;
}

/** Declares a twin of another namespace above the grantor, which must stand in a namespace that encloses the twin's. */
function announce(twin: Twin, friend: FriendEntity, declare: (scope: Scope) => string): Edit[] {
  const { file, owner } = friend;
  const outer = outermostClass(friend) ?? owner;
  const home = namespaceOf(twin).path;
  const inNamespace = (path: string, text: string): string =>
    path === '' ? text : path.split('::').reduceRight((inner, name) => `namespace ${name} { ${inner} }`, text);
  if (twin.scope.block.internal || (twin.kind === 'function' && (outer !== owner || owner.declaration.templates))) {
    throw new Refusal(`\`${qualifiedName(twin)}\` cannot be declared before \`${owner.name}\``, twin.place);
  }
  let anchor: Span = outer.declaration;
  let { block } = outer.scope;
  while (block.declaration && block.parent && !`${home}::`.startsWith(`${block.path}::`)) {
    anchor = block.declaration;
    block = block.parent;
  }
  const types = analysisOf(twin).references.filter(({ place }) => place.start < (twin.declaration.body?.start ?? 0));
  const needsLaterType = types.some(({ targets: [target] }) => {
    const isLocal = !target || !('file' in target) || target.kind === 'local' || target.kind === 'template-parameter';
    return (
      twin.kind === 'function' &&
      !isLocal &&
      target !== owner &&
      target.file === file &&
      target.place.start > anchor.start
    );
  });
  if (needsLaterType || (anchor !== outer.declaration && !/^namespace\b/.test(textAt(file, anchor)))) {
    throw new Refusal(
      `\`${qualifiedName(twin)}\` must be declared before \`${owner.name}\` can befriend it`,
      twin.place,
    );
  }
  const below = (path: string): string => path.slice(block.path.length).replace(/^::/, '');
  const grantor =
    twin.kind === 'function'
      ? [inNamespace(below(namespaceOf(owner).path), `${owner.declaration.key} ${owner.name};`)]
      : [];
  return [insertAbove(file, anchor, [...grantor, inNamespace(below(home), declare(scopeOfBlock(owner.model, block)))])];
}

function befriendEdits(friend: FriendEntity, twin: Twin): Edit[] {
  if (friend.declaration.shared) throw new Refusal('it is declared together with other friends', friend.place);
  const { head, rename } = headOf(twin, friend);
  const isNeighbour = !twin.owner && namespaceOf(twin) === namespaceOf(friend) && !twin.scope.block.internal;
  const path = qualifiedName(twin);
  const [first = ''] = path.split('::');
  const [meant] = lookupUnqualified(first, friend.scope, 'type').entities;
  const isShadowed = !path.includes('::') || (meant && meant.kind !== 'external' && qualifiedName(meant) !== first);
  const qualified = twin.owner
    ? textAt(twin.file, extentOf(twin.declaration.name ?? { ...twin.place, text: '' }))
    : `${isShadowed ? '::' : ''}${path}`;
  // `T ::f()` would read as `T::f()`.
  const name = isNeighbour
    ? twin.name
    : twin.kind === 'function' && qualified.startsWith('::')
      ? `(${qualified})`
      : qualified;
  const declare = (as: string, scope = friend.scope): string =>
    twin.kind === 'class'
      ? `${twin.declaration.key} ${as};`
      : `${rename(signatureOf(twin, { ...friend, scope }, as))};`;

  const edits = [replace(friend.file, friend.declaration, `${head}friend ${declare(name)}`)];
  const declarations =
    twin.kind === 'function' ? declarationsOf(twin) : declaredInNamespace(namespaceOf(twin), twin.name);
  if (isNeighbour || declarations.some((each) => isDeclaredFor(friend, each))) return edits;
  if (twin.owner)
    throw new Refusal(`\`${displayName(twin)}\` is not declared before \`${friend.owner.name}\``, twin.place);
  return [...edits, ...announce(twin, friend, (scope) => head + declare(twin.name, scope))];
}

/** Makes a friend declaration name the function or class that needs the access. */
export function befriend(friend: FriendEntity, twin: Twin): Action {
  const name = namespaceOf(twin) === namespaceOf(friend) ? displayName(twin) : qualifiedName(twin);
  return { title: `Befriend \`${name}\``, safe: false, edits: () => befriendEdits(friend, twin) };
}
