import { encloses } from '../../text/span';
import { friendDeclarationsFor } from '../../usage/access/friendship';
import {
  analysisOf,
  classesIn,
  declarationsOf,
  declaredInNamespace,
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
import { straysNamed, type Doubt } from '../../usage/doubt';
import { WordPlace } from '../../index/keys';
import { entitiesMentioning } from '../../usage/mentions';
import { isSameEntity } from '../../usage/usages';

/** A constructor, destructor or assignment that is there only to keep anyone from making an object. */
export function preventsObjects(member: MemberEntity): boolean {
  if (member.kind !== 'function' || !(isConstructor(member) || isDestructor(member) || member.name === 'operator='))
    return false;
  const doesNothing = declarationsOf(member).every(
    ({ declaration: { body }, file }) => !body || /^\{\s*\}$/.test(file.text.slice(body.start, body.end)),
  );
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
  const other = variantsOf(cls)[1] ?? declaredInNamespace(namespaceOf(cls), name).find((each) => each !== cls);
  if (other) return { reason: `\`${name}\` is declared here as well`, place: other.place };
  const skipped = model.skippedFileMentioning(name);
  if (skipped) return { reason: `a skipped file may use \`${name}\``, place: { path: skipped, start: 0, end: 0 } };

  const guards = membersOf(cls)
    .filter(preventsObjects)
    .flatMap((member) => (member.kind === 'function' ? declarationsOf(member) : []));
  const isInGuard = (place: Doubt['place']): boolean =>
    guards.some(({ file, declaration }) => file.path === place.path && encloses(declaration, place));
  const bare = new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$]|\\s*::)`);
  const isUseAsType = ({ form, name: used, isQualifier, targets, resolved, place, expression }: Reference): boolean =>
    form === 'name' &&
    used === name &&
    !isQualifier &&
    expression?.kind !== 'member' &&
    !isInGuard(place) &&
    (targets.some((target) => isSameEntity(target, cls)) || (!resolved && targets[0]?.kind === 'external'));
  for (const file of model.filesMentioning(name)) {
    for (const entity of bare.test(file.text) ? entitiesMentioning(model, file, name) : []) {
      if (!bare.test(file.text.slice(entity.declaration.start, entity.declaration.end))) continue;
      const use = analysisOf(entity).references.find(isUseAsType);
      if (use) return { reason: `\`${name}\` is used as a type`, place: use.place };
    }
  }
  const stray = model
    .filesMentioning(name, WordPlace.stray)
    .flatMap((file) =>
      straysNamed(file, name).filter(
        (place) => !isInGuard(place) && !/^\s*::/.test(file.text.slice(place.end, place.end + 20)),
      ),
    )[0];
  if (stray) return { reason: `\`${name}\` appears in code that could not be analysed`, place: stray };
  const mention = macroMentionsOf(model, name).find(({ after, pieces }) => after !== '::' && pieces.length === 0);
  return mention && { reason: `the macro \`${mention.macro}\` may use \`${name}\` as a type`, place: mention.place };
}

/** Whether a class is made to be a template argument: it says so, or a neighbour offers the same functions. */
export function isPolicy(cls: ClassEntity): boolean {
  const names = new Set(staticFunctionsOf(cls).map(({ name }) => name));
  const isInterchangeable = (other: ClassEntity): boolean => {
    const offered = new Set(staticFunctionsOf(other).map(({ name }) => name));
    return (
      other !== cls && offered.size > 1 && offered.size === names.size && [...offered].every((name) => names.has(name))
    );
  };
  return /(traits?|policy)$/i.test(cls.name) || classesIn(cls.model, cls.file).some(isInterchangeable);
}
