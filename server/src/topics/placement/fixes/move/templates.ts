import {
  analysisOf,
  compareTypes,
  decayed,
  isOutOfLine,
  isTemplated,
  lookupInType,
  parameterTypesOf,
  primaryOf,
  templateParametersOf,
  typeIn,
  type FunctionEntity,
  type Type,
} from '../../../../semantics';
import type { TemplateHead } from '../../../../summary/declarations';
import type { Expression } from '../../../../summary/expressions';
import { extentOf, type TypeSyntax } from '../../../../summary/names';
import type { Edit } from '../../../../text/edit';
import { encloses, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { bareTemplateHead } from '../../../../editing/includes';
import { insert, replace } from '../../../../editing/insertion';
import { eolAt, indentAt, lineOf, textAt } from '../../../../editing/layout';
import { tokensIn } from '../source-text';
import type { CallSite } from './call-sites';
import type { Move } from './plan';

/** What changes when the parameters of a class template become those of a function template. */

const parametersIn = (head: string): string => head.slice(head.indexOf('<') + 1, head.lastIndexOf('>')).trim();

function ownHeadOf(fn: FunctionEntity): TemplateHead | undefined {
  return templateParametersOf(primaryOf(fn)).length > 0 ? fn.declaration.templates?.at(-1) : undefined;
}

/** The edits that give one declaration a single template head. */
export function templateHeadEdits(move: Move, fn: FunctionEntity, sites: readonly CallSite[]): Edit[] {
  const { cls } = move;
  const classHead = cls.declaration.templates?.at(-1);
  if (!classHead || classHead.parameters.length === 0) return [];
  if (classHead.requires) throw new Refusal(`the template \`${cls.name}\` has a requires-clause`, cls.place);
  const { file, declaration } = fn;
  const own = ownHeadOf(fn);
  const written = isOutOfLine(fn) ? declaration.templates?.[0] : undefined;
  const head = written ? textAt(file, written) : bareTemplateHead(cls);
  if (!own) {
    if (written) return [];
    const isStacked = lineOf(cls.file, classHead.end) < lineOf(cls.file, cls.declaration.keyAt);
    const gap = isStacked ? eolAt(file, declaration.start) + indentAt(file, declaration.start) : ' ';
    return [insert(file, declaration.start, head + gap)];
  }
  const [first, last] = [own.parameters[0], own.parameters.at(-1)];
  if (!first || !last) return [];
  const removal = written ? [replace(file, { start: written.start, end: own.start }, '')] : [];
  if (!sites.some(({ name }) => name.args)) return [...removal, insert(file, first.start, `${parametersIn(head)}, `)];
  // Explicit arguments bind from the left, so the function's own parameters must stay in front.
  const classWords = new Set(templateParametersOf(cls).map(({ name }) => name));
  const primary = primaryOf(fn);
  const primaryHead = ownHeadOf(primary) ?? own;
  const dependsOnClass =
    tokensIn(primary.file, primaryHead).some(({ text }) => classWords.has(text)) ||
    analysisOf(primary).references.some(({ place, namingClass }) => namingClass && encloses(primaryHead, place));
  if (dependsOnClass)
    throw new Refusal(
      `calls give \`${fn.name}\` template arguments, and its parameters depend on those of the class`,
      fn.place,
    );
  return [...removal, insert(file, last.end, `, ${parametersIn(head)}`)];
}

/** The class as a parameter's type, under the template head of one declaration. */
export function classArgumentsIn(fn: FunctionEntity): string | undefined {
  const { qualifier } = fn.declaration.name;
  return qualifier?.argsEnd ? textAt(fn.file, { start: qualifier.end, end: qualifier.argsEnd }).trim() : undefined;
}

function baseTypeOf(type: TypeSyntax): TypeSyntax {
  return type.kind === 'pointer' || type.kind === 'reference' ? baseTypeOf(type.to) : type;
}

/** Whether every call passes exactly the parameter's type, so that deducing from it agrees with the object. */
function alwaysMatches(fn: FunctionEntity, position: number, sites: readonly CallSite[]): boolean {
  const isPlain = (type: Type): boolean => !type.const && !type.reference && type.kind !== 'array';
  return sites.every(({ reference: { targets, object, within }, args }) => {
    const item = args.items[position];
    if (!item || !targets.includes(fn)) return true;
    if (object?.kind !== 'class' || !/^(name|literal|member|construct)$/.test(item.kind)) return false;
    const { bindings } = lookupInType(object, fn.name);
    const [given, wanted] = [typeIn(analysisOf(within), item), parameterTypesOf(fn, bindings)[position]];
    const hasPlainArguments = (bindings?.args ?? []).every((type) => !!type && isPlain(type));
    return (
      !!wanted &&
      given.kind !== 'array' &&
      hasPlainArguments &&
      compareTypes(decayed(given), decayed(wanted)) === 'same'
    );
  });
}

/** The types of the parameters that must not take part in deduction, as they did not in the member. */
export function undeducedTypesIn(move: Move, fn: FunctionEntity, sites: readonly CallSite[]): Span[] {
  if (!isTemplated(move.cls)) return [];
  const primary = primaryOf(fn);
  const own = templateParametersOf(primary);
  const classParameters = templateParametersOf(move.cls).map(({ name }) => name);
  return parameterTypesOf(primary).flatMap((type, position) => {
    const [declared, parameter] = [primary.declaration.parameters[position], fn.declaration.parameters[position]];
    if (!declared || !parameter) return [];
    const typeWords = tokensIn(primary.file, { start: declared.start, end: declared.default?.start ?? declared.end });
    const isSpelled = typeWords.some(({ text }) => text === move.cls.name || classParameters.includes(text));
    const base = baseTypeOf(parameter.type);
    if (!isSpelled || (base.kind === 'named' && base.elaborated === 'typename')) return [];
    if (own.some(({ name }) => typeWords.some(({ text }) => text === name))) return [];
    const wouldForward = type.reference === '&&' && type.kind === 'parameter';
    const isPack = typeWords.some(({ text }) => text === '...');
    if (!wouldForward && !isPack && alwaysMatches(primary, position, sites)) return [];
    if (base.kind !== 'named')
      throw new Refusal(`a call could deduce conflicting arguments from this parameter of \`${fn.name}\``, fn.place);
    return [extentOf(base.name)];
  });
}

/**
 * What was looked up at once in the class's own type now waits for the template arguments, so member templates need
 * `template`: anywhere in a moved body, and elsewhere on the result of a rewritten call.
 */
export function templateKeywordEdits(move: Move, sites: readonly CallSite[]): Edit[] {
  if (!isTemplated(move.cls)) return [];
  const callers = sites.map(({ reference }) => reference.within).filter(isTemplated);
  return [...new Set([...move.declarations, ...callers])].flatMap((entity) => {
    const analysis = analysisOf(entity);
    const own = sites.filter(({ reference }) => reference.within === entity);
    const holdsCall = (span: Span): boolean => own.some(({ args }) => encloses(span, args));
    const mayHoldResult = (object: Expression): boolean =>
      holdsCall(object) ||
      analysis.references.some(
        ({ place, targets: [local] }) =>
          encloses(object, place) && local?.kind === 'local' && holdsCall(local.declaration),
      );
    const isMoved = move.declarations.some((fn) => fn === entity);
    return [...analysis.expressions.keys()].flatMap((expression) => {
      if (expression.kind !== 'member' || !expression.name.args || expression.name.qualifier) return [];
      const { object, name } = expression;
      const isMarked = textAt(entity.file, { start: object.end, end: name.start }).includes('template');
      const isRewritten = own.some((site) => site.name.start === name.start);
      return isMarked || isRewritten || !(isMoved || mayHoldResult(object))
        ? []
        : [insert(entity.file, name.start, 'template ')];
    });
  });
}
