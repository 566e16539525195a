import {
  analysisOf,
  basesOf,
  definitionsOfMacro,
  isSameClass,
  libraryFamilyOf,
  lookupInType,
  lookupUnqualified,
  returnTypeOf,
  typeIn,
  type ClassEntity,
  type ClassType,
  type FunctionEntity,
  type Reference,
} from '../../../../semantics';
import { macroArgumentsAround, type Use } from '../../../../usage/calls/callers';
import { orderMatters } from '../../../../usage/calls/side-effects';
import { isLvalue, pointsToLvalue } from '../../../../usage/calls/value-category';
import { isAssertion } from '../../../../usage/effects/macro-reads';
import { unparenthesized, type Arguments, type Expression, type ExpressionOf } from '../../../../summary/expressions';
import { extentOf, type Name } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import type { Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { bindsTightly, requireWritten } from '../../../../editing/calls';
import { isDeclaredAbove } from '../../../../editing/includes';
import { replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { namespacePrefix } from '../../../../editing/names';
import { hasObjectOf } from '../explicit-object';
import { apart, tokensIn } from '../source-text';
import { addressOf } from './addresses';
import type { Move } from './plan';
import { needsQualifier } from './rivals';

/** A use that was checked to be a call that can be rewritten. */
export interface CallSite {
  reference: Use;
  name: Name;
  args: Arguments;
  /** Absent when the object is implicit. */
  member?: ExpressionOf<'member'>;
  /** The object may be a temporary. */
  onRvalue: boolean;
  qualified: boolean;
}

function pathsTo(base: ClassEntity, cls: ClassEntity, depth = 0): number {
  if (isSameClass(cls, base)) return 1;
  const bases = depth > 32 ? [] : basesOf(cls).filter(({ specifier }) => !specifier.virtual);
  return bases.reduce((sum, { entity }) => sum + (entity ? pathsTo(base, entity, depth + 1) : 0), 0);
}

function checkMacros(reference: Reference, args: Arguments, start: number): void {
  const { name, place, scope } = reference;
  for (const { macro, argument, role } of macroArgumentsAround(reference)) {
    if (argument.start === start && (role.selected || role.joined))
      throw new Refusal(`the macro \`${macro}\` joins this call to other text`, place);
    if (role.quoted && !isAssertion(macro))
      throw new Refusal(`the macro \`${macro}\` turns this call into a string, which would change`, place);
  }
  const [first, second] = tokensIn(scope.file, { start: args.start + 1, end: args.end - 1 });
  const mayVanish =
    !!first && definitionsOfMacro(scope.model, first.text).some(({ body }) => /^\s*(__VA_ARGS__\s*)?$/.test(body));
  if ((mayVanish && (!second || second.text === '(')) || (first && args.items.length === 0))
    throw new Refusal(`the arguments of \`${name}\` come from a macro that may be empty`, place);
}

function checkedCall(move: Move, reference: Use): CallSite {
  const { expression, syntax, call, place, within, object, scope } = reference;
  const { name, cls } = move;
  requireWritten(reference);
  if (within.kind === 'using') throw new Refusal(`a using-declaration names \`${name}\``, place);
  if (!expression || !syntax) throw new Refusal(`\`${name}\` is named here as a member`, place);
  if (!call) throw new Refusal(`the address of \`${name}\` is taken`, place);
  const member = expression.kind === 'member' ? expression : undefined;
  if (!member && !reference.implicitThis) throw new Refusal(`\`${name}\` is called without an object`, place);
  if (
    scope.file.text[call.start] !== '(' ||
    tokensIn(scope.file, { start: expression.end, end: call.start }).length > 0
  )
    throw new Refusal(`a macro stands inside this call of \`${name}\``, place);
  checkMacros(reference, call, expression.start);
  if (object?.kind === 'class' && pathsTo(cls, object.entity) > 1)
    throw new Refusal(`\`${object.entity.name}\` has \`${cls.name}\` as a base more than once`, place);
  const fn = scope.enclosingFunction;
  if (!member && fn?.declaration.macroArguments && lookupUnqualified(name, fn.scope).entities[0]?.kind !== 'external')
    throw new Refusal(`in a body that a macro heads, \`${name}\` may be the member or the non-member`, place);

  const analysis = analysisOf(within);
  if (member && orderMatters(analysis, member.object, !!member.arrow, call.items))
    throw new Refusal(
      'the object must be evaluated before the arguments here, which a plain call does not promise',
      place,
    );
  const isSmart = member?.arrow && typeIn(analysis, member.object).kind === 'class';
  const onRvalue =
    !!member && !isSmart && !reference.given && !(member.arrow ? pointsToLvalue : isLvalue)(analysis, member.object);
  if (
    onRvalue &&
    member.arrow &&
    reference.targets.some((each) => each.kind === 'function' && each.declaration.refQualifier)
  )
    throw new Refusal(`\`*\` and \`->\` would pick different overloads of \`${name}\` here`, place);
  const qualified = needsQualifier(move, reference);
  // A template can call a member of a class that is defined later, but only a bare name waits for that.
  const isDeclared =
    scope.file === cls.file ? place.start > move.outer.declaration.start : isDeclaredAbove(cls, scope.file, place);
  if (scope.templateDepth > 0 && (qualified || syntax.args) && !isDeclared)
    throw new Refusal(`a template calls \`${name}\` before \`${cls.name}\` is defined`, place);
  return { reference, name: syntax, args: call, member, onRvalue, qualified };
}

/** Outer calls come first, since `a.f().f()` puts two names at one offset. */
export function callSitesOf(move: Move): CallSite[] {
  const sites = move.uses.filter((use) => !addressOf(use)).map((reference) => checkedCall(move, reference));
  return sites.sort((a, b) => b.args.end - a.args.end);
}

function operatorsOf(type: ClassType, name: string) {
  const { entities, bindings } = lookupInType(type, name);
  const unary = entities.filter(
    (fn): fn is FunctionEntity => fn.kind === 'function' && fn.declaration.parameters.length === 0,
  );
  return unary.map((fn) => ({ fn, result: returnTypeOf(fn, bindings) }));
}

/** What goes after a pointer so that `*` before it yields the object that `->` reached. */
function pointerSuffix({ reference }: CallSite, pointer: Expression): string {
  const type = reference.given ?? typeIn(analysisOf(reference.within), pointer);
  if (type.kind === 'pointer' || type.kind === 'array' || libraryFamilyOf(type)) return '';
  const arrows = type.kind === 'class' ? operatorsOf(type, 'operator->') : [];
  const stars = type.kind === 'class' ? operatorsOf(type, 'operator*') : [];
  const agrees = arrows.every(({ fn, result }) =>
    stars.some(
      (star) =>
        star.fn.access === 'public' &&
        star.fn.declaration.const === fn.declaration.const &&
        star.result.reference === '&' &&
        star.result.kind === 'class' &&
        result.kind === 'pointer' &&
        result.to.kind === 'class' &&
        star.result.entity === result.to.entity &&
        !star.result.const === !result.to.const,
    ),
  );
  if (arrows.length > 0 && agrees && stars.length === arrows.length) return '';
  if (arrows.length > 0 && arrows.every(({ result }) => result.kind === 'pointer')) return '.operator->()';
  throw new Refusal('it is not known what `*` yields on the pointer of this call', reference.place);
}

function needsParentheses(object: Expression, isDereferenced: boolean): boolean {
  if (isDereferenced) return !bindsTightly(object);
  return object.kind === 'opaque' || (object.kind === 'binary' && object.operator === ',');
}

function isOwnObject(member: ExpressionOf<'member'>): boolean {
  const object = unparenthesized(member.object);
  if (member.arrow) return object.kind === 'this';
  return object.kind === 'unary' && object.operator === '*' && object.operand.kind === 'this';
}

/** What separates the object from the old arguments. */
function separator({ reference, args }: CallSite): string {
  if (args.items.length === 0) return '';
  return /\s/.test(reference.scope.file.text[args.start + 1] ?? '') ? ',' : ', ';
}

function rewriteCall(move: Move, site: CallSite, templateArguments: (span: Span) => string): Edit[] {
  const { reference, name, args, member, qualified } = site;
  const { scope, within } = reference;
  const { file } = scope;
  const given = name.argsEnd ? templateArguments({ start: name.end, end: name.argsEnd }) : '';
  const gap = textAt(file, { start: name.argsEnd ?? name.end, end: args.start });
  const padding = args.items.length > 0 && file.text[args.start + 1] === ' ' ? ' ' : '';
  const opening = `${qualified ? namespacePrefix(move.home, scope) : ''}${move.name}${given}${gap}(${padding}`;
  const start = member?.start ?? extentOf(name).start;

  if (!member || isOwnObject(member)) {
    const isMoved = move.declarations.some((fn) => fn === within && hasObjectOf(fn, scope));
    const text = opening + (isMoved ? move.self : '*this') + separator(site);
    return [replace(file, { start, end: args.start + 1 }, apart(file, start, text))];
  }
  const { object } = member;
  const suffix = member.arrow ? pointerSuffix(site, object) : '';
  const kept =
    object.kind === 'parenthesized' && suffix === '' && !needsParentheses(object.inner, !!member.arrow)
      ? object.inner
      : object;
  const prefix = apart(file, start, opening + (member.arrow ? '*' : ''));
  const between = textAt(file, { start: object.end, end: name.start });
  // Comments stay, and so does a line break that the arguments can follow.
  const keepsGap = /\/[/*]/.test(between) || (/[\r\n]/.test(between) && separator(site) === ', ');
  const keptGap = keepsGap ? between.replace(/(\.|->)\s*(template\s+)?$/, '') : '';
  const closing = suffix + separator(site).trimEnd() + keptGap;
  return [
    replace(file, { start, end: kept === object ? start : kept.start }, prefix),
    replace(
      file,
      { start: kept.end, end: args.start + 1 },
      closing + (separator(site).endsWith(' ') && !keptGap ? ' ' : ''),
    ),
  ];
}

/** `templateArguments` gives the text of `<...>`, which in a moved body may have names to qualify. */
export function rewriteCalls(
  move: Move,
  sites: readonly CallSite[],
  templateArguments: (site: CallSite, span: Span) => string,
): Edit[] {
  return sites.flatMap((site) => rewriteCall(move, site, (span) => templateArguments(site, span)));
}
