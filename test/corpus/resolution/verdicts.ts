// What counts as right, unknown and wrong. docs/resolution.md says the same in words.
import {
  analysesIn,
  declarationsOf,
  isOpaque,
  type Analysis,
  type Entity,
  type Model,
  type Reference,
} from '../../../server/src/semantics';
import type { Expression } from '../../../server/src/summary/expressions';
import { groupBy } from '../../../server/src/index/multimap';
import type { SourceFile } from '../../../server/src/index/source-file';
import type { Site } from './answers';

/** A site with offsets in characters. A template's site has one target for each choice that its instantiations made. */
export interface Question extends Omit<Site, 'declarations'> {
  /** The declarations of each, as `path:offset`; none for one that the project does not declare. */
  targets: string[][];
}

export interface Verdict {
  grade: 'right' | 'unknown' | 'wrong';
  why: string;
  references: Reference[];
}

interface Found {
  expression: Expression;
  analysis: Analysis;
}

/** Where Clang places the operator of an expression. */
function operatorOffsetOf(expression: Expression, file: SourceFile): number | undefined {
  switch (expression.kind) {
    case 'binary':
      return expression.operatorAt;
    case 'unary':
      return expression.postfix ? expression.end - 2 : expression.start;
    case 'member':
      return expression.arrow && file.text.indexOf('->', expression.object.end);
    case 'call':
    case 'subscript':
      return expression.end - 1;
  }
}

/** Clang places what a macro declares somewhere in the macro's use. */
function meets(target: Entity, places: string[]): boolean {
  const declarations = target.kind === 'function' ? declarationsOf(target) : 'place' in target ? [target] : [];
  return declarations.some(({ place: { path, start, end }, declaration }) =>
    places.some((place) => {
      const offset = place.startsWith(`${path}:`) ? Number(place.slice(path.length + 1)) : NaN;
      return (
        offset === start || ('fromMacro' in declaration && !!declaration.fromMacro && start < offset && offset < end)
      );
    }),
  );
}

function gradeTargets({ targets: expected, kind }: Question, references: Reference[]): Omit<Verdict, 'references'> {
  if (references.some(({ resolved }) => !resolved)) return { grade: 'unknown', why: 'unresolved' };
  if (references.some(({ tentative }) => tentative)) return { grade: 'unknown', why: 'tentative' };
  const given = [...new Set(references.flatMap(({ targets }) => targets))];
  const own = given.filter((target) => target.kind !== 'external');
  const admitsOthers = own.length < given.length || references.some(({ targets }) => targets.length === 0);
  const isNamed = (places: string[]) =>
    places.length > 0 ? own.some((target) => meets(target, places)) : admitsOthers;
  if (!expected.every(isNamed)) return { grade: 'wrong', why: own.length > 0 ? `another ${kind}` : 'no target' };
  const hasRivals =
    own.some((target) => !expected.some((places) => meets(target, places))) ||
    (own.length < given.length && expected.every((places) => places.length > 0));
  return hasRivals ? { grade: 'unknown', why: 'several candidates' } : { grade: 'right', why: '' };
}

const isUndecided = (reference: Reference | undefined): boolean =>
  !!reference && (!reference.resolved || reference.targets.length > 1);

/** Whether the model knows too little at an expression to say what is called there implicitly. */
function isInDoubt({ expression, analysis }: Found): boolean {
  const { type, parent, reference } = analysis.expressions.get(expression);
  const around = parent && analysis.expressions.get(parent);
  const receiving = analysis.references.find(({ call }) => call?.items.includes(expression)) ?? around?.reference;
  if (parent && (parent.kind === 'opaque' || isUndecided(receiving))) return true;
  const operands = [...analysis.expressions.values()].filter((facts) => facts.parent === expression);
  const types = expression.kind === 'call' || reference ? [type] : [type, ...operands.map((facts) => facts.type)];
  return expression.kind !== 'list' && types.some(isOpaque);
}

/** Returns the function that grades Confidant's answer at a site of one file. */
export function examinerOf(model: Model, file: SourceFile): (question: Question) => Verdict {
  const analyses = [...new Set(analysesIn(model, file))];
  const references = analyses.flatMap((analysis) => analysis.references);
  const expressions = analyses.flatMap((analysis) =>
    [...analysis.expressions.keys()].map((expression): Found => ({ expression, analysis })),
  );
  const byPlace = groupBy(references, ({ place }) => place.start);
  const byEnd = groupBy(references, ({ expression, call }) => expression?.end ?? call?.end);
  const byOperator = groupBy(expressions, ({ expression }) => operatorOffsetOf(expression, file));
  const bySpan = groupBy(expressions, ({ expression }) => `${expression.start}-${expression.end}`);

  const locate = ({ kind, at, end, name }: Question): { references: Reference[]; found?: Found } => {
    const [value] = bySpan.get(`${at}-${end}`);
    if (kind === 'operator') {
      const [found] = byOperator.get(at);
      const there = found ? byEnd.get(found.expression.end).filter((each) => each.expression === found.expression) : [];
      const operators = there.filter(({ form }) => form === 'operator');
      const named = operators.filter((each) => each.name === name);
      return { found, references: named.length > 0 ? named : operators };
    }
    if (kind === 'conversion') {
      const converts = (each: Reference) => each.form === 'implicit' && each.expression === value?.expression;
      return { found: value, references: byEnd.get(end).filter(converts) };
    }
    if (kind !== 'construction') return { references: byPlace.get(at).filter(({ form }) => form === 'name') };
    const near = end === undefined ? byPlace.get(at) : byEnd.get(end);
    const made = near.filter(({ form }) => form === 'construct');
    const named = made.filter(({ object }) => object.kind === 'class' && object.entity.name === name);
    // `return T(a)` also records the copy that C++11 may make, and Clang leaves out.
    const written = named.filter(({ call }) => call && call.end === end);
    const alike = named.filter(({ expression }) => expression?.start === at);
    return {
      found: value,
      references:
        [written, alike, named].find((some) => some.length > 0) ?? made.filter(({ object }) => isOpaque(object)),
    };
  };

  const isRead = ({ at }: Question): boolean =>
    !file.summary.damaged.some(({ start, end }) => start <= at && at < end) &&
    analyses.some(({ entity: { declaration } }) => declaration.start <= at && at < declaration.end);

  return (question) => {
    const { references, found } = locate(question);
    if (references.length > 0) return { ...gradeTargets(question, references), references };
    const isImplicit = /operator|conversion|construction/.test(question.kind);
    if (!isImplicit || !isRead(question)) return { grade: 'unknown', why: 'not read', references };
    // No reference is the model's way to say that nothing of the project is called.
    if (question.targets.every((places) => places.length === 0)) return { grade: 'right', why: '', references };
    if (found && isInDoubt(found)) return { grade: 'unknown', why: 'operand or callee in doubt', references };
    return { grade: 'wrong', why: 'missed', references };
  };
}
