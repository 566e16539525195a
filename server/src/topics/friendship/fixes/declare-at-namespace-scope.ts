import {
  analysisOf,
  declaredInNamespace,
  enclosingClasses,
  holdsWhenever,
  ownerOf,
  type FunctionEntity,
  type MemberEntity,
} from '../../../semantics';
import { straysIn } from '../../../usage/doubt';
import { referencesNamed } from '../../../usage/usages';
import type { Edit } from '../../../text/edit';
import { encloses, type Span } from '../../../text/span';
import { Refusal, type Action } from '../../../editing/action';
import { insertAbove, insertBelow, outermostClass, replace } from '../../../editing/insertion';
import { indentAt, reindent, textAt } from '../../../editing/layout';
import { forwardDeclarationOf, isDeclaredAbove } from '../../../editing/includes';
import { editedText, requalify } from '../../../editing/names';

export const declareAtNamespaceScopeTitle = 'Declare at namespace scope';

function requireRepeatable(fn: FunctionEntity, head: Span): void {
  const { file, declaration, name, place, friendOf } = fn;
  const hasDefaults = [...declaration.parameters, ...(declaration.templates?.[0]?.parameters ?? [])].some(
    (parameter) => parameter.default,
  );
  if (friendOf?.scope.templateDepth)
    throw new Refusal(`\`${name}\` exists only once \`${friendOf.name}\` is instantiated`, place);
  if (hasDefaults) throw new Refusal('a friend with default arguments cannot be declared again', place);
  if (/^\s*#|\/\//m.test(textAt(file, head)) || straysIn(file, head).length > 0)
    throw new Refusal(`a macro, directive or comment stands in the declaration of \`${name}\``, place);
}

/** A declaration that lookup finds would hide, or compete with, whatever the name means today. */
function requireNoRival(fn: FunctionEntity): void {
  const { model, file, name } = fn;
  const rivalled = referencesNamed(model, name).find(
    ({ targets: [target], scope, expression }) =>
      target &&
      target.kind !== 'external' &&
      target.kind !== 'local' &&
      !ownerOf(target) &&
      expression?.kind !== 'member' &&
      model.sees(scope.file, file),
  );
  if (rivalled) throw new Refusal(`declaring \`${name}\` could change what the name means here`, rivalled.place);
  const clash = declaredInNamespace(fn.scope.innermostNamespace, name).find(({ kind }) => kind !== 'function');
  if (clash) throw new Refusal(`\`${name}\` already names something else`, clash.place);
}

function editsFor(fn: FunctionEntity, keywordAt: number): Edit[] {
  const { model, file, declaration, name, place } = fn;
  const outer = outermostClass(fn);
  const head = { start: declaration.start, end: declaration.body?.start ?? declaration.end };
  requireRepeatable(fn, head);
  requireNoRival(fn);
  if (
    !outer ||
    outer.declaration.name?.qualifier ||
    outer.declaration.shared ||
    !holdsWhenever(file, declaration, outer.declaration)
  )
    throw new Refusal(`there is no place beside the class to declare \`${name}\``, place);

  const inHead = analysisOf(fn).references.filter((each) => each.form === 'name' && encloses(head, each.place));
  const members = inHead.flatMap(({ targets }) => targets).filter(ownerOf) as MemberEntity[];
  const hidden = members.find((member) =>
    [member, ...enclosingClasses(member)].some(({ access }) => access && access !== 'public'),
  );
  if (hidden) throw new Refusal(`its signature names the non-public \`${hidden.name}\``, hidden.place);
  const keyword = /^friend\s*/.exec(file.text.slice(keywordAt, head.end))?.[0] ?? 'friend';
  const text = editedText(file, head, [
    replace(file, { start: keywordAt, end: keywordAt + keyword.length }, ''),
    ...inHead.filter(({ targets }) => targets.some(ownerOf)).flatMap((reference) => requalify(reference, outer.scope)),
  ]);
  const lines = reindent(`${text.trimEnd()};`, indentAt(file, declaration.start), '').split(/\r\n?|\n/);

  const early = referencesNamed(model, name).find(
    (use) => use.place.path === file.path && encloses(outer.declaration, use.place),
  );
  if (!early) return [insertBelow(file, outer.declaration, lines)];
  if (members.length > 0)
    throw new Refusal(`the class calls \`${name}\`, whose signature needs the class first`, early.place);
  const isAnnounced = declaredInNamespace(outer.scope.innermostNamespace, outer.name).some((each) =>
    isDeclaredAbove(each, file, outer.declaration),
  );
  const namesClass = inHead.some(({ targets }) => targets.includes(outer));
  return [
    insertAbove(file, outer.declaration, namesClass && !isAnnounced ? [forwardDeclarationOf(outer), ...lines] : lines),
  ];
}

/** Lets ordinary lookup find a function that is defined in its friend declaration. It adds to the interface. */
export function declareAtNamespaceScope(fn: FunctionEntity, keywordAt: number): Action {
  return { title: declareAtNamespaceScopeTitle, safe: false, edits: () => editsFor(fn, keywordAt) };
}
