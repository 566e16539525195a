import {
  callParametersOf,
  declaredInNamespace,
  entitiesIn,
  isDeduced,
  isDependent,
  isOperator,
  isTemplated,
  parameterTypesOf,
  primaryOf,
  type DeclaredEntity,
  type FunctionEntity,
} from '../../../../semantics';
import type { Edit } from '../../../../text/edit';
import { encloses } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { commentAbove, withComments } from '../../../../editing/comments';
import { forwardDeclarationOf, includeStandard, isDeclaredAbove } from '../../../../editing/includes';
import { insert } from '../../../../editing/insertion';
import {
  endsLine,
  eolAt,
  indentAt,
  indentsOf,
  isBlankLine,
  lineEnd,
  lineOf,
  lineStart,
  startsLine,
  textAt,
} from '../../../../editing/layout';
import { removeFromClass } from '../../../../editing/removal';
import { tokensIn } from '../source-text';
import { defaultsIn } from '../specifiers';
import type { CallSite } from './call-sites';
import { branchesOf, extentToMove, guardOf, inlineFor, type FreeFunctions } from './free-functions';
import type { Move } from './plan';
import { isHiddenAt } from './rivals';

/** Decides where the new declarations go, so that each call comes after one. */

function isInMovedBody({ functions }: Move, { reference }: CallSite): boolean {
  return functions.some((fn) => fn === reference.within);
}

/** The calls in the class's own text, which stand above the new functions. */
export function earlyCalls(move: Move, sites: readonly CallSite[]): CallSite[] {
  const { outer } = move;
  return sites.filter((site) => {
    const { scope, place, object } = site.reference;
    if (scope.file !== outer.file || !encloses(outer.declaration, place) || isInMovedBody(move, site)) return false;
    // A template finds the function by its argument when it is instantiated.
    const waits =
      isTemplated(move.cls) && object?.kind === 'class' && (object.args.length === 0 || isDependent(object));
    return !waits || site.qualified || !!site.name.args;
  });
}

/** Whether the functions can be declared above the class. If not, each caller in the class declares them itself. */
export function canDeclareAbove(move: Move, free: FreeFunctions, early: readonly CallSite[]): boolean {
  return (
    !move.cls.owner &&
    !move.cls.declaration.name?.args &&
    move.functions.every((fn) => {
      const defaults = defaultsIn(fn);
      const needsDefaults = takesDefaultsFirst(fn, early);
      return !free.needsClass(fn, (place) => needsDefaults || !defaults.some((span) => encloses(span, place)));
    })
  );
}

/** A template's default arguments must stand on its first declaration. */
function takesDefaultsFirst(fn: FunctionEntity, early: readonly CallSite[]): boolean {
  return isTemplated(fn) || early.some(({ args }) => args.items.length < callParametersOf(fn).length);
}

function checkEarlyCalls({ name, functions }: Move, early: readonly CallSite[]): void {
  const [first] = early;
  if (first && functions.some(({ declaration: { returns } }) => returns && isDeduced(returns)))
    throw new Refusal(`the class calls \`${name}\` before its return type could be deduced`, first.reference.place);
  const constant = early.find(
    ({ reference }) => reference.within.kind !== 'function' && !reference.implicitThis && !reference.unevaluated,
  );
  if (constant)
    throw new Refusal(`the class needs the value of \`${name}\` before it could be defined`, constant.reference.place);
}

