import {
  ancestorsOf,
  basesOf,
  descendantsOf,
  isOrDerivesFrom,
  libraryMemberKind,
  lookupUnqualified,
  membersOf,
  memberTableOf,
  partsOfClass,
  scopeInside,
  type ClassEntity,
  type DeclaredEntity,
  type MemberEntity,
  type Reference,
  type Scope,
} from '../semantics';
import { someNode } from '../summary/nodes';
import { hiddenMentionsIn, straysIn } from '../usage/doubt';
import { referencesNamed } from '../usage/usages';

function standsIn(start: Scope, cls: ClassEntity): boolean {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent)
    if (scope.class && isOrDerivesFrom(scope.class, cls)) return true;
  return false;
}

/**
 * Whether a new member of this name would clash, be hidden, or capture a name that means something else today.
 * `leaving` is a member that gives up the name.
 */
export function isTakenIn(cls: ClassEntity, name: string, leaving?: MemberEntity): boolean {
  const family = [cls, ...descendantsOf(cls)];
  const declares = (each: ClassEntity): boolean =>
    each.name === name ||
    memberTableOf(each)
      .get(name)
      .some((member) => member !== leaving) ||
    lookupUnqualified(name, scopeInside(each)).entities[0]?.kind === 'template-parameter' ||
    basesOf(each).some(({ type }) => libraryMemberKind(type, name));
  const wouldBeCaptured = ({ syntax, expression, targets, scope, object, namingClass }: Reference): boolean => {
    if (leaving && targets.includes(leaving)) return false;
    const receiver = namingClass ?? object;
    if (receiver?.kind === 'class' && isOrDerivesFrom(receiver.entity, cls)) return true;
    return !syntax?.qualifier && expression?.kind !== 'member' && targets[0]?.kind !== 'local' && standsIn(scope, cls);
  };
  return (
    [...family, ...family.flatMap(ancestorsOf)].some(declares) ||
    referencesNamed(cls.model, name).some(wouldBeCaptured) ||
    family.flatMap(partsOfClass).some((part) => hiddenMentionsIn(part).of(name))
  );
}

/** The identifiers of a declaration, and its `this`, outside function bodies, which see the whole of their class. */
export function namesInHead(entity: DeclaredEntity): Set<string> {
  const { file, declaration } = entity.kind === 'friend' ? (entity.function ?? entity) : entity;
  const body = declaration.kind === 'function' ? declaration.body : undefined;
  const strays = straysIn(file, { start: declaration.start, end: body?.start ?? declaration.end });
  const names = new Set(strays.map(({ word }) => word));
  someNode(declaration.kind === 'function' ? { ...declaration, body: undefined } : declaration, (node) => {
    if (node.kind === 'this') names.add('this');
    else if (!node.kind && node.text) names.add(node.text);
    return false;
  });
  if (entity.kind === 'class') for (const member of membersOf(entity)) namesInHead(member).forEach((n) => names.add(n));
  return names;
}
