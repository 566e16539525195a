import {
  analysisOf,
  ancestorsOf,
  conversionsOf,
  definitionsOfMacro,
  descendantsOf,
  entitiesIn,
  isStream,
  memberTableOf,
  typeIn,
  type Analysis,
  type ClassEntity,
  type FunctionEntity,
  type Reference,
} from '../../../../semantics';
import { canMeet, involvesClass, mayBeInstanceOf } from '../../../../usage/calls/callers';
import { macroMentionsOf } from '../../../../usage/calls/macro-arguments';
import { orderMatters } from '../../../../usage/calls/side-effects';
import { isLvalue } from '../../../../usage/calls/value-category';
import { isInExpansion } from '../../../../usage/doubt';
import { entitiesMentioning } from '../../../../usage/mentions';
import { isSameEntity } from '../../../../usage/usages';
import type { Expression, ExpressionOf } from '../../../../summary/expressions';
import { tokensOf } from '../../../../syntax/lexer';
import type { Edit } from '../../../../text/edit';
import { overlaps, placeOf, type Span } from '../../../../text/span';
import { Refusal } from '../../../../editing/action';
import { bindsTightly } from '../../../../editing/calls';
import { replace } from '../../../../editing/insertion';
import { textAt } from '../../../../editing/layout';
import { apart } from '../source-text';

export interface Conversion {
  fn: FunctionEntity;
  cls: ClassEntity;
  /** `+`, `<<`. */
  symbol: string;
  /** The stream goes first, so uses swap their operands. */
  swaps: boolean;
  /** The object is taken by a reference that temporaries cannot bind to. */
  needsLvalue: boolean;
  self: string;
  /** A new name for the other operand. */
  right?: string;
}

type Binary = ExpressionOf<'binary'>;

const grouped = (text: string, expression: Expression): string => (bindsTightly(expression) ? text : `(${text})`);

function checkOperand({ fn, needsLvalue }: Conversion, analysis: Analysis, object: Expression): void {
  if (needsLvalue && !isLvalue(analysis, object)) {
    const place = placeOf(analysis.entity.file.path, object);
    throw new Refusal(`\`${fn.name}\` is not const and is used on a temporary here`, place);
  }
}

function swapOperands(conversion: Conversion, analysis: Analysis, { left, right }: Binary): Edit[] {
  const { file } = analysis.entity;
  const isPlain = (each: Expression): boolean =>
    each.kind === 'name' ||
    each.kind === 'this' ||
    (each.kind === 'member' && isPlain(each.object)) ||
    (each.kind === 'unary' && each.operator === '*' && isPlain(each.operand));
  if (!isPlain(left) && !isPlain(right))
    throw new Refusal(
      'swapping these operands would change the order in which they are evaluated',
      placeOf(file.path, left),
    );
  if (analysis.entity.name === conversion.fn.name && analysis.entity.owner === conversion.cls)
    throw new Refusal(`\`${conversion.fn.name}\` uses itself`, placeOf(file.path, left));
  return [
    replace(file, left, apart(file, left.start, grouped(textAt(file, right), right))),
    replace(file, right, grouped(textAt(file, left), left)),
  ];
}

/** `a.operator+(b)` becomes `a + b`. */
function spellAsOperator(conversion: Conversion, analysis: Analysis, reference: Reference): Edit[] {
  const { fn, symbol, swaps } = conversion;
  const { expression, call, place, implicitThis, syntax } = reference;
  const { file } = analysis.entity;
  const [operand] = call?.items ?? [];
  const member = expression?.kind === 'member' ? expression : undefined;
  if (!call || !operand || !expression || (!member && !implicitThis))
    throw new Refusal(`\`${fn.name}\` is named here as a member`, place);
  const isPointer = !member?.arrow || typeIn(analysis, member.object).kind === 'pointer';
  if (
    syntax?.qualifier ||
    syntax?.args ||
    !isPointer ||
    reference.inMacro ||
    (reference.within.owner === conversion.cls && reference.within.name === fn.name)
  )
    throw new Refusal(`this call of \`${fn.name}\` cannot be written with the operator`, place);
  if (member && orderMatters(analysis, member.object, !!member.arrow, call.items))
    throw new Refusal(
      'the object must be evaluated before the argument here, which an operator does not promise',
      place,
    );
  if (member && !member.arrow) checkOperand(conversion, analysis, member.object);
  const object = member ? (member.arrow ? '*' : '') + textAt(file, member.object) : '*this';
  const operands = [object, grouped(textAt(file, operand), operand)];
  const whole: Span = { start: expression.start, end: call.end };
  const own = analysis.expressions.get(expression)?.parent;
  const around = own && analysis.expressions.get(own)?.parent;
  const text = (swaps ? operands.reverse() : operands).join(` ${symbol} `);
  const standsAlone = !around || around.kind === 'parenthesized';
  return [replace(file, whole, apart(file, whole.start, standsAlone ? text : `(${text})`))];
}