/** Declares the functions at the top of each member function that calls them. */
function declareInCallers(move: Move, free: FreeFunctions, early: readonly CallSite[], onTemporaries: boolean): Edit[] {
  const { name, functions, cls } = move;
  const { file } = cls;
  const isPlain = functions.every(
    (fn) =>
      !isTemplated(fn) && !fn.declaration.constexpr && !fn.declaration.deleted && branchesOf(move, fn).length === 0,
  );
  const bodies = early.map(({ reference, onRvalue }) => {
    const { within, place } = reference;
    const fn = within.kind === 'friend' ? within.function : within;
    const body = fn?.kind === 'function' && !fn.declaration.constexpr ? fn.declaration.body : undefined;
    const hasOtherUse =
      !!body &&
      move.others.some(
        (other) => other.scope.file === file && encloses(body, other.place) && other.expression?.kind !== 'member',
      );
    if (
      !isPlain ||
      !body ||
      file.text[body.start] !== '{' ||
      !encloses(body, place) ||
      hasOtherUse ||
      isHiddenAt(move, reference) ||
      (onRvalue && onTemporaries)
    )
      throw new Refusal(`the class calls \`${name}\` here, and it cannot be declared ahead of the class`, place);
    return body;
  });
  return [...new Set(bodies)].map((body) => {
    const first =
      body.start + 1 + (/^\s*/.exec(textAt(file, { start: body.start + 1, end: body.end }))?.[0].length ?? 0);
    const isOwnLine = startsLine(file, first) && file.text[first] !== '#';
    const indent = isOwnLine ? indentAt(file, first) : indentAt(file, body.start) + indentsOf(cls).step;
    const texts = functions.map((fn) =>
      free.text(fn, { specifiers: '', withDefaults: true, indent }).replace(/\binline\s+/, ''),
    );
    const gap = isOwnLine ? eolAt(file, first) + indent : ' ';
    return insert(file, body.start + 1, texts.map((text) => gap + text).join(''));
  });
}

function declareAbove(move: Move, texts: readonly string[]): Edit {
  const { outer, home } = move;
  const { file, declaration } = outer;
  const [eol, indent] = [eolAt(file, declaration.start), indentAt(file, declaration.start)];
  const isAnnounced = declaredInNamespace(home, outer.name).some(
    (each) => each !== outer && isDeclaredAbove(each, file, declaration),
  );
  const lines = [...(isAnnounced ? [] : [indent + forwardDeclarationOf(outer)]), ...texts];
  const start = commentAbove(file, declaration)?.start ?? declaration.start;
  const above = lineOf(file, start) - 1;
  const isCrowded = above >= 0 && /;\s*$/.test(file.lines.textOf(above));
  return startsLine(file, start)
    ? insert(
        file,
        Math.max(lineStart(file, start), file.text.startsWith('\uFEFF') ? 1 : 0),
        (isCrowded ? eol : '') + lines.join(eol) + eol + eol,
      )
    : insert(file, start, eol + lines.join(eol) + eol + eol);
}

/** The last of the functions on the class that follow it, so that those which move keep their order. None may call it. */
function lastCompanionOf({ cls, outer, uses, name }: Move): DeclaredEntity {
  const { model, file } = outer;
  const neighbours = entitiesIn(model, file).filter(({ declaration }) => declaration.start >= outer.declaration.end);
  let last: DeclaredEntity = outer;
  for (const next of neighbours) {
    const [object] = next.kind === 'function' && !next.owner && !isOperator(next) ? parameterTypesOf(next) : [];
    const gap = { start: last.declaration.end, end: next.declaration.start };
    if (object?.kind !== 'class' || object.entity !== cls || tokensIn(file, gap).length > 0) break;
    if (next.declaration.fromMacro || next.name === name || uses.some(({ within }) => within === next)) break;
    last = next;
  }
  return last;
}

function defineBelow(move: Move, texts: readonly string[]): Edit[] {
  if (texts.length === 0) return [];
  const last = lastCompanionOf(move);
  const { file, declaration } = last;
  const eol = eolAt(file, declaration.end);
  const isShort = (text = '\n'): boolean => !/[\r\n]/.test(text);
  const above = last === move.outer ? undefined : textAt(file, withComments(file, declaration));
  const text = texts
    .map((each, at) => (isShort(each) && isShort(texts[at - 1] ?? above) ? eol : eol + eol) + each)
    .join('');
  if (!endsLine(file, declaration.end)) return [insert(file, declaration.end, text + eol)];
  const next = lineOf(file, declaration.end) + 1;
  const isCrowded =
    next < file.lines.count && !isBlankLine(file, next) && !/^\s*(\}|#\s*e)/.test(file.lines.textOf(next));
  return [insert(file, lineEnd(file, declaration.end), text + (isCrowded ? eol : ''))];
}

