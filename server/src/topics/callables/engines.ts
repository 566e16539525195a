// A copy of a random engine gives the numbers that the original will give.

import type { SourceFile } from '../../index/source-file';
import {
  constructorsOf,
  decayed,
  describeType,
  fieldsOf,
  methodsOf,
  parameterTypesOf,
  typeIn,
  typeOfVariable,
  type Analysis,
  type Entity,
  type Model,
  type Reference,
  type Type,
} from '../../semantics';
import type { Expression } from '../../summary/expressions';
import { encloses, type Place, type Span } from '../../text/span';
import { spells } from '../../usage/mentions';
import { algorithmCallOf, titleOf } from './algorithm-calls';
import { binderOf } from './binds';
import { callablesOf, callablesOfFunction, parametersOf, subjectOf } from './callable';
import { allStatementsOf, expressionsOf, isOverwritten, parentOf, targetOf, usesAfter } from './code';
import { suspectsByWord } from './suspects';

const engineNames = 'mt19937 mt19937_64 default_random_engine minstd_rand minstd_rand0 ranlux24 ranlux48 knuth_b'.split(
  ' ',
);

/** An engine that is declared elsewhere is only followed into the standard functions that are known to copy it. */
const cueWords = [...engineNames, 'bind', 'bind_front', 'generate', 'generate_n'];
const suspectsIn = suspectsByWord(cueWords);

function isEngine(type: Type): boolean {
  return type.kind === 'external' && engineNames.includes(type.name.replace(/^(std|boost(::random)?)::/, ''));
}

interface Copy {
  copy: Span;
  /** As a message's subject. */
  taker: string;
  /** The argument, if `std::ref` is all that it needs. */
  canBeWrapped?: Expression;
}

export interface CopiedEngine extends Copy {
  analysis: Analysis;
  engine: Entity;
  /** Absent if it is the copy itself that a loop makes again. */
  reuse?: Place;
}

/** Whether some code calls an engine or hands it to a call, without giving it a seed of its own. */
function drawsFrom(analysis: Analysis, engine: Entity, within: Span): boolean {
  const uses = analysis.references.filter(({ targets, place }) => targets[0] === engine && encloses(within, place));
  const draws = ({ expression }: Reference): boolean => !!expression && parentOf(analysis, expression)?.kind === 'call';
  return uses.some(draws) && !uses.some((use) => isOverwritten(analysis, use));
}

function keepsAndDraws(type: Type): boolean {
  if (type.kind !== 'class' || type.reference) return false;
  const fields = fieldsOf(type.entity).filter((field) => isEngine(typeOfVariable(field)));
  const [field, another] = fields;
  if (!field || another || typeOfVariable(field).reference) return false;
  const bodies = methodsOf(type.entity).flatMap(callablesOfFunction);
  // A constructor that takes a writable reference may only take a seed from it.
  const takesSeed = constructorsOf(type.entity)
    .flatMap((fn) => parameterTypesOf(fn))
    .some((each) => isEngine(each) && each.reference === '&' && !each.const);
  return !takesSeed && bodies.some(({ analysis, body }) => drawsFrom(analysis, field, body));
}

function copyAsArgument(analysis: Analysis, argument: Expression): Copy | undefined {
  const parent = parentOf(analysis, argument);
  const made = analysis.locals.find(
    ({ declaration }) => 'args' in declaration && declaration.args?.items.includes(argument),
  );
  const type = parent
    ? parent.kind === 'construct' ||
      targetOf(analysis, parent.kind === 'call' ? parent.callee : parent)?.kind === 'class'
      ? typeIn(analysis, parent)
      : undefined
    : made?.type;
  if (type && keepsAndDraws(type)) return { copy: argument, taker: `The \`${describeType(decayed(type))}\`` };
  if (parent?.kind !== 'call' || parent.callee === argument) return undefined;
  const use = algorithmCallOf(analysis, parent);
  const title = binderOf(analysis, parent) ?? (use?.callable === argument ? titleOf(use) : undefined);
  if (title) return { copy: argument, taker: `\`${title}\``, canBeWrapped: argument };
  const [callee, rival] = callablesOf(analysis, parent.callee);
  const declared = callee?.parameters[parent.args.items.indexOf(argument)];
  const parameter = callee && parametersOf(callee).find(({ declaration }) => declaration === declared);
  const isCopied =
    !!parameter && !rival && !parameter.type.reference && drawsFrom(callee.analysis, parameter, callee.body);
  return isCopied ? { copy: argument, taker: subjectOf(callee) } : undefined;
}

function copiesOf(analysis: Analysis, engine: Entity): Copy[] {
  const captures = expressionsOf(analysis, 'lambda').flatMap((lambda) => {
    const capture =
      lambda.captures.find(({ name }) => name?.text === engine.name) ??
      lambda.captures.find((each) => !each.name && !each.this);
    const isCopied =
      engine.kind === 'local' && lambda.mutable && capture && !capture.byReference && !encloses(lambda, engine.place);
    const isStatic = engine.kind === 'local' && 'kind' in engine.declaration && engine.declaration.static;
    return isCopied && !isStatic && drawsFrom(analysis, engine, lambda.body)
      ? [{ copy: lambda, taker: 'The lambda' }]
      : [];
  });
  const uses = analysis.references.filter(({ targets, form }) => targets[0] === engine && form === 'name');
  return [...captures, ...uses.flatMap(({ expression }) => (expression && copyAsArgument(analysis, expression)) ?? [])];
}

function copiedEnginesOf(analysis: Analysis): CopiedEngine[] {
  const engines = new Set(
    [...analysis.expressions].flatMap(([expression, { type }]) =>
      isEngine(type) ? (targetOf(analysis, expression) ?? []) : [],
    ),
  );
  return [...engines].flatMap((engine) =>
    engine.kind !== 'local' && engine.kind !== 'variable'
      ? []
      : copiesOf(analysis, engine).flatMap((copy): CopiedEngine[] => {
          const [next] = usesAfter(analysis, engine, copy.copy);
          if (next) return isOverwritten(analysis, next) ? [] : [{ ...copy, analysis, engine, reuse: next.place }];
          const loop = allStatementsOf(analysis).findLast(
            (each) => /^(loop|range-for)$/.test(each.kind) && encloses(each, copy.copy),
          );
          const isRenewed = (span: Span): boolean =>
            (engine.kind === 'local' && encloses(span, engine.place)) ||
            analysis.references.some(
              ({ targets, place }) => targets[0] === engine && encloses(span, place) && !encloses(copy.copy, place),
            );
          return loop && !isRenewed(loop) ? [{ ...copy, analysis, engine }] : [];
        }),
  );
}

/** The random engines that are copied, drawn from through the copy, and then used again. */
export function copiedEnginesIn(model: Model, file: SourceFile): CopiedEngine[] {
  return suspectsIn(model, file)
    .filter(({ entity }) => cueWords.some((word) => spells(entity, word)))
    .flatMap(copiedEnginesOf);
}
