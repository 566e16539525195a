import { hiddenMentionsIn, straysIn } from '../../usage/doubt';
import { someNode } from '../../summary/nodes';
import { entitiesMentioning, mayMention } from '../../usage/mentions';
import type { Expression, ExpressionOf } from '../../summary/expressions';
import { overlaps } from '../../text/span';
import {
  acceptsArity,
  analysisOf,
  ancestorsOf,
  anyField,
  cached,
  constructorsOf,
  declarationsOf,
  definitionsOf,
  isConstructor,
  isDestructor,
  isOperator,
  isSameClass,
  isTemplated,
  isVirtual,
  lacksDefinition,
  lookupMember,
  membersOf,
  memberTableOf,
  methodsOf,
  outOfLineMembersOf,
  overloadsIn,
  ownerOf,
  referenceIn,
  standardNameOf,
  typeIn,
  typeOfVariable,
  unseenBaseOf,
  type Analysis,
  type ClassEntity,
  type DeclaredEntity,
  type FunctionEntity,
  type Reference,
  type VariableEntity,
} from '../../semantics';
import { blindSpotsFor } from '../../usage/usages';
import { initialisesPurely, isInert, isPure } from '../../usage/effects/inert';
import { filesMentioningBoth, insidersOf } from '../../usage/effects/insiders';
import { isLayoutRelied } from './layout';
import { plainlyUses } from '../../usage/access/plain-use';

export type PrivateMember = FunctionEntity | VariableEntity;

const fillerName =
  /^[_\d]*$|(^|[_\d])(pad|padding|reserved|dummy|filler|align|aligner)(?![a-z])|Pad(ding)?(?![a-z])|Reserved|Dummy/;
const coroutineHook = /^(await_\w+|(return|yield)_\w+|(initial|final)_suspend|unhandled_exception)$/;

/** Whether the language may call it without spelling it: in a coroutine, a range-for or a structured binding. */
function mayBeCalledImplicitly(fn: FunctionEntity, cls: ClassEntity): boolean {
  if (fn.name === 'get') return !!fn.declaration.templates;
  const isRange = ['begin', 'end'].every((name) => lookupMember(cls, name).entities.length > 0);
  return coroutineHook.test(fn.name) || (/^(begin|end)$/.test(fn.name) && isRange);
}

/** A function that is there to hide an inherited one does no work on its own class's members. */
function mayHideOnPurpose(fn: FunctionEntity, cls: ClassEntity): boolean {
  const holders = ancestorsOf(cls).filter((ancestor) => memberTableOf(ancestor).has(fn.name));
  if (holders.length === 0) return false;
  const mayBeHook = (holder: ClassEntity): boolean =>
    isTemplated(holder) || overloadsIn(holder, fn.name).some(isVirtual);
  const worksOnClass = (definition: FunctionEntity): boolean =>
    analysisOf(definition).references.some(({ targets }) =>
      targets.some((target) => target !== fn && ownerOf(target) === cls),
    );
  return holders.some(mayBeHook) || !definitionsOf(fn).some(worksOnClass);
}

function isRemovableFunction(fn: FunctionEntity, cls: ClassEntity): boolean {
  const { qt, deleted } = fn.declaration;
  if (qt || deleted || isDestructor(fn) || mayBeCalledImplicitly(fn, cls) || unseenBaseOf(cls) || isVirtual(fn))
    return false;
  // It may be there to catch calls that a public overload should not take.
  return overloadsIn(cls, fn.name).every(({ access }) => access === 'private') && !mayHideOnPurpose(fn, cls);
}

function isRemovableField(field: VariableEntity, cls: ClassEntity): boolean {
  const { declaration, name } = field;
  if (cls.declaration.key === 'union' || !cls.declaration.members.includes(declaration)) return false;
  const isSpecial =
    declaration.threadLocal ??
    declaration.aligned ??
    someNode(declaration, (node) => 'volatile' in node && !!node.volatile);
  const isMereSize = declaration.type.kind === 'array' && methodsOf(cls).length === 0;
  return !declaration.bitWidth && !isSpecial && !isMereSize && !fillerName.test(name) && isInert(typeOfVariable(field));
}

/** The declarations and definitions of the member itself. */
export function ownPartsOf(member: PrivateMember): DeclaredEntity[] {
  if (member.kind === 'function') return declarationsOf(member);
  const outside = member.owner && member.declaration.static ? outOfLineMembersOf(member.owner) : [];
  return [member, ...outside.filter(({ kind, name }) => kind === 'variable' && name === member.name)];
}

/** `std::move(x)`, with no other use of `x`: one may have kept a pointer into what the field now owns. */
function isSoleMove(analysis: Analysis, call: ExpressionOf<'call'>): boolean {
  const [moved] = call.args.items;
  const [source] = (moved && referenceIn(analysis, moved)?.targets) ?? [];
  return (
    standardNameOf(referenceIn(analysis, call)?.targets ?? []) === 'move' &&
    source?.kind === 'local' &&
    analysis.references.filter(({ targets }) => targets.includes(source)).length === 1
  );
}

function isIdleInitializer({ within, syntax }: Reference): boolean {
  const analysis = analysisOf(within);
  const initializer = analysis.body?.initializers.find(({ name }) => name === syntax);
  const isIdle = (value: Expression): boolean => {
    const passesOn = value.kind === 'construct' || (value.kind === 'call' && isSoleMove(analysis, value));
    return isInert(typeIn(analysis, value)) && (passesOn ? value.args.items.every(isIdle) : isPure(analysis, value));
  };
  return !!initializer?.args.items.every(isIdle);
}

