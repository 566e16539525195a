import { grantorsOf } from '../../../../usage/access/friendship';
import { needsOf } from '../../../../usage/access/needs';
import {
  analysisOf,
  classType,
  compareParameters,
  compareTypes,
  decayed,
  declarationsOf,
  declaredInNamespace,
  definitionsOf,
  describeType,
  displayName,
  freeOperatorsFor,
  isSameClass,
  isVirtual,
  overloadsIn,
  parameterTypesOf,
  unreadPartOf,
  unseenBaseOf,
  variantsOf,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
  type Type,
} from '../../../../semantics';
import { binarySymbolOf, takesOwnKind, takesStreamBackwards } from '../../../../usage/calls/operators';
import { hiddenMentionsIn } from '../../../../usage/doubt';
import { effectOn, effectThrough, onlyReads } from '../../../../usage/effects/effects';
import type { Edit } from '../../../../text/edit';
import { Refusal, type Action, type Refactoring } from '../../../../editing/action';
import { withComments } from '../../../../editing/comments';
import { textAt } from '../../../../editing/layout';
import { methodAt } from '../cursor';
import { implicitUsesIn, objectName, requireEditable, thisExpressionsIn } from '../explicit-object';
import { namesForObject } from '../object-names';
import { rewriteDeclarations } from './declarations';
import { checkRivals, rewriteUses, type Conversion } from './uses';

const id = 'convert-to-hidden-friend';
const title = 'Convert to hidden friend';

export function canBecomeFriend(fn: FunctionEntity): boolean {
  const { fromMacro, static: isStatic, parameters } = fn.declaration;
  return (
    !!binarySymbolOf(fn) &&
    fn.access === 'public' &&
    !fromMacro &&
    !isStatic &&
    !parameters[0]?.explicitObject &&
    !isVirtual(fn)
  );
}

/** Whether a member that lacks `const` could have had it. */
function couldBeConst(fn: FunctionEntity, cls: ClassEntity): boolean {
  const hasTwin = overloadsIn(cls, fn.name).some(
    (other) => other !== fn && compareParameters(fn, other) !== 'different',
  );
  if (hasTwin || fn.declaration.refQualifier) return false;
  return definitionsOf(fn).every((definition) => {
    const analysis = analysisOf(definition);
    return (
      thisExpressionsIn(definition).every((self) => onlyReads(effectThrough(analysis, self))) &&
      implicitUsesIn(definition).every(({ expression, targets, name }) =>
        targets[0]?.kind === 'function'
          ? overloadsIn(targets[0].owner ?? cls, name).every(({ declaration }) => declaration.const)
          : !!expression && onlyReads(effectOn(analysis, expression)),
      )
    );
  });
}

/** A use of something non-public in another specialisation of the template, which befriends only the members. */
function usesSibling({ namingClass, targets }: Reference, cls: ClassEntity): boolean {
  if (!namingClass || !isSameClass(namingClass.entity, cls)) return false;
  const isOwn = compareTypes(decayed(namingClass), classType(cls)) === 'same';
  return !isOwn && targets.some((target) => 'access' in target && !!target.access && target.access !== 'public');
}

