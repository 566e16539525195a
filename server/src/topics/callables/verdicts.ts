// What is known of a comparator, whether or not anything is wrong with it.

import type { SourceFile } from '../../index/source-file';
import { analysisOf, definitionsOf, displayName, entityAround, methodsOf, type Model } from '../../semantics';
import { placeOf, touches, type Place, type Span } from '../../text/span';
import { callableOfDefinition, type Callable } from './callable';
import { flawOf, isLawful, type Flaw } from './checker/check';
import { code, describeBreach, labelFor, listed } from './checker/describe';
import { mayReturnSign, modelOf, type Modelled } from './checker/model';
import { describeOrdering } from './checker/order';
import { isFloating, type Origin } from './checker/terms';
import { spellingOf } from './code';
import { comparesOneType, hasComparatorShape, judge, lambdasOfTwoIn, readingFor } from './comparators';
import type { Ordering } from './orderings';
import { answerOf, orderingsUsing } from './uses';

export type Verdict = { comparator: Callable; ordering?: Ordering } & (
  { kind: 'broken'; flaw: Flaw } | { kind: 'holds' | 'open'; modelled: Modelled }
);

/** The name of a function, or the captures of a lambda. */
function headOf({ place, lambda }: Callable): Span {
  return lambda ? { start: lambda.start, end: (lambda.captures.at(-1)?.end ?? lambda.start + 1) + 1 } : place;
}

function comparatorAt(model: Model, file: SourceFile, offset: number): Callable | undefined {
  const holder = entityAround(model, file, offset);
  const fn = holder?.kind === 'friend' ? holder.function : holder;
  if (!holder) return undefined;
  if (fn?.kind === 'function' && touches(fn.place, offset)) {
    const [definition] = (fn.declaration.body ? [fn] : definitionsOf(fn)).filter(hasComparatorShape);
    const callable = definition && callableOfDefinition(definition);
    return callable && comparesOneType(callable) ? callable : undefined;
  }
  const analysis = analysisOf(holder);
  const methods = analysis.localClasses.flatMap(methodsOf).filter(hasComparatorShape);
  return [...lambdasOfTwoIn(analysis), ...methods.flatMap((each) => callableOfDefinition(each) ?? [])].find(
    (each) => touches(headOf(each), offset) && comparesOneType(each),
  );
}

/** Nothing for a function that neither is used for ordering nor plainly is a comparator. */
export function verdictAt(model: Model, file: SourceFile, offset: number): Verdict | undefined {
  const comparator = comparatorAt(model, file, offset);
  if (!comparator) return undefined;
  const broken = judge(comparator);
  if (broken) return { kind: 'broken', ...broken };
  const [ordering] = orderingsUsing(comparator);
  const reading = ordering
    ? readingFor(comparator, ordering)
    : { answer: answerOf(comparator, mayReturnSign(comparator) ? 'sign' : 'truth') };
  const modelled = modelOf(comparator, reading);
  const holds = modelled.lowering.complete && isLawful(modelled);
  if (holds && (ordering ?? modelled.keys.some((key) => key.isOrdered)))
    return { kind: 'holds', comparator, ordering, modelled };
  if (!ordering && !/^operator[<>]/.test(comparator.function?.name ?? '')) return undefined;
  const flaw = ordering ? undefined : flawOf(comparator, reading);
  return flaw ? { kind: 'broken', comparator, flaw } : { kind: 'open', comparator, ordering, modelled };
}

const longestQuote = 60;

function describeObstacle({ file, code: syntax }: Origin): string {
  if (syntax.kind === 'block') return 'the body has an `#if`, or text that could not be read';
  const text = spellingOf(file, syntax);
  return `the checker cannot follow ${code(text.length > longestQuote ? `${text.slice(0, longestQuote)}…` : text)}`;
}

function whyOpen(modelled: Modelled): string {
  const { complete, obstacle } = modelled.lowering;
  if (!complete) return obstacle ? describeObstacle(obstacle) : 'the checker cannot follow every path';
  return isLawful(modelled) === undefined
    ? 'it has too many keys'
    : 'they hold only if its keys depend on each other in ways that the code does not show';
}

/** What was taken on trust for the laws to hold. */
function provisosOf({ keys, lowering }: Modelled): string[] {
  const operators = keys.flatMap(({ term, isOrdered }) =>
    isOrdered && term.type.kind === 'class' ? [`the \`<\` of ${code(displayName(term.type.entity))}`] : [],
  );
  const trusted = [...new Set([...operators, ...[...lowering.trusted].map(code)])];
  return [
    ...(trusted.length > 0 ? [`${listed(trusted)} ${trusted.length > 1 ? 'are' : 'is'} sound`] : []),
    ...keys.flatMap((key) =>
      key.isUniform && !key.isShared ? [`${code(labelFor(key, 'a'))} is the same for all`] : [],
    ),
    ...(keys.some(({ term }) => isFloating(term.type)) ? ['no key is NaN'] : []),
  ];
}

export interface ComparatorNote {
  /** The name or capture list under the cursor. */
  span: Span;
  sentences: string[];
  places: { text: string; place: Place }[];
}

/** For a hover: how a comparator orders, and whether it keeps the laws of orderings. */
export function comparatorNoteAt(model: Model, file: SourceFile, offset: number): ComparatorNote | undefined {
  const verdict = verdictAt(model, file, offset);
  if (!verdict) return undefined;
  const { comparator, ordering } = verdict;
  const isHere = comparator.place.path === file.path && touches(headOf(comparator), offset);
  const span = isHere
    ? headOf(comparator)
    : (entityAround(model, file, offset)?.place ?? { start: offset, end: offset });
  const places =
    ordering && ordering.place !== comparator.place
      ? [{ text: `Used by ${code(ordering.title)}`, place: ordering.place }]
      : [];
  if (verdict.kind === 'broken') {
    const unused = ordering ? [] : ['Nothing in the workspace is known to order by it.'];
    return {
      span,
      places,
      sentences: [`Not a strict weak ordering: ${describeBreach(comparator, verdict.flaw)}.`, ...unused],
    };
  }
  const { modelled } = verdict;
  if (verdict.kind === 'open') {
    const { obstacle } = modelled.lowering;
    if (obstacle) places.push({ text: 'Not followed', place: placeOf(obstacle.file.path, obstacle.code) });
    return {
      span,
      places,
      sentences: [`The laws of a strict weak ordering could not be checked: ${whyOpen(modelled)}.`],
    };
  }
  const order = describeOrdering(modelled);
  const provisos = provisosOf(modelled);
  const extent = modelled.lowering.hasLoop ? ' for the first two rounds of its loop' : '';
  const laws = `The laws of a strict weak ordering were checked and hold${extent}${provisos.length > 0 ? `, if ${provisos.join(' and ')}` : ''}.`;
  return { span, places, sentences: [...(order ? [`Orders ${order}.`] : []), laws] };
}
