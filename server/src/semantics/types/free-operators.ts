// A library such as Qt has hundreds of overloads of `<<` and `==`, and one file applies them to the same few types
// again and again.
import type { SourceFile } from '../../index/source-file';
import { bulky, cached, cachedIn, keep, recall, unknown, valueOf, type Kept, type Remembering } from '../cache';
import type { ClassEntity, FunctionEntity } from '../entities';
import { freeOperatorsFor } from '../names/argument-lookup';
import { parameterTypesOf } from '../names/functions';
import type { Scope } from '../names/scope';
import type { Call, Candidate } from './candidates';
import { conversionOf } from './conversions';
import { candidatesAmong } from './overloads';
import { Rank, type Operand } from './ranks';
import { classType, qualified, type Type } from './types';

export type OperatorCall = Call & { object: Operand };

let serial = 0;
const serialOf = cached<Remembering, number>(() => ++serial);

/** Stands for a type that is too intricate to tell from others. */
const intricate = '?';

function keyOfType(type: Type): string {
  const qualifiers = `${type.const ? 'c' : ''}${type.reference ?? ''}`;
  switch (type.kind) {
    case 'class':
      return type.outer || type.uncertain
        ? intricate
        : `${qualifiers}${serialOf(type.entity)}<${type.args.map(keyOfType).join()}>`;
    case 'enum':
      return `${qualifiers}${serialOf(type.entity)}`;
    case 'builtin':
      return `${qualifiers} ${type.name}(${type.among?.join() ?? ''})`;
    case 'pointer':
      return `${qualifiers}*${keyOfType(type.to)}`;
    case 'array':
      return `${qualifiers}[${keyOfType(type.of)}]`;
    default:
      return intricate;
  }
}

const keyOfOperand = ({ type, category, isZero, items }: Operand): string =>
  items ? intricate : `${keyOfType(type)} ${category} ${isZero}`;

const classTakenFirstBy = cached((fn: FunctionEntity): ClassEntity | undefined => {
  const [first] = parameterTypesOf(fn);
  return first?.kind === 'class' && first.entity.scope.templateDepth === 0 ? first.entity : undefined;
});

function findCandidates({ name, scope }: { name: string; scope: Scope }, call: OperatorCall): Candidate[] {
  const { object, operands } = call;
  const fits = new Map<ClassEntity, boolean>();
  const mayTakeObject = (fn: FunctionEntity): boolean => {
    const cls = classTakenFirstBy(fn);
    if (cls && !fits.has(cls))
      fits.set(cls, conversionOf(object, qualified(classType(cls), true, '&'), call.allowsUser).best < Rank.none);
    return !cls || !!fits.get(cls);
  };
  const types = [object, ...operands].map(({ type }) => type);
  return candidatesAmong(freeOperatorsFor(name, types, scope).filter(mayTakeObject), call);
}

const answersIn = bulky(cachedIn<SourceFile, Map<string, Kept<Candidate[]>>>(() => new Map()));

/** The non-member overloads of an operator that may take the operands. */
export function freeCandidatesFor(name: string, call: OperatorCall, scope: Scope): readonly Candidate[] {
  const key = [name, serialOf(scope.innermostNamespace), ...[call.object, ...call.operands].map(keyOfOperand)].join(
    ';',
  );
  if (key.includes(intricate)) return findCandidates({ name, scope }, call);
  const answers = answersIn(scope.model, scope.file);
  const kept = answers.get(key);
  const known = kept ? recall(kept) : unknown;
  if (known !== unknown) return known;
  const made = keep(findCandidates, { name, scope }, call);
  answers.set(key, made);
  return valueOf(made);
}
