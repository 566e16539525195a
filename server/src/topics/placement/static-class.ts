import { isQualifierStray, straysIn, straysNamed, type Doubt } from '../../usage/doubt';
import type { Node } from '../../summary/nodes';
import { entitiesMentioning, mayHold } from '../../usage/mentions';
import { unpackBody } from '../../summary/bodies';
import { encloses } from '../../text/span';
import { friendDeclarationsFor } from '../../usage/access/friendship';
import {
  analysisOf,
  declarationsOf,
  declaredNear,
  filesMentioningNear,
  friendsOf,
  isConstructor,
  isDestructor,
  isForbidden,
  isInstanceMember,
  isOperator,
  isTemplated,
  isVirtual,
  membersOf,
  methodsOf,
  namespaceOf,
  unreadPartOf,
  variantsOf,
  type ClassEntity,
  type FunctionEntity,
  type MemberEntity,
  type Reference,
} from '../../semantics';
import { macroMentionsOf } from '../../usage/calls/macro-arguments';
import { WordPlace } from '../../index/keys';
import { isSameEntity } from '../../usage/usages';

/** A constructor, destructor or assignment that is there only to keep anyone from making an object. */
export function preventsObjects(member: MemberEntity): boolean {
  if (member.kind !== 'function' || !(isConstructor(member) || isDestructor(member) || member.name === 'operator='))
    return false;
  const doesNothing = declarationsOf(member).every(({ declaration, file }) => {
    if (!declaration.body) return true;
    const { initializers, block } = unpackBody(declaration.body);
    return initializers.length + block.statements.length + straysIn(file, declaration.body).length === 0;
  });
  return isForbidden(member) || (member.access === 'private' && doesNothing && !isVirtual(member));
}

export function staticFunctionsOf(cls: ClassEntity): FunctionEntity[] {
  return methodsOf(cls).filter((fn) => fn.declaration.static && !isOperator(fn));
}

/** Whether a class at namespace scope is, by its own definition, nothing but a scope for static members. */
export function isOnlyScope(cls: ClassEntity): boolean {
  const { body, bases, templates, key, name, fromMacro, shared } = cls.declaration;
  if (!body || !name || name.qualifier || bases.length > 0 || templates || key === 'union' || fromMacro || shared)
    return false;
  if (cls.owner || isTemplated(cls) || staticFunctionsOf(cls).length === 0) return false;
  const needsClass = (member: MemberEntity): boolean =>
    (isInstanceMember(member) || isOperator(member) || member.access === 'protected') && !preventsObjects(member);
  return !membersOf(cls).some(needsClass) && friendsOf(cls).length === 0 && !unreadPartOf(cls);
}

/** The first place that may need the class as a type: anything but its name before `::`. */
export function useAsTypeOf(cls: ClassEntity): Doubt | undefined {
  const { model, name } = cls;
  const [friend] = [cls, ...methodsOf(cls)].flatMap(friendDeclarationsFor);
  if (friend) return { reason: `\`${name}\` is a friend of \`${friend.owner.name}\``, place: friend.place };
  const other = variantsOf(cls)[1] ?? declaredNear(cls.file, namespaceOf(cls), name).find((each) => each !== cls);
  if (other) return { reason: `\`${name}\` is declared here as well`, place: other.place };
  const skipped = model.skippedFileMentioning(name);
  if (skipped) return { reason: `a skipped file may use \`${name}\``, place: { path: skipped, start: 0, end: 0 } };

  const guards = membersOf(cls)
    .filter(preventsObjects)
    .flatMap((member) => (member.kind === 'function' ? declarationsOf(member) : []));
  const isInGuard = (place: Doubt['place']): boolean =>
    guards.some(({ file, declaration }) => file.path === place.path && encloses(declaration, place));
  const endsInName = (node: Node): boolean =>
    ('name' in node && node.name?.text === name) ||
    (node.kind === 'using' && node.target.text === name) ||
    (node.kind === 'member-pointer' && node.owner.text === name);
  const isUseAsType = ({ form, name: used, isQualifier, targets, resolved, place, expression }: Reference): boolean =>
    form === 'name' &&
    used === name &&
    !isQualifier &&
    expression?.kind !== 'member' &&
    !isInGuard(place) &&
    (targets.some((target) => isSameEntity(target, cls)) || (!resolved && targets[0]?.kind === 'external'));
  for (const file of filesMentioningNear(cls, name)) {
    for (const entity of entitiesMentioning(model, file, name)) {
      if (!mayHold(entity, endsInName)) continue;
      const use = analysisOf(entity).references.find(isUseAsType);
      if (use) return { reason: `\`${name}\` is used as a type`, place: use.place };
    }
  }
  const stray = model
    .filesMentioning(name, WordPlace.stray)
    .flatMap((file) =>
      straysNamed(file, name).filter((place) => !isInGuard(place) && !isQualifierStray(file, place)),
    )[0];
  if (stray) return { reason: `\`${name}\` appears in code that could not be analysed`, place: stray };
  const mention = macroMentionsOf(model, name).find(({ after, pieces }) => after !== '::' && pieces.length === 0);
  return mention && { reason: `the macro \`${mention.macro}\` may use \`${name}\` as a type`, place: mention.place };
}
