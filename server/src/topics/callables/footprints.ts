// Which data members of an object a function reads, through the functions that it calls.

import {
  isInstanceMember,
  isVirtual,
  pointeeOf,
  referenceIn,
  resolveType,
  typeIn,
  type Analysis,
  type Entity,
} from '../../semantics';
import { unparenthesized, type Expression } from '../../summary/expressions';
import { encloses, placeOf, type Place, type Span } from '../../text/span';
import { hiddenMentionsIn, straysIn } from '../../usage/doubt';
import { callablesOf, callablesOfFunction, parametersOf, type Callable } from './callable';
import { isAssertion } from './checker/asides';
import { expressionsOf, isPlainCode, parentOf, targetOf } from './code';

export interface Footprint {
  /** The first place that reads each. */
  fields: Map<Entity, Place>;
  /** Where it reads the object as raw memory. */
  bytes?: Place;
  /** The object goes where it cannot be followed, so more may be read. */
  isOpen: boolean;
}

const deepestCall = 4;

function readMember(member: Entity | undefined, place: Place, into: Footprint, depth: number): void {
  if (member?.kind === 'variable') {
    if (isInstanceMember(member) && !into.fields.has(member)) into.fields.set(member, place);
    return;
  }
  const bodies =
    member?.kind === 'function' && !isVirtual(member) && depth < deepestCall ? callablesOfFunction(member) : [];
  into.isOpen ||= bodies.length === 0;
  for (const body of bodies) collect(body, undefined, into, depth + 1);
}

/** Follows one use of the object, or of a pointer to it. */
function follow(analysis: Analysis, use: Expression, into: Footprint, depth: number): void {
  const parent = parentOf(analysis, use);
  const place = placeOf(analysis.entity.file.path, parent ?? use);
  if (parent?.kind === 'member') return readMember(referenceIn(analysis, parent)?.targets[0], place, into, depth);
  if (parent?.kind === 'unary' && /^[*&]$/.test(parent.operator)) return follow(analysis, parent, into, depth);
  if (parent?.kind === 'unevaluated') return;
  const isAddress = typeIn(analysis, use).kind === 'pointer';
  // A test of identity reads nothing.
  if (isAddress && parent?.kind === 'binary' && /^[=!]=$/.test(parent.operator)) return;
  const isWhole = expressionsOf(analysis, 'unevaluated').some(({ keyword, type, operands: [operand] }) => {
    const measured = operand ? typeIn(analysis, operand) : type && resolveType(type, analysis.entity.scope);
    const named = operand?.kind === 'name' ? targetOf(analysis, operand) : undefined;
    const object = pointeeOf(typeIn(analysis, use));
    return (
      keyword === 'sizeof' &&
      object?.kind === 'class' &&
      (named === object.entity || (measured?.kind === 'class' && measured.entity === object.entity))
    );
  });
  if (isAddress && isWhole) into.bytes ??= place;
  const [callee, rival] =
    parent?.kind === 'call' && !isAddress && depth < deepestCall ? callablesOf(analysis, parent.callee) : [];
  const declared =
    parent?.kind === 'call'
      ? callee?.parameters[parent.args.items.findIndex((item) => unparenthesized(item) === use)]
      : undefined;
  const parameter = callee && !rival && parametersOf(callee).find(({ declaration }) => declaration === declared);
  if (parameter) collect(callee, parameter, into, depth + 1);
  else into.isOpen = true;
}

/** `subject` is a parameter, or else `*this`. */
function collect({ analysis, body }: Callable, subject: Entity | undefined, into: Footprint, depth: number): void {
  const { entity } = analysis;
  const hidden = hiddenMentionsIn(entity);
  into.isOpen ||=
    !isPlainCode(entity.file, body) ||
    hidden.knownMacros.length + hidden.unknownMacros.length + straysIn(entity.file, body).length > 0;
  const assertions = expressionsOf(analysis, 'call').filter(isAssertion);
  const counts = (span: Span): boolean => encloses(body, span) && !assertions.some((each) => encloses(each, span));
  for (const { targets, expression, implicitThis, place, form } of analysis.references) {
    if (form !== 'name' || !expression || !counts(place)) continue;
    if (subject && targets[0] === subject) follow(analysis, expression, into, depth);
    else if (!subject && implicitThis) readMember(targets[0], place, into, depth);
  }
  if (!subject) for (const self of expressionsOf(analysis, 'this').filter(counts)) follow(analysis, self, into, depth);
}

/** What a function reads of all its parameters, and of its own object if that is an operand too. */
export function footprintOfCallable(callable: Callable, includesThis: boolean): Footprint {
  const footprint: Footprint = { fields: new Map(), isOpen: false };
  const subjects = parametersOf(callable).filter(({ type }) => type.kind === 'class');
  for (const subject of includesThis ? [undefined, ...subjects] : subjects) collect(callable, subject, footprint, 0);
  return footprint;
}
