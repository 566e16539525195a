import { cached } from '../cache';
import { destructorsOf, templateParametersOf } from '../names/classes';
import { branchesAround, existsAt } from '../names/branches';
import { isConstructor, type ClassEntity, type FunctionEntity } from '../entities';
import {
  acceptsArity,
  compareParameters,
  compareSignatures,
  hasSameQualifiers,
  isCopyOrMove,
  overloadsIn,
  parameterTypesOf,
} from '../names/functions';
import type { Span } from '../../text/span';
import type { Scope } from '../names/scope';
import { candidateOf, implicitCandidate, type Call, type Candidate } from './candidates';
import { comparePassings } from './conversions';
import { Rank } from './ranks';
import { isMoreSpecialised } from './deduction';
import { compareTypes } from './type-comparison';
import { resolveType } from './type-resolution';
import { unknownType, type Bindings, type ClassType } from './types';

/** Where a call stands, which tells what `#if` conditions hold there. */
export interface Site {
  scope: Scope;
  at: Span;
}

const conditionsOf = cached(({ file, declaration }: FunctionEntity) =>
  branchesAround(file, declaration).map(({ condition, start }) => (condition.startsWith('if') ? condition : start)),
);

/** A function can only rule out another in the configurations that have both. */
function existsBeside(a: FunctionEntity, b: FunctionEntity | undefined, site: Site | undefined): boolean {
  const others = b ? conditionsOf(b) : [];
  if (conditionsOf(a).every((condition) => others.includes(condition))) return true;
  return !!site && existsAt(a, site.scope.file, site.at);
}

const isTemplate = ({ fn }: Candidate): boolean => !!fn && templateParametersOf(fn).length > 0;

/** `comparePassings` over all arguments. */
function compareCandidates(a: Candidate, b: Candidate, call: Call): 0 | 1 | 2 {
  let result: 1 | 2 = 1;
  for (const [at, passing] of a.passings.entries()) {
    const [other, operand] = [b.passings[at], at === 0 ? call.object : call.operands[at - 1]];
    // A static member has no object to compare.
    if (!other || !operand || (at === 0 && !call.isOperator && (!passing.parameter || !other.parameter))) {
      if (passing.worst === Rank.none) return 0;
      continue;
    }
    const comparison = comparePassings(operand, passing, other);
    if (comparison === 0) return 0;
    if (comparison === 2) result = 2;
  }
  return result;
}

/** Constness is easily lost track of, so twins of different access both stay. */
function areTwinsOfDifferentAccess(a: FunctionEntity, b: FunctionEntity): boolean {
  return a.access !== b.access && !hasSameQualifiers(a, b) && compareParameters(a, b) === 'same';
}

/** Whether `b` cannot be the best, since `a` is as good whenever `b` can be called. */
function beats(a: Candidate, b: Candidate, call: Call, site: Site | undefined): boolean {
  if (a === b || a.isDoubtful) return false;
  const comparison = compareCandidates(a, b, call);
  if (comparison === 0 || (a.fn && !existsBeside(a.fn, b.fn, site))) return false;
  if (comparison === 2) return !a.fn || !b.fn || !areTwinsOfDifferentAccess(a.fn, b.fn);
  if (a.fn && b.fn && isTemplate(a) && isTemplate(b))
    return isMoreSpecialised(a.fn, b.fn, a.passings.length - (a.fn.owner || !call.isOperator ? 1 : 0));
  if (isTemplate(a) || isTemplate(b)) return isTemplate(b);
  if (compareCandidates(b, a, call) === 0) return true;
  // A class's own member hides the like one that a using-declaration brings in.
  const own = call.object?.type.kind === 'class' ? call.object.type.entity : undefined;
  return !!own && a.fn?.owner === own && !!b.fn?.owner && b.fn.owner !== own;
}

function returnAlike(a: FunctionEntity, b: FunctionEntity): boolean {
  const [left = unknownType, right = unknownType] = [a, b].map(
    ({ declaration: { returns }, scope }) => returns && resolveType(returns, scope),
  );
  return compareTypes(left, right) !== 'different';
}

/** Several declarations of one function are one candidate. */
function isRedeclaration({ fn }: Candidate, position: number, all: readonly Candidate[]): boolean {
  if (!fn || fn.owner) return false;
  const isSame = ({ fn: earlier }: Candidate, at: number): boolean =>
    at < position &&
    !!earlier &&
    !earlier.owner &&
    earlier.scope.innermostNamespace === fn.scope.innermostNamespace &&
    compareSignatures(earlier, fn) === 'same' &&
    returnAlike(earlier, fn) &&
    // Templates may differ in nothing but their constraints.
    (templateParametersOf(fn).length === 0 || !earlier.declaration.body || !fn.declaration.body);
  return all.some(isSame);
}

