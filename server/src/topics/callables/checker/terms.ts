import type { SourceFile } from '../../../index/source-file';
import { builtin, isOpaque, unknownType, type Type } from '../../../semantics';
import type { Expression, Statement } from '../../../summary/expressions';
import { isBuiltin } from '../code';

/** Stands for the operand in a term's `id` and `label`. */
export const hole = '§';

/** Which of the comparator's two operands a term reads. */
export const sides = { neither: 0, first: 1, second: 2, both: 3 } as const;

/**
 * What is known of a function that is not followed.
 * - `known`: arithmetic or standard, so it may well be tied to whatever else reads its arguments
 * - `unseen`: the user's, with a body that is missing or too hard
 * - `table`: a look-up in data outside the operands
 * - `size`: the size of a standard container
 * - `three-way`: surely negative, zero or positive by the order of two arguments
 * - `position`: an iterator, as its sequence and an index
 * - `optional`: an optional that holds its one argument, or is empty
 */
export type Nature = 'known' | 'unseen' | 'table' | 'size' | 'three-way' | 'position' | 'optional';

/** The code that a term came from. */
export interface Origin {
  file: SourceFile;
  code: Expression | Statement;
}

/** From where a union starts to where one of its members does. */
export type Alternatives = ReadonlyMap<number, number>;

interface Common {
  type: Type;
  sides: number;
  /** The same for one computation on either operand. Empty if it reads both. */
  id: string;
  label: string;
  /** Nothing inside it is `unknown`. */
  complete: boolean;
  /** Only for what reads both operands, since nothing else can keep the checker out. */
  origin?: Origin;
}

type Shape =
  | { kind: 'operand'; parts: [] }
  /** `isBeyond`: the later rounds of a loop. */
  | { kind: 'unknown'; parts: []; isBeyond?: true }
  | { kind: 'constant'; parts: []; value: number }
  /** Something outside the operands. A `variable` may hold any value of its type. */
  | { kind: 'context'; parts: []; variable: boolean }
  /** A data member, an element at a constant index, or `*`. */
  | { kind: 'step'; parts: [Term]; name: string; alternatives?: Alternatives; bitField?: boolean }
  | { kind: 'apply'; parts: Term[]; name: string; nature: Nature }
  | { kind: 'compare'; parts: [Term, Term]; operator: string }
  | { kind: 'choice'; parts: [condition: Term, whenTrue: Term, whenFalse: Term] }
  | { kind: 'assume'; parts: [condition: Term, result: Term] }
  | { kind: 'tuple'; parts: Term[] };

/** A value, in terms of the comparator's operands. Locals and calls have been substituted away. */
export type Term = Common & Shape;
export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

const bool = builtin('bool');
const longestId = 2000;

export const unknown: Term = {
  kind: 'unknown',
  parts: [],
  type: unknownType,
  sides: sides.both,
  id: '',
  label: '',
  complete: false,
};

export const beyond: Term = { ...unknown, kind: 'unknown', parts: [], isBeyond: true };

function make(shape: Shape, type: Type, spell: (parts: string[]) => string): Term {
  const parts: readonly Term[] = shape.parts;
  const read = parts.reduce((all, part) => all | part.sides, 0);
  const [id, label] =
    read === sides.both ? ['', ''] : [spell(parts.map(({ id }) => id)), spell(parts.map(({ label }) => label))];
  if (id.length > longestId) return unknown;
  return { ...shape, type, sides: read, id: id && `(${id})`, label, complete: parts.every(({ complete }) => complete) };
}

export function operand(side: number, type: Type): Term {
  return { kind: 'operand', parts: [], type, sides: side, id: hole, label: hole, complete: true };
}

export function constant(value: number, type: Type = builtin('int')): Term {
  return make({ kind: 'constant', parts: [], value }, type, () => String(value));
}

export const [no, yes] = [constant(0, bool), constant(1, bool)];

/** A path that the code itself rules out. */
export const impossible = assume(no, constant(0, unknownType));

export function context(label: string, id: string, type: Type, variable = false): Term {
  return { ...make({ kind: 'context', parts: [], variable }, type, () => id), label };
}

export function step(
  of: Term,
  name: string,
  type: Type,
  traits: { alternatives?: Alternatives; bitField?: boolean } = {},
): Term {
  if (name === '*' && of.kind === 'apply' && of.name === '&') return of.parts[0] ?? unknown;
  const term = make({ kind: 'step', parts: [of], name, ...traits }, type, ([object]) => `${object}.${name}`);
  return {
    ...term,
    label: name === '*' ? `*${of.label}` : name.startsWith('[') ? tightLabel(of) + name : memberLabel(of, name),
  };
}