function checkOperator(fn: FunctionEntity, cls: ClassEntity, swaps: boolean): void {
  const { name, declaration, place } = fn;
  const declarations = declarationsOf(fn);
  if (!declaration.deleted && !declarations.some((each) => each.declaration.body ?? each.declaration.defaulted))
    throw new Refusal(`\`${name}\` has no definition in the workspace`, place);
  const base = unseenBaseOf(cls);
  if (base)
    throw new Refusal(
      `\`${name}\` may override or use a member of \`${describeType(base.type)}\`, which was not found`,
      place,
    );
  const unread = unreadPartOf(cls);
  if (unread) throw new Refusal(`not all members of \`${displayName(cls)}\` could be read`, unread);
  const twin = variantsOf(cls).find((other) => other !== cls && (swaps || declarations.length > 1));
  if (twin) throw new Refusal(`\`${displayName(cls)}\` has another definition or a specialisation`, twin.place);
  for (const each of declarations) requireEditable(each, cls, each === fn);

  // Only members share the rights of their class: a friend of a friend is a stranger.
  for (const grantor of grantorsOf(fn).filter((each) => each !== cls)) {
    const { uses, doubts } = needsOf(grantor, declarations);
    const need = uses[0]?.reference.place ?? doubts[0]?.place;
    if (need) throw new Refusal(`as a friend, \`${name}\` would lose its access to \`${displayName(grantor)}\``, need);
  }
  const sibling = declarations.flatMap((each) => analysisOf(each).references).find((use) => usesSibling(use, cls));
  if (sibling)
    throw new Refusal(
      `as a friend, \`${name}\` would lose its access to other specialisations of \`${cls.name}\``,
      sibling.place,
    );
  const [operand = classType(cls)] = parameterTypesOf(fn);
  const operands: Type[] = swaps ? [operand, classType(cls)] : [classType(cls), operand];
  const namesakes = [
    ...freeOperatorsFor(name, operands, fn.scope),
    ...declaredInNamespace(cls.scope.innermostNamespace, name),
  ];
  const isSame = (type: Type, wanted: Type | undefined): boolean =>
    type.kind === 'class' && wanted?.kind === 'class'
      ? isSameClass(type.entity, wanted.entity)
      : !!wanted && type.kind === wanted.kind && compareTypes(decayed(type), decayed(wanted)) !== 'different';
  const rival = namesakes.find(
    (other) =>
      other.kind === 'function' &&
      other.declaration.parameters.length === 2 &&
      parameterTypesOf(other).every((type, at) => isSame(type, operands[at])),
  );
  if (rival) throw new Refusal(`a non-member \`${name}\` already takes these operands`, rival.place);
}

/** A name that suits the other operand's: `lhs` beside `rhs`, `a` beside `b`. */
function namesForLeft(fn: FunctionEntity, cls: ClassEntity): string[] {
  const [definition = fn] = definitionsOf(fn);
  const right = definition.declaration.parameters[0]?.name?.text ?? '';
  const pairs: Record<string, string> = {
    b: 'a',
    y: 'x',
    r: 'l',
    right: 'left',
    RHS: 'LHS',
    Rhs: 'Lhs',
    second: 'first',
  };
  if (Object.hasOwn(pairs, right)) return [pairs[right] ?? 'lhs', 'lhs', 'self'];
  return takesOwnKind(fn) || right === 'rhs' ? ['lhs', 'self'] : namesForObject(cls);
}

/** `other` no longer says which operand it is. It stays where a comment or a macro knows it by that name. */
function mayBecomeRhs(fn: FunctionEntity, cls: ClassEntity): boolean {
  const declarations = declarationsOf(fn);
  const isRenamable = (each: FunctionEntity): boolean => {
    const { file, declaration } = each;
    const {
      locals: [operand],
      references,
    } = analysisOf(each);
    if (!operand?.name) return true;
    const uses = references.filter(({ targets }) => targets.includes(operand));
    const spellings = textAt(file, withComments(file, declaration))
      .split(/\W+/)
      .filter((word) => word === operand.name);
    return (
      /^(other|that)$/.test(operand.name) &&
      spellings.length === uses.length + 1 &&
      !uses.some(({ inMacro }) => inMacro) &&
      !hiddenMentionsIn(each).of(operand.name)
    );
  };
  return declarations.every(isRenamable) && objectName(declarations, cls, ['rhs']) === 'rhs';
}

function conversionEdits(fn: FunctionEntity, cls: ClassEntity): Edit[] {
  const swaps = takesStreamBackwards(fn);
  checkOperator(fn, cls, swaps);
  const isConst = !!fn.declaration.const || couldBeConst(fn, cls);
  const self = objectName(declarationsOf(fn), cls, namesForLeft(fn, cls));
  const conversion: Conversion = {
    fn,
    cls,
    symbol: binarySymbolOf(fn) ?? '',
    swaps,
    needsLvalue: !isConst && !fn.declaration.refQualifier,
    self,
    right: self === 'lhs' && mayBecomeRhs(fn, cls) ? 'rhs' : undefined,
  };
  checkRivals(conversion);
  return [...rewriteDeclarations(conversion, isConst), ...rewriteUses(conversion)];
}

export function convertToHiddenFriend(fn: FunctionEntity, cls: ClassEntity): Action {
  return { title, safe: false, refactoring: id, edits: () => conversionEdits(fn, cls) };
}

export const hiddenFriendRefactoring: Refactoring = {
  id,
  family: 'rewrite',
  title,
  at(model, file, offset) {
    const fn = methodAt(model, file, offset);
    return fn?.owner && canBecomeFriend(fn) ? [convertToHiddenFriend(fn, fn.owner)] : [];
  },
};