/** Each pair is compared, so more than this are left as they are. */
const mostRanked = 48;

/** The candidates that may be the best one. */
export function bestOf(candidates: readonly Candidate[], call: Call, site?: Site): readonly Candidate[] {
  if (candidates.length <= 1) return candidates;
  const worstOf = ({ passings }: Candidate): number => passings.reduce((sum, { worst }) => sum + worst, 0);
  const likeliest = candidates.reduce((a, b) => (!b.isDoubtful && (a.isDoubtful || worstOf(b) < worstOf(a)) ? b : a));
  const left = candidates.filter((each) => !beats(likeliest, each, call, site));
  if (left.length === 1 || left.length > mostRanked) return left;
  const unbeaten = left.filter((each) => !left.some((other) => beats(other, each, call, site)));
  return (unbeaten.length > 0 ? unbeaten : left).filter((each, at, all) => !isRedeclaration(each, at, all));
}

function viableAmong(functions: readonly FunctionEntity[], call: Call): Candidate[] {
  const candidates: Candidate[] = [];
  for (const fn of functions) {
    const candidate = candidateOf(fn, call);
    if (candidate) candidates.push(candidate);
  }
  return candidates;
}

/** Whether it surely takes the arguments without a user-defined conversion. */
export function fitsPlainly(candidate: Candidate): boolean {
  return !candidate.isDoubtful && candidate.passings.every(({ worst }) => worst < Rank.user);
}

/** User-defined conversions are costly to find, and one that needs any cannot beat a function that fits plainly. */
export function candidatesAmong(functions: readonly FunctionEntity[], call: Call): Candidate[] {
  if (functions.length < 3 || call.allowsUser === false) return viableAmong(functions, call);
  const plain = viableAmong(functions, { ...call, allowsUser: false });
  const isSettled = plain.some((each) => fitsPlainly(each) && !!each.fn && conditionsOf(each.fn).length === 0);
  return isSettled ? plain : viableAmong(functions, call);
}

/** Which of the copy and move operations a class declares. */
const specialMembersOf = cached((cls: ClassEntity) =>
  [...overloadsIn(cls, cls.name), ...overloadsIn(cls, 'operator=')]
    .filter(isCopyOrMove)
    .map((fn) => ({ constructs: isConstructor(fn), moves: parameterTypesOf(fn)[0]?.reference === '&&' })),
);

/** The copy and move constructors, or with an object the assignments, that the compiler writes and that may do. */
export function implicitCandidates(type: ClassType, call: Call): Candidate[] {
  if (call.operands.length !== 1) return [];
  const declared = specialMembersOf(type.entity);
  const copies = !declared.some(({ constructs, moves }) => moves || constructs === !call.object);
  const moves = declared.length === 0 && destructorsOf(type.entity).length === 0;
  const copying = copies ? implicitCandidate(type, false, call) : undefined;
  const moving = moves ? implicitCandidate(type, true, call) : undefined;
  return [copying, moving].filter((each) => !!each);
}

/** If the model rules out every function, it has misjudged: code that compiles calls one of them. */
export function fallbackAmong(functions: readonly FunctionEntity[], count: number): readonly FunctionEntity[] {
  const fitting = functions.filter((fn) => acceptsArity(fn, count));
  return fitting.length > 0 ? fitting : functions;
}

/** The functions that a call may choose. Those that were not ranked have no passings. */
export type Choice = readonly Candidate[];

export const functionsOf = (choice: Choice): FunctionEntity[] => choice.flatMap(({ fn }) => fn ?? []);

export function unranked(functions: readonly FunctionEntity[], bindings: Bindings | undefined): Choice {
  return functions.map((fn) => ({ fn, passings: [], bindings, isDoubtful: true }));
}

/** Drops the overloads that surely lose, and never all. Without a `call`, the number of arguments is not known. */
export function choose(
  all: readonly FunctionEntity[],
  call: Call | undefined,
  site?: Site,
  bindings?: Bindings,
): Choice {
  const best = call ? bestOf(candidatesAmong(all, call), call, site) : [];
  return best.length > 0 ? best : unranked(call ? fallbackAmong(all, call.operands.length) : all, bindings);
}