/** A macro's body is out of reach, so it must not put an object of the class on the left of the operator. */
function checkMacroArguments({ cls, symbol, fn }: Conversion, analysis: Analysis): void {
  for (const { name, call, place } of analysis.references) {
    const isOnLeft = (position: number): boolean =>
      definitionsOfMacro(cls.model, name).some(({ body, parameters }) =>
        tokensOf(body.replace(/[()]/g, ' ')).some(
          (token, at, tokens) =>
            token.text === parameters?.[position] && tokens[at + 1]?.text === symbol && tokens[at - 1]?.text !== symbol,
        ),
      );
    if (call?.items.some((item, position) => involvesClass(typeIn(analysis, item), cls) && isOnLeft(position)))
      throw new Refusal(`the macro \`${name}\` may use \`${fn.name}\``, place);
  }
}

function editsIn(conversion: Conversion, analysis: Analysis): Edit[] {
  const { fn, cls, symbol, swaps } = conversion;
  const isOurs = (reference?: Reference): boolean => !!reference?.targets.some((target) => isSameEntity(target, fn));
  const requireSure = (reference: Reference): void => {
    const { targets, resolved, place } = reference;
    if (targets.length > 1 || !resolved) throw new Refusal(`it is not certain which \`${fn.name}\` this uses`, place);
    if (isInExpansion(reference)) throw new Refusal(`\`${fn.name}\` is used by the expansion of a macro`, place);
  };
  const named = analysis.references.flatMap((reference) => {
    const { form, name, resolved, object, place } = reference;
    if (form !== 'name' || name !== fn.name) return [];
    if (isOurs(reference)) {
      requireSure(reference);
      return spellAsOperator(conversion, analysis, reference);
    }
    if (!resolved && object && reference.call?.items.length !== 0 && mayBeInstanceOf(object, cls))
      throw new Refusal(`this may be a use of \`${name}\``, place);
    return [];
  });
  const infix = [...analysis.expressions].flatMap(([use, { reference }]) => {
    if (use.kind !== 'binary' || use.operator !== symbol) return [];
    if (!reference || !isOurs(reference)) {
      if (swaps && isStream(typeIn(analysis, use.right)) && mayBeInstanceOf(typeIn(analysis, use.left), cls))
        throw new Refusal(`this may be a use of \`${fn.name}\``, placeOf(analysis.entity.file.path, use));
      return [];
    }
    checkOperand(conversion, analysis, use.left);
    if (swaps) requireSure(reference);
    return swaps ? swapOperands(conversion, analysis, use) : [];
  });
  if (swaps) checkMacroArguments(conversion, analysis);
  const edits = [...named, ...infix];
  const nested = edits.find((edit) => edits.some((other) => other !== edit && overlaps(edit, other)));
  if (nested) throw new Refusal(`uses of \`${fn.name}\` are nested in each other here`, nested);
  return edits;
}

/** Refuses where a non-member would be found, or chosen, differently. */
export function checkRivals({ fn, cls, swaps }: Conversion): void {
  const relative = [...ancestorsOf(cls), ...descendantsOf(cls)].flatMap((each) => memberTableOf(each).get(fn.name))[0];
  if (relative)
    throw new Refusal(
      `a base or subclass has its own \`${fn.name}\`, with which the friend would compete`,
      relative.place,
    );
  const conversion = swaps ? undefined : conversionsOf(cls).find(({ declaration }) => !declaration.explicit);
  if (conversion)
    throw new Refusal(`with \`${conversion.name}\`, mixed operands would become ambiguous`, conversion.place);
  const mention = macroMentionsOf(cls.model, 'operator').find(
    ({ after, before }) => /^(\.|->|::)$/.test(before) && `operator${after}` === fn.name,
  );
  if (mention) throw new Refusal(`the macro \`${mention.macro}\` may use \`${fn.name}\``, mention.place);
}

/** Checks every use of the operator, and rewrites those that name it or whose operands swap. */
export function rewriteUses(conversion: Conversion): Edit[] {
  const { cls, fn, symbol, swaps } = conversion;
  const { model } = cls;
  return model
    .files()
    .filter((file) => canMeet(cls, file))
    .flatMap((file) => (swaps ? entitiesIn(model, file) : entitiesMentioning(model, file, symbol, fn.name)))
    .filter(({ kind }) => kind !== 'class')
    .flatMap((entity) => editsIn(conversion, analysisOf(entity)));
}
