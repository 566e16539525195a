// How a project names things, as the classes nearest to an edit show.

import {
  classesIn,
  fieldsOf,
  isConstructor,
  isDestructor,
  isInstanceMember,
  isOperator,
  libraryFamilyOf,
  methodsOf,
  typeOfVariable,
  type ClassEntity,
  type MemberEntity,
  type Type,
  type VariableEntity,
} from '../semantics';
import type { SourceFile } from '../index/source-file';
import { majority } from './layout';
import { casingOf, inCasing, wordsOfName, type Casing } from './style';

const mostNeighbours = 20;

/** The votes of the class itself or, if it has none, of its file, its includes or the headers beside it. */
function nearestVotes<T>(cls: ClassEntity, votesOf: (each: ClassEntity) => T[]): T[] {
  const { model, file } = cls;
  const folder = file.path.slice(0, file.path.lastIndexOf('/') + 1);
  const classesOf = (files: readonly SourceFile[]): ClassEntity[] => files.flatMap((each) => classesIn(model, each));
  const circles = [
    () => [cls],
    () => classesOf([file]),
    () => classesOf(model.includedBy(file)),
    () =>
      classesOf(
        model
          .files()
          .filter(({ path, isHeader }) => isHeader && path.startsWith(folder))
          .slice(0, mostNeighbours),
      ),
  ];
  for (const circle of circles) {
    const votes = circle().flatMap(votesOf);
    if (votes.length > 0) return votes;
  }
  return [];
}

function methodNamesOf(cls: ClassEntity): string[] {
  return methodsOf(cls)
    .filter((fn) => !isConstructor(fn) && !isDestructor(fn) && !isOperator(fn) && !fn.declaration.fromMacro)
    .map(({ name }) => name);
}

const unmarked = (name: string): string => name.replace(/^[gms]?_|^m(?=[A-Z])/, '');

/** How the member functions of a class are named. */
export function methodCasingOf(cls: ClassEntity): Casing {
  const votes = nearestVotes(cls, (each): Casing[] => {
    const own = methodNamesOf(each).flatMap((name) => casingOf(name) ?? []);
    const hasCamelData = fieldsOf(each).some(
      (field) => isInstanceMember(field) && casingOf(unmarked(field.name)) === 'camel',
    );
    return own.length === 0 && hasCamelData ? ['camel'] : own;
  });
  return majority(votes, votes[0] ?? 'snake');
}

/** What a Hungarian prefix says of a type. A prefix that does not fit the type is a word, as in `xOffset`. */
function isHungarian(prefix: string, type: Type): boolean {
  const family = libraryFamilyOf(type);
  if (/^(p+|[su]p|lp)$/.test(prefix)) return type.kind === 'pointer' || family === 'owner';
  if (/^(s|sz|str)$/.test(prefix)) return family === 'string' || type.kind === 'pointer';
  if (/^(v|vec)$/.test(prefix)) return family === 'sequence';
  if (prefix === 'e') return type.kind === 'enum';
  if (type.kind !== 'builtin') return false;
  if (type.name === 'bool') return prefix === 'b';
  return (/float|double/.test(type.name) ? /^[fd]$/ : /^(i|ui?|dw|c)$/).test(prefix);
}

/** The lower-case words that say what a member is: `memory` for `m_pMemory`. */
export function wordsOfMember(member: MemberEntity): string[] {
  const words = wordsOfName(member.name);
  const [first = '', ...rest] = words;
  const hasPrefix = member.kind === 'variable' && /^[a-z]+[A-Z]/.test(unmarked(member.name));
  return hasPrefix && isHungarian(first, typeOfVariable(member)) ? rest : words;
}

/** How the getters of a class are named: with `get` or bare, and in which casing. */
export function getterStyleOf(cls: ClassEntity): { isPrefixed: boolean; casing: Casing } {
  const casing = methodCasingOf(cls);
  const votes = nearestVotes(cls, (each) => {
    const data = new Set(fieldsOf(each).map((field) => wordsOfMember(field).join()));
    return methodNamesOf(each).flatMap((name): { isPrefixed: boolean; casing?: Casing }[] => {
      const [first, ...rest] = wordsOfName(name);
      const isPrefixed = first === 'get' && rest.length > 0;
      if (!data.has((isPrefixed ? rest : [first, ...rest]).join())) return isPrefixed ? [{ isPrefixed }] : [];
      // Some styles name accessors after their data, whatever the other functions look like.
      const own = casingOf(name) ?? (casing === 'pascal' ? 'snake' : casing);
      return methodsOf(each).some((fn) => fn.name === name && fn.declaration.parameters.length === 0)
        ? [{ isPrefixed, casing: own }]
        : [];
    });
  });
  const casings = votes.flatMap((vote) => vote.casing ?? []);
  const prefixes = votes.map(({ isPrefixed }) => isPrefixed);
  return {
    isPrefixed: majority(prefixes, casing === 'pascal' && prefixes.length === 0),
    casing: majority(casings, casing),
  };
}

/** A name marked as the class, or else the code around it, marks non-public data: `item_count_`, `m_itemCount`, `mItemCount`. */
export function markedFieldName(cls: ClassEntity, words: readonly string[]): string | undefined {
  const isHidden = (field: VariableEntity): boolean => isInstanceMember(field) && field.access !== 'public';
  const names = nearestVotes(cls, (each) => fieldsOf(each).filter(isHidden)).map(({ name }) => name);
  const casing = names.map((name) => casingOf(unmarked(name))).find(Boolean);
  const plain = inCasing(words, casing ?? (methodCasingOf(cls) === 'camel' ? 'camel' : 'snake'));
  const most = (mark: RegExp): boolean => names.filter((name) => mark.test(name)).length * 2 > names.length;
  if (most(/_$/)) return `${plain}_`;
  if (most(/^m_/)) return `m_${plain}`;
  if (most(/^_[a-z]/)) return `_${plain}`;
  return most(/^m[A-Z]/) ? `m${inCasing(words, 'pascal')}` : undefined;
}