function mayUse(reference: Reference, member: PrivateMember, cls: ClassEntity): boolean {
  const { name, targets, resolved, call } = reference;
  if (name === anyField) return member.kind === 'variable';
  if (name !== member.name) return false;
  if (!resolved) return true;
  if (!targets.some((target) => isSameClass(ownerOf(target) ?? cls, cls) && ownerOf(target))) return false;
  // An overload is dropped by types that may be misjudged, but surely by the number of arguments.
  if (member.kind === 'function') return !call || targets.includes(member) || acceptsArity(member, call.items.length);
  return !isIdleInitializer(reference);
}

/** A macro that the workspace does not define may name a member by convention, as Qt's `Q_D` names `d_ptr`. */
const usesUnknownMacros = cached((cls: ClassEntity) =>
  insidersOf(cls).parts.some((part) => {
    const body = part.kind === 'function' ? part.declaration.body : undefined;
    return body && hiddenMentionsIn(part).unknownMacros.some(({ place }) => overlaps(place, body));
  }),
);

function comparesAllFields(part: DeclaredEntity): boolean {
  const fn = part.kind === 'friend' ? part.function : part;
  return fn?.kind === 'function' && !!fn.declaration.defaulted && /^operator(==|<=>)$/.test(fn.name);
}

/** Explicit instantiations and detection traits name private members from outside. */
function isNamedOutside(member: PrivateMember, cls: ClassEntity, inside: ReadonlySet<DeclaredEntity>): boolean {
  const files = filesMentioningBoth(cls, member.name);
  const isHidden = blindSpotsFor(member).some(({ place }) => {
    const file = cls.model.file(place.path);
    return !file || files.includes(file);
  });
  return (
    isHidden ||
    files
      .flatMap((file) => entitiesMentioning(cls.model, file, member.name))
      .filter((entity) => !inside.has(entity))
      .some((entity) => analysisOf(entity).references.some(({ targets }) => targets.includes(member)))
  );
}

/** By the keyword, or by a macro that is named after it. */
function assertsStatically({ file, declaration }: FunctionEntity): boolean {
  const macro = /static_assert/i;
  return (
    someNode(declaration, (node) =>
      node.kind === 'other' ? !!node.staticAssert : !node.kind && macro.test(node.text ?? ''),
    ) || straysIn(file, declaration).some(({ word }) => macro.test(word))
  );
}

function existsForItsEffect(member: PrivateMember, cls: ClassEntity): boolean {
  if (member.kind === 'function') return definitionsOf(member).some(assertsStatically);
  const own = ownPartsOf(member);
  if (!own.every(initialisesPurely)) return true;
  // A constant computed from types may be there to instantiate or check them.
  const probesTypes = (part: DeclaredEntity): boolean =>
    [...analysisOf(part).expressions.keys()].some(
      (each) => each.kind === 'unevaluated' || (each.kind === 'name' && each.name.qualifier?.args),
    );
  if (member.declaration.static) return own.some(probesTypes);
  const isInitialisedBehindMacro = constructorsOf(cls).some(
    ({ declaration }) => declaration.fromMacro && declaration.body,
  );
  return isInitialisedBehindMacro || insidersOf(cls).parts.some(comparesAllFields) || isLayoutRelied(cls);
}

function isUnused(member: PrivateMember, cls: ClassEntity): boolean {
  const { parts } = insidersOf(cls);
  const own = ownPartsOf(member);
  const others = parts.filter((part) => !own.includes(part));
  const uses = (part: DeclaredEntity): boolean => analysisOf(part).references.some((each) => mayUse(each, member, cls));
  if (!(member.kind === 'function' ? isRemovableFunction(member, cls) : isRemovableField(member, cls))) return false;
  if (others.some((part) => mayMention(part, member.name) && uses(part))) return false;
  const isMarked = own.some(
    (part) =>
      !!part.declaration.attributes?.some((name) => !/^(nodiscard|noreturn)$/.test(name)) ||
      straysIn(part.file, part.declaration).some(({ word }) => /USED|DUMP|DEBUG|KEEP/i.test(word)),
  );
  if (isMarked || others.some((part) => uses(part) || hiddenMentionsIn(part).of(member.name))) return false;
  return !usesUnknownMacros(cls) && !existsForItsEffect(member, cls) && !isNamedOutside(member, cls, new Set(parts));
}

/** The private functions and fields that surely could go: nothing uses them, and they are not there for an effect. */
export function unusedPrivateMembersOf(cls: ClassEntity): PrivateMember[] {
  const candidates = membersOf(cls)
    .filter((member) => member.kind === 'function' || member.kind === 'variable')
    .filter(({ access, name, declaration }) => access === 'private' && name !== '' && !declaration.fromMacro)
    .filter((member) => !isConstructor(member) && !isOperator(member));
  if (candidates.length === 0 || cls.name === '' || methodsOf(cls).some(lacksDefinition)) return [];
  const bodies = methodsOf(cls)
    .filter((fn) => !isConstructor(fn))
    .flatMap(definitionsOf);
  const suspects = candidates.filter(
    ({ name }) =>
      memberTableOf(cls).get(name).length > 1 || !bodies.some((fn) => fn.name !== name && plainlyUses(fn, name)),
  );
  return suspects.length === 0 || insidersOf(cls).doubt ? [] : suspects.filter((member) => isUnused(member, cls));
}
