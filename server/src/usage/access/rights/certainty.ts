import type { Expression } from '../../../summary/expressions';
import { encloses, overlaps } from '../../../text/span';
import {
  analysisOf,
  ancestorsOf,
  basesOf,
  branchesAround,
  cached,
  cachedIn,
  definitionsOfMacro,
  filesDefiningMacro,
  friendsOf,
  holdsWhenever,
  isDeduced,
  isKnownMacro,
  isMacroName,
  isOrDerivesFrom,
  isTemplated,
  membersOf,
  reachOfMacro,
  twinsOf,
  unreadPartOf,
  type ClassEntity,
  type Entity,
  type MemberEntity,
  type Model,
  type Reference,
  type Scope,
} from '../../../semantics';
import { damageIn, hiddenMentionsIn, straysIn } from '../../doubt';
import type { SourceFile } from '../../../index/source-file';
import { targetOfFriend } from '../friend-targets';

// Everything that can make an access legal behind the model's back.

const accessWords = ['friend', 'public', 'protected', 'private'];
const mostAncestors = 40;

/** `#define private public` and its like, in a file that this one includes or is included by. */
export const redefinesAccess = cachedIn((model, file: SourceFile) =>
  [...accessWords, 'class']
    .flatMap((keyword) => filesDefiningMacro(model, keyword))
    .some((definer) => model.sees(file, definer) || model.sees(definer, file)),
);

function mayGrantAccess(model: Model, macro: string): boolean {
  if (!isKnownMacro(model, macro)) return isMacroName(model, macro);
  const { words } = reachOfMacro(model, macro);
  return accessWords.some((keyword) => words.has(keyword));
}

/** Whether a macro that was masked, or expanded in one of several ways, may declare a friend or change the access. */
export const mayHideFriends = cached((cls: ClassEntity): boolean => {
  const { model, file, declaration } = cls;
  if (!declaration.body || unreadPartOf(cls) || twinsOf(cls).length > 0) return true;
  const members = membersOf(cls);
  // What follows a member's name is an attribute or part of a body.
  const tails = members
    .filter(({ kind, name }) => name !== '' && kind !== 'friend')
    .map(({ place, declaration: { end } }) => ({ start: place.start, end }));
  const isLeading = straysIn(file, declaration.body).some(
    ({ word, place }) => mayGrantAccess(model, word) && !tails.some((tail) => encloses(tail, place)),
  );
  const varies = ({ kind, name }: MemberEntity): boolean =>
    kind === 'other' &&
    isKnownMacro(model, name) &&
    mayGrantAccess(model, name) &&
    new Set(definitionsOfMacro(model, name).map(({ body }) => body.match(/\bfriend\b[^;]*/g)?.join())).size > 1;
  return isLeading || members.some(varies);
});

/** Whether a member has its access in every build. */
export function hasFixedAccess(member: MemberEntity): boolean {
  const { owner, declaration, file, model, name } = member;
  if (!owner || declaration.fromMacro || owner.declaration.fromMacro || isKnownMacro(model, name)) return false;
  const label = owner.declaration.labels.findLast(({ start }) => start < declaration.start);
  if (!label || file !== owner.file) return true;
  return !label.fromMacro && holdsWhenever(file, label, declaration);
}

/** Whether the class's bases are the same in every build, and few enough and acyclic enough to search. */
export const hasPlainAncestry = cached((cls: ClassEntity): boolean => {
  const family = [cls, ...ancestorsOf(cls)];
  const isPlain = (each: ClassEntity): boolean => {
    const { start, body, fromMacro } = each.declaration;
    const head = { start, end: body?.start ?? start };
    const bases = basesOf(each);
    const clause = { start: each.place.end, end: head.end };
    if (bases.length === 0) return straysIn(each.file, clause).length === 0;
    return (
      !fromMacro &&
      straysIn(each.file, clause).length === 0 &&
      each.file.summary.branches.every((branch) => !overlaps(branch, head) || encloses(branch, head)) &&
      !bases.some(({ entity }) => entity && isOrDerivesFrom(entity, each))
    );
  };
  return family.length <= mostAncestors && family.every(isPlain);
});

function rootNameOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'name') return expression.name.text;
  if (expression?.kind === 'member' || expression?.kind === 'subscript') return rootNameOf(expression.object);
  return expression?.kind === 'call' ? rootNameOf(expression.callee) : undefined;
}

function isOpen(scope: Scope | undefined): boolean {
  return !!scope && (!!scope.open || isOpen(scope.parent));
}

/** Instantiating a function leaves out its discarded branches and its generic lambdas. */
function mayStayUninstantiated({ within, place, scope }: Reference): boolean {
  return [...analysisOf(within).expressions].some(([expression, { statement }]) => {
    if (statement?.kind === 'if' && statement.constexpr && encloses(statement, place)) return scope.templateDepth > 0;
    if (expression.kind !== 'lambda' || !encloses(expression, place)) return false;
    return !!expression.template || expression.parameters.some(({ type }) => isDeduced(type));
  });
}

/** Whether a variable or function that gives the receiver its type may be another in another build. */
function restsOnABranch(reference: Reference): boolean {
  const { within, expression, place } = reference;
  const isConditional = (target: Entity): boolean =>
    (target.kind === 'local' || target.kind === 'variable' || target.kind === 'function') &&
    target.file.summary.branches.some(
      (branch) => encloses(branch, target.declaration) && !(target.file === within.file && encloses(branch, place)),
    );
  return analysisOf(within).references.some(
    (inner) =>
      inner !== reference && !!expression && encloses(expression, inner.place) && inner.targets.some(isConditional),
  );
}

/** Whether the compiler surely checks this use, and reads it as the model does. */
export function isSurelyChecked(reference: Reference, member: MemberEntity): boolean {
  const { within, place, scope, expression } = reference;
  const { model, file, declaration } = within;
  if (reference.unevaluated || reference.inMacro || isOpen(scope)) return false;
  if (damageIn(file, declaration) || !model.sees(file, member.file)) return false;
  const isShared = (branch: { start: number; end: number }): boolean =>
    member.file === file && encloses(branch, member.declaration);
  if (!branchesAround(file, place).every(isShared)) return false;
  // The head of a template is where substitution may fail, and a specialisation's arguments are not checked.
  const body = declaration.kind === 'function' ? declaration.body : undefined;
  const isPlainSignature =
    body &&
    !!declaration.templates?.at(-1)?.parameters[0] &&
    place.start > (declaration.templates.at(-1)?.end ?? 0) &&
    !isTemplated(member);
  if (declaration.templates && !(body && encloses(body, place)) && !isPlainSignature) return false;
  if (mayStayUninstantiated(reference) || restsOnABranch(reference)) return false;
  // A macro may declare the variable, and a friend class may be opened by one.
  const root = rootNameOf(expression);
  if (root && (isKnownMacro(model, root) || hiddenMentionsIn(within).of(root))) return false;
  return !(member.owner ? friendsOf(member.owner) : []).some(
    (friend) => file.summary.strays.words.includes(friend.name) && targetOfFriend(friend).status !== 'defined',
  );
}