const tightLabel = ({ label }: Term): string => (/^[*&-]|^[^([]* /.test(label) ? `(${label})` : label);

export function memberLabel(object: Term, name: string): string {
  if (object.kind === 'context' && object.label === 'this') return name;
  return object.kind === 'step' && object.name === '*'
    ? `${tightLabel(object.parts[0])}->${name}`
    : `${tightLabel(object)}.${name}`;
}

export function apply(name: string, parts: Term[], type: Type, nature: Nature = 'known'): Term {
  return make({ kind: 'apply', parts, name, nature }, type, (args) => {
    if (name === '[]') return `${args[0]}[${args.slice(1).join(', ')}]`;
    if (/^\w/.test(name)) return `${name}(${args.join(', ')})`;
    return args.length === 1 ? name + args.join('') : args.join(` ${name} `);
  });
}

export function holds(operator: string, left: number, right: number): boolean {
  if (operator === '!=') return left !== right;
  return left === right ? operator.endsWith('=') : operator.startsWith(left < right ? '<' : '>');
}

export function isApplied(term: Term, name: string, arity: number): term is TermOf<'apply'> {
  return term.kind === 'apply' && term.name === name && term.parts.length === arity;
}

export function hasNature(term: Term, nature: Nature): boolean {
  return term.kind === 'apply' && term.nature === nature;
}

export function compare(operator: string, left: Term, right: Term): Term {
  if (left.kind === 'constant' && right.kind === 'constant') return holds(operator, left.value, right.value) ? yes : no;
  const [[one, from], [other, to]] = [left.parts, right.parts];
  const arePositions = hasNature(left, 'position') && hasNature(right, 'position');
  if (arePositions && from && to && one?.id && one.id === other?.id && one.sides === other.sides)
    return compare(operator, from, to);
  return make({ kind: 'compare', parts: [left, right], operator }, bool, (args) => args.join(` ${operator} `));
}

export function choice(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  if (condition.kind === 'constant') return condition.value ? whenTrue : whenFalse;
  const isOpen = ({ kind }: Term): boolean => kind === 'unknown' || kind === 'assume';
  const saysLess = isOpen(whenTrue)
    ? isOpaque(whenTrue.type)
    : isBool(whenTrue) && !(isOpen(whenFalse) && isOpaque(whenFalse.type));
  const { type } = saysLess ? whenFalse : whenTrue;
  return make({ kind: 'choice', parts: [condition, whenTrue, whenFalse] }, type, ([a, b, c]) => `${a} ? ${b} : ${c}`);
}

export function assume(condition: Term, result: Term): Term {
  return make({ kind: 'assume', parts: [condition, result] }, result.type, ([a, b]) => `assert(${a}), ${b}`);
}

/** Changes the value at the end of each path. */
export function mapOutcomes(term: Term, change: (outcome: Term) => Term, budget = { left: 2000 }): Term {
  if (--budget.left < 0) return unknown;
  const map = (inner: Term): Term => mapOutcomes(inner, change, budget);
  if (term.kind === 'choice') return choice(term.parts[0], map(term.parts[1]), map(term.parts[2]));
  if (term.kind === 'assume') return term.parts[0] === no ? term : assume(term.parts[0], map(term.parts[1]));
  return term.kind === 'unknown' ? term : change(term);
}

export function tuple(parts: Term[]): Term {
  return make({ kind: 'tuple', parts }, unknownType, (items) => `{${items.join(', ')}}`);
}

export function isBool({ type }: Term): boolean {
  return isBuiltin(type, 'bool');
}

export function truthOf(term: Term): Term {
  return isBool(term) ? term : choice(term, yes, no);
}

export const not = (term: Term): Term => choice(term, no, yes);
export const and = (left: Term, right: Term): Term => choice(left, truthOf(right), no);
export const or = (left: Term, right: Term): Term => choice(left, yes, truthOf(right));

export function isOneSided(term: Term): boolean {
  return term.sides === sides.first || term.sides === sides.second;
}

/** The same computation, each on one operand. */
export function areAlike(left: Term, right: Term): boolean {
  return isOneSided(left) && isOneSided(right) && left.id === right.id;
}

/** Whether two tests are made up in the same way, and so agree on all objects. */
export function isSameTest(a: Term, b: Term, budget = { left: 2000 }): boolean {
  if (--budget.left < 0 || a.sides !== b.sides) return false;
  if (a.sides !== sides.both) return a.id !== '' && a.id === b.id;
  const isSameStep = a.kind === 'compare' ? b.kind === 'compare' && a.operator === b.operator : a.kind === 'choice';
  return (
    isSameStep && a.kind === b.kind && a.parts.every((part, at) => isSameTest(part, b.parts[at] ?? unknown, budget))
  );
}

export function isUnsigned(type: Type): boolean {
  return type.kind === 'builtin' && /^(u|size_t|quint)/.test(type.name);
}

export function isInteger(type: Type): boolean {
  return type.kind === 'builtin' && !/bool|float|double|void|nullptr/.test(type.name);
}

export function isFloating(type: Type): boolean {
  return type.kind === 'builtin' && /float|double/.test(type.name);
}
