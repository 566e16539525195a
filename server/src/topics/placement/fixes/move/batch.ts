// A move that is sound may still be one that nobody would want unasked.

import {
  analysisOf,
  definitionsOf,
  isSameClass,
  methodsOf,
  referenceIn,
  returnTypeOf,
  typeIn,
  type ClassEntity,
  type FunctionEntity,
  type Type,
} from '../../../../semantics';
import { isDeprecated } from '../../../../usage/marks';
import type { Expression } from '../../../../summary/expressions';
import { mostUsesInBatch, Refusal } from '../../../../editing/action';
import { wordsOfName } from '../../../../editing/style';
import { implicitUsesIn, thisExpressionsIn } from '../explicit-object';
import type { CallSite } from './call-sites';
import { canLeaveClass, type Move } from './plan';

const pointee = (type: Type): Type => (type.kind === 'pointer' ? type.to : type);

const objectOfCall = (expression: Expression): Expression | undefined =>
  expression.kind === 'call' && expression.callee.kind === 'member' ? expression.callee.object : undefined;

/** Whether a call continues a chain that is fluent, or long: `f(a.b().c())` no longer reads from left to right. */
function continuesChain({ member, reference }: CallSite): boolean {
  const inner = member && objectOfCall(member.object);
  if (!member || !inner) return false;
  const analysis = analysisOf(reference.within);
  const [result, source] = [pointee(typeIn(analysis, member.object)), referenceIn(analysis, member.object)?.object];
  const isFluent = result.kind === 'class' && source?.kind === 'class' && isSameClass(result.entity, source.entity);
  const call = analysis.expressions.get(member)?.parent;
  const goesOn = !!call && analysis.expressions.get(call)?.parent?.kind === 'member';
  return isFluent || goesOn || !!objectOfCall(inner);
}

function isFluent(fn: FunctionEntity, cls: ClassEntity): boolean {
  const returned = returnTypeOf(fn);
  const object = pointee(returned);
  if (object === returned && !returned.reference) return false;
  // A base that is given its subclass as an argument returns that.
  const isSelf = object.kind === 'class' ? isSameClass(object.entity, cls) : object.kind === 'parameter';
  return !fn.declaration.const && isSelf;
}

const isOpenToMove = (fn: FunctionEntity): boolean => fn.access === 'public' && canLeaveClass(fn);

/** `IsNull` and `IsMap`, or `IntValue` and `BoolValue`. Nearly everything starts with `get` or `set`, so those make none. */
function familyOf(fn: FunctionEntity, cls: ClassEntity): FunctionEntity[] {
  const own = wordsOfName(fn.name);
  const isAlike = ({ name, declaration }: FunctionEntity): boolean => {
    const words = wordsOfName(name);
    if (/^[gs]et$/.test(own[0] ?? '')) return false;
    const takesAsMany = declaration.parameters.length === fn.declaration.parameters.length;
    return words[0] === own[0] || (words.length > 1 && words.at(-1) === own.at(-1) && takesAsMany);
  };
  return (own.length > 1 ? methodsOf(cls) : []).filter(
    (other) => other.name !== fn.name && isAlike(other) && isOpenToMove(other) && !isDeprecated(other),
  );
}

/** What speaks against one function's move, whatever becomes of the others. */
export function requireWorthwhile(move: Move, sites: readonly CallSite[]): void {
  const { name, cls, functions } = move;
  const [fn] = functions;
  if (!fn) return;
  if (sites.length > mostUsesInBatch)
    throw new Refusal(`moving \`${name}\` would change ${sites.length} calls`, fn.place);
  const uses = definitionsOf(fn).flatMap(implicitUsesIn);
  const field = uses.find(({ targets: [target] }) => target?.kind === 'variable' && !target.declaration.type.const);
  if (field)
    throw new Refusal(
      `\`${name}\` works on \`${field.name}\` itself, which could then not become private`,
      field.place,
    );
  if (
    uses.length > 0 &&
    uses.every((use) => use.name === name) &&
    definitionsOf(fn).flatMap(thisExpressionsIn).length === 0 &&
    functions.length === 1
  )
    throw new Refusal(`\`${name}\` would take an object only to pass it to itself`, fn.place);
  const chained = sites.find(continuesChain)?.reference ?? functions.find((each) => isFluent(each, cls));
  if (chained) throw new Refusal(`as a non-member, \`${name}\` would turn a chain of calls inside out`, chained.place);
}

/** `plan` throws the refusal, if any, that moving another function would meet. */
export function requireInStep(
  { name, cls, functions }: Move,
  early: readonly CallSite[],
  plan: (fn: FunctionEntity) => unknown,
): void {
  // Once its callers have left, it needs no declaration above the class.
  const [first] = early;
  if (first && early.every(({ reference: { within } }) => within.kind === 'function' && isOpenToMove(within)))
    throw new Refusal(
      `\`${first.reference.within.name}\` calls \`${name}\` and should move first`,
      first.reference.place,
    );
  for (const sibling of functions.slice(0, 1).flatMap((fn) => familyOf(fn, cls))) {
    try {
      plan(sibling);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`\`${name}\` belongs with \`${sibling.name}\`, which must stay: ${error.message}`, error.place);
    }
  }
}
