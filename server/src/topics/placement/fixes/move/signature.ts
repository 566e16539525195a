import {
  analysisOf,
  enterNamespace,
  isOutOfLine,
  isTemplated,
  lookupUnqualified,
  scopeOfBlock,
  type ClassEntity,
  type FunctionEntity,
  type Scope,
} from '../../../../semantics';
import { extentOf, partsOf } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { insert, replace } from '../../../../editing/insertion';
import { eolAt, indentAt, lineOf } from '../../../../editing/layout';
import {
  lacksTypename,
  namespacePrefix,
  ownArgumentsOf,
  requalify,
  spellClass,
  type Spelling,
} from '../../../../editing/names';
import { declarator, styleOf } from '../../../../editing/style';
import { implicitUsesIn, objectType, removeQualifiers, usesObject } from '../explicit-object';
import { removeWord, tokensIn } from '../source-text';
import { inlinePathTo, specifierOffset } from '../specifiers';
import type { CallSite } from './call-sites';
import type { Move } from './plan';
import { classArgumentsIn, templateHeadEdits, undeducedTypesIn } from './templates';

function spellingIn(move: Move, fn: FunctionEntity): Spelling {
  return { argumentsOf: (cls: ClassEntity) => (cls === move.cls && classArgumentsIn(fn)) || ownArgumentsOf(cls) };
}

/** Where the names of one declaration will be looked up. */
function newScopeOf(move: Move, fn: FunctionEntity): Scope {
  return isOutOfLine(fn) ? enterNamespace(scopeOfBlock(fn.model, fn.scope.block), move.home) : move.scope;
}

/** Qualifies the names that were found through the class: nested types, static members, those of bases. */
export function qualifications(move: Move, fn: FunctionEntity): Edit[] {
  const onObject = new Set(implicitUsesIn(fn));
  const { name, trailingReturn, returns } = fn.declaration;
  const scope = newScopeOf(move, fn);
  // What stands before the name of a definition was never looked up in the class.
  const isOutside = (place: Span): boolean =>
    isOutOfLine(fn) && place.start < name.start && !(returns && trailingReturn && encloses(returns, place));
  const { references } = analysisOf(fn);
  const qualified = references.flatMap((reference) => {
    const { place, inMacro, call, implicitThis } = reference;
    if (onObject.has(reference) || isOutside(place) || move.uses.includes(reference)) return [];
    if (implicitThis && reference.scope.enclosingClass !== move.cls) return [];
    if (implicitThis && call) throw new Refusal(`the signature calls the member \`${reference.name}\``, place);
    const edits = requalify(reference, scope, spellingIn(move, fn));
    if (inMacro && edits.some(({ text }) => text.includes(',')))
      throw new Refusal(`qualifying \`${reference.name}\` would put a comma into the argument of a macro`, place);
    return edits;
  });
  if (!isTemplated(move.cls)) return qualified;
  // `vector<Value>::iterator` and `Alias::Type` may have become dependent through what they are made of.
  const typenames = references.flatMap((reference) => {
    const { syntax, isQualifier, expression, scope: from } = reference;
    if (!syntax?.qualifier || isQualifier || expression?.kind === 'member' || isOutside(reference.place)) return [];
    const whole = extentOf(syntax);
    const [first] = lookupUnqualified(partsOf(syntax)[0]?.text ?? '', from, 'type').entities;
    const isAffected =
      qualified.some((edit) => encloses(whole, edit)) || (first?.kind === 'alias' && !!first.scope.enclosingFunction);
    const isDone = qualified.some(({ start, text }) => start === whole.start && text.startsWith('typename '));
    return isAffected && !isDone && lacksTypename(reference) ? [insert(fn.file, whole.start, 'typename ')] : [];
  });
  return [...typenames, ...qualified];
}

export interface HeadOptions {
  /** Such as `inline `. */
  specifiers?: string;
  /** Replaces the ref-qualifier, for the overload that takes temporaries. */
  rvalue?: boolean;
  /** The indentation at which the declaration will stand. */
  indent?: string;
  /** Whether the parameter needs its name. */
  named?: boolean;
}

function objectParameter(move: Move, fn: FunctionEntity, { rvalue, named }: HeadOptions): string {
  const type = objectType(fn, spellClass(move.cls, newScopeOf(move, fn), spellingIn(move, fn))) + (rvalue ? '&' : '');
  const isUsed = named ?? (!fn.declaration.body || usesObject(fn));
  return declarator(styleOf(fn.model, fn.file), type, isUsed ? move.self : '');
}

function addObjectParameter(move: Move, fn: FunctionEntity, options: HeadOptions): Edit[] {
  const { file, declaration } = fn;
  const { parameterList: list, parameters, variadic } = declaration;
  const [first] = parameters;
  if (first?.explicitObject)
    return tokensIn(file, first).flatMap((token) => (token.text === 'this' ? removeWord(file, token) : []));
  const parameter = objectParameter(move, fn, options);
  if (!first && !variadic) return [replace(file, { start: list.start + 1, end: list.end - 1 }, parameter)];
  const at = first?.start ?? list.start + 1;
  const isStacked = parameters.every(
    ({ start }, position) => lineOf(file, start) > lineOf(file, (parameters[position - 1] ?? list).start),
  );
  const gap = isStacked && parameters.length > 1 ? eolAt(file, at) + indentAt(file, at) : ' ';
  return [insert(file, at, `${parameter},${gap}`)];
}

/**
 * The edits that turn the head of a member's declaration or definition into that of the non-member. `inner` are the
 * other edits of the declaration, which come back in their right order.
 */
export function headEdits(
  move: Move,
  fn: FunctionEntity,
  sites: readonly CallSite[],
  inner: readonly Edit[],
  options: HeadOptions = {},
): Edit[] {
  const { file, declaration } = fn;
  const { name } = declaration;
  const opening = templateHeadEdits(move, fn, sites);
  if (options.specifiers) opening.push(insert(file, specifierOffset(fn), options.specifiers));
  if (name.qualifier) {
    const block = scopeOfBlock(fn.model, fn.scope.block);
    const prefix = block.innermostNamespace === move.home ? '' : namespacePrefix(move.home, block);
    opening.push(replace(file, { start: extentOf(name).start, end: name.start }, prefix + inlinePathTo(move.cls, fn)));
  }
  const undeduced = undeducedTypesIn(move, fn, sites);
  return [
    ...opening,
    ...addObjectParameter(move, fn, options),
    ...undeduced.map(({ start }) => insert(file, start, 'typename std::enable_if<true, ')),
    ...inner,
    ...undeduced.map(({ end }) => insert(file, end, '>::type')),
    ...removeQualifiers(fn),
  ];
}