/** The non-const overloads that some call uses on what may be a temporary. */
export function calledOnTemporaries({ functions }: Move, sites: readonly CallSite[]): FunctionEntity[] {
  const targets = sites
    .filter(({ onRvalue, reference }) => onRvalue && !reference.object?.const)
    .flatMap(({ reference }) => reference.targets);
  return functions.filter((fn) => {
    const { const: isConst, volatile, refQualifier, parameters } = fn.declaration;
    return (!isConst || volatile) && !refQualifier && !parameters[0]?.explicitObject && targets.includes(fn);
  });
}

/** Takes the functions out of the class and declares or defines them around it. */
export function relocate(
  move: Move,
  sites: readonly CallSite[],
  free: FreeFunctions,
  early: readonly CallSite[],
  above: boolean,
): Edit[] {
  const { functions, outer, cls } = move;
  checkEarlyCalls(move, early);
  const forwarded = calledOnTemporaries(move, sites);
  const callsAhead = sites.some(({ reference: { within, targets }, onRvalue }) =>
    functions.some(
      (fn) =>
        fn === within &&
        targets.some(
          (target) =>
            target.kind === 'function' &&
            (primaryOf(target).place.start > fn.place.start || (onRvalue && forwarded.length > 0)),
        ),
    ),
  );
  const isAnnounced = above || callsAhead;
  const hasDefaultsFirst = (fn: FunctionEntity): boolean =>
    isAnnounced &&
    (!above || takesDefaultsFirst(fn, early) || (!fn.declaration.body && !free.needsClass(fn, () => true)));
  // A declaration that needs nothing of the class is complete above it, and is not repeated.
  const isDone = (fn: FunctionEntity): boolean => !fn.declaration.body && hasDefaultsFirst(fn);

  const announcements = (isAnnounced ? functions : []).flatMap((fn) => {
    const form = { withDefaults: hasDefaultsFirst(fn), withComments: isDone(fn) };
    const specifiers = inlineFor(fn);
    const forTemporaries = forwarded.includes(fn)
      ? [free.text(fn, { withDefaults: form.withDefaults, rvalue: true, specifiers })]
      : [];
    return [free.text(fn, form), ...forTemporaries].map((text, at) => free.guarded(fn, text, at === 0 && isDone(fn)));
  });
  const definitions = functions.flatMap((fn) => {
    const withDefaults = !hasDefaultsFirst(fn);
    const own = isDone(fn) ? [] : [free.text(fn, { withBody: true, withComments: true, withDefaults })];
    const forTemporaries = forwarded.includes(fn) ? [free.forTemporaries(fn, withDefaults)] : [];
    return [...own, ...forTemporaries].map((text, at) => free.guarded(fn, text, at < own.length));
  });
  const written = [...announcements, ...definitions].join();
  const original = textAt(outer.file, outer.declaration);
  const needs = (word: string, header: string): Edit[] =>
    written.includes(word) && !original.includes(word) ? includeStandard(outer.file, header, outer.declaration) : [];
  return [
    ...needs('std::enable_if<true', 'type_traits'),
    ...needs('std::move(', 'utility'),
    ...(above ? [declareAbove(move, announcements)] : declareInCallers(move, free, early, forwarded.length > 0)),
    ...removeFromClass(
      cls,
      functions.map((fn) => guardOf(move, fn) ?? extentToMove(move, fn)),
    ),
    ...defineBelow(move, above ? definitions : [...announcements, ...definitions]),
  ];
}
