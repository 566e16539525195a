// A member function can be befriended only once its class is complete. This brings that class above the grantor.

import {
  analysisOf,
  basesOf,
  declaredInNamespace,
  displayName,
  entitiesIn,
  holdsWhenever,
  isTemplated,
  namespaceOf,
  partsOfClass,
  returnTypeOf,
  someComponent,
  typeOfVariable,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type MemberEntity,
  type Reference,
  type Type,
} from '../../../semantics';
import type { Edit } from '../../../text/edit';
import { encloses, overlaps } from '../../../text/span';
import { Refusal } from '../../../editing/action';
import { withComments } from '../../../editing/comments';
import { forwardDeclarationOf, includeHeader, isDeclaredAbove } from '../../../editing/includes';
import { insertAbove, outermostClass } from '../../../editing/insertion';
import { removeCode } from '../../../editing/removal';
import { linesOf } from '../../../editing/sections';

/** Whether a declaration needs more of a class than its name. */
function needsWhole(part: DeclaredEntity, cls: ClassEntity): boolean {
  const isIt = (type: Type): boolean => type.kind === 'class' && type.entity === cls;
  const holdsIt = (type: Type): boolean => !type.reference && type.kind !== 'pointer' && someComponent(type, isIt);
  if (part.kind === 'class') return basesOf(part).some(({ type }) => holdsIt(type));
  if (part.kind === 'variable' && holdsIt(typeOfVariable(part))) return true;
  const { expressions, locals, body } = analysisOf(part);
  const isUsed = [...expressions.values()].some(
    ({ type, parent }) => someComponent(type, isIt) && (!!parent || !part.owner || holdsIt(type)),
  );
  const returnsIt = part.kind === 'function' && !!body && holdsIt(returnTypeOf(part));
  return isUsed || returnsIt || (!!body && locals.some(({ type }) => holdsIt(type)));
}

function moveAbove(client: ClassEntity, grantor: ClassEntity): Edit[] | undefined {
  const { file, declaration, model } = client;
  const passed = { start: grantor.declaration.start, end: declaration.start };
  const isPlain = client.scope.block === grantor.scope.block && !declaration.shared && !declaration.name?.qualifier;
  const { macros, includes, branches } = file.summary;
  const passesDirective = [...macros, ...includes].some((each) => overlaps(each, { ...passed, end: declaration.end }));
  const passesUsing = entitiesIn(model, file).some(
    (each) => each.kind === 'using' && !each.owner && encloses(passed, each.declaration),
  );
  if (
    !isPlain ||
    passesDirective ||
    passesUsing ||
    branches.some(({ start }) => passed.start < start && start < passed.end)
  )
    return undefined;
  const parts = partsOfClass(client).filter((part) => part.file === file && encloses(declaration, part.declaration));
  const isPassed = ({ targets, isQualifier }: Reference): boolean =>
    targets.some(
      (each) =>
        'file' in each && each.file === file && encloses(passed, each.place) && (each !== grantor || isQualifier),
    );
  if (parts.some((part) => needsWhole(part, grantor) || analysisOf(part).references.some(isPassed))) return undefined;
  const isAnnounced = declaredInNamespace(namespaceOf(grantor), grantor.name).some((each) =>
    isDeclaredAbove(each, file, grantor.declaration),
  );
  const lines = [...(isAnnounced ? [] : [forwardDeclarationOf(grantor), '']), ...linesOf(file, declaration)];
  const whole = { start: withComments(file, declaration).start, end: declaration.end };
  return [insertAbove(file, grantor.declaration, lines), ...removeCode(file, [whole])];
}

/** Whether a header declares, or includes, all that it names. One that does not counts on its place among others. */
function isSelfContained({ model, file }: ClassEntity): boolean {
  const isSeen = (each: MemberEntity): boolean => model.sees(file, each.file);
  return entitiesIn(model, file).every((entity) =>
    analysisOf(entity).references.every(({ form, syntax, targets: [target] }) => {
      if (
        form !== 'name' ||
        !syntax ||
        !target ||
        !('declaration' in target) ||
        target.kind === 'local' ||
        target.kind === 'template-parameter'
      )
        return true;
      return isSeen(target) || (!target.owner && declaredInNamespace(namespaceOf(target), target.name).some(isSeen));
    }),
  );
}

/** Includes the client's header, or moves its definition up. Neither is done unasked. */
export function completeClient(client: ClassEntity, friend: FriendEntity, inBatch?: boolean): Edit[] {
  const { model, file, place } = friend;
  const [outer, grantor] = [outermostClass(client) ?? client, outermostClass(friend) ?? friend.owner];
  if (isDeclaredAbove(client, file, friend.declaration)) return [];
  const refuse = (cause: string): never => {
    throw new Refusal(`\`${displayName(client)}\` is not complete at the friend declaration${cause}`, place);
  };
  if (inBatch || outer === grantor || outer.owner || isTemplated(outer)) return refuse('');
  if (outer.file === file) return moveAbove(outer, grantor) ?? refuse(`, and cannot stand above \`${grantor.name}\``);
  if (!outer.file.isHeader) return refuse(', and is defined in no header');
  if (model.sees(outer.file, file) || !isSelfContained(outer)) return refuse(', and its header needs this one');
  const isAlways = holdsWhenever(outer.file, outer.declaration, { start: 0, end: 0 });
  return (isAlways && includeHeader(model, file, outer.file, grantor.declaration)) || refuse('');
}
