import { describeType } from '../../../semantics';
import { isBuiltin } from '../code';
import { Key, takesConstant } from './keys';
import { areAlike, compare, isBool, isOneSided, isUnsigned, sides, tuple, type Term, type TermOf } from './terms';

/** A comparator's result as a function of its keys. `object` is 0 for its first operand and 1 for its second. */
export type Formula =
  | { kind: 'number'; value: number }
  | { kind: 'read'; key: Key; object: 0 | 1 }
  | { kind: 'compare'; operator: string; left: Formula; right: Formula }
  | { kind: 'choice'; condition: Formula; whenTrue: Formula; whenFalse: Formula }
  /** Not modelled, or ruled out by an assertion. No counterexample may pass through it. */
  | { kind: 'undefined' };

export function holds(operator: string, left: number, right: number): boolean {
  if (operator === '!=') return left !== right;
  return left === right ? operator.endsWith('=') : operator.startsWith(left < right ? '<' : '>');
}

const notDefined: Formula = { kind: 'undefined' };
const number = (value: number | boolean): Formula => ({ kind: 'number', value: Number(value) });
const mirrored = (operator: string): string => operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
const isEquality = (operator: string): boolean => operator === '==' || operator === '!=';
const zero = { kind: 'constant', value: 0 } as const;
const mostNodes = 4000;

function choose(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  return { kind: 'choice', condition, whenTrue, whenFalse };
}

/** Turns a term into a formula, and collects the keys that it compares. */
export class Lowering {
  readonly keys = new Map<string, Key>();
  /** Nothing had to be left out, assertions aside. */
  complete = true;
  private nodes = 0;

  /** `trustsOperands` drops the assertions about one operand alone, which every real object passes. */
  constructor(private readonly trustsOperands: boolean) {}

  truth(term: Term): Formula {
    if (term.kind === 'constant') return number(term.value !== 0);
    if (term.kind === 'context' && term.type.kind === 'array') return number(true);
    if (term.kind === 'compare') return this.compare(term.operator, ...term.parts);
    return this.branches(term, (branch) => this.truth(branch)) ?? this.againstConstant('!=', term, zero);
  }

  private giveUp(): Formula {
    this.complete = false;
    return notDefined;
  }

  private branches(term: Term, lower: (branch: Term) => Formula): Formula | undefined {
    if (++this.nodes > mostNodes) return this.giveUp();
    if (term.kind === 'choice') return choose(this.truth(term.parts[0]), lower(term.parts[1]), lower(term.parts[2]));
    return term.kind === 'assume' ? choose(this.assertion(term.parts[0]), lower(term.parts[1]), notDefined) : undefined;
  }

  private assertion(condition: Term): Formula {
    const relatesOperands = (term: Term): boolean =>
      term.sides === sides.both &&
      (term.kind !== 'choice' || ++this.nodes > mostNodes || term.parts.some(relatesOperands));
    const isTrusted = this.trustsOperands && condition.sides !== sides.neither && !relatesOperands(condition);
    return isTrusted ? number(true) : this.truth(condition);
  }

  private read(term: Term): Extract<Formula, { kind: 'read' }> {
    const key = this.keys.get(term.id) ?? new Key(term, this.keys.size);
    this.keys.set(term.id, key);
    return { kind: 'read', key, object: term.sides === sides.second ? 1 : 0 };
  }

  private compare(operator: string, left: Term, right: Term): Formula {
    if (left.kind === 'tuple' && right.kind === 'tuple') return this.lexicographic(operator, left.parts, right.parts);
    const isCondition = (term: Term): boolean => isBool(term) && ['compare', 'choice', 'constant'].includes(term.kind);
    if (areAlike(left, right) && !isCondition(left)) {
      const [a, b] = [this.read(left), this.read(right)];
      a.key.tests.add(isEquality(operator) ? '==' : a.object === 0 ? operator : mirrored(operator));
      return { kind: 'compare', operator, left: a, right: b };
    }
    if (left.kind === 'constant' && right.kind === 'constant') return number(holds(operator, left.value, right.value));
    if (isBool(left) && isBool(right))
      return { kind: 'compare', operator, left: this.truth(left), right: this.truth(right) };
    return (
      this.branches(left, (branch) => this.compare(operator, branch, right)) ??
      this.branches(right, (branch) => this.compare(operator, left, branch)) ??
      (right.kind === 'constant'
        ? this.againstConstant(operator, left, right, compare(operator, left, right))
        : left.kind === 'constant'
          ? this.compare(mirrored(operator), right, left)
          : this.condition(compare(operator, left, right)))
    );
  }

  /** A test of one operand that is taken as a whole: a key that is true or false. */
  private condition(test: Term): Formula {
    return test.sides === sides.both ? this.giveUp() : this.againstConstant('!=', test, zero);
  }

  private lexicographic(operator: string, left: readonly Term[], right: readonly Term[]): Formula {
    if (left.length !== right.length) return this.giveUp();
    // Keys are numbered as they are met, so that a message lists them in the order written.
    const decided = left.map((item, at) => {
      const other = right[at] ?? item;
      const result = isEquality(operator) ? number(operator === '!=') : this.compare(operator.charAt(0), item, other);
      return { equal: this.compare('==', item, other), result };
    });
    return decided.reduceRight((rest, { equal, result }) => choose(equal, rest, result), number(holds(operator, 0, 0)));
  }

  private againstConstant(operator: string, term: Term, { value }: { value: number }, whole?: Term): Formula {
    if (term.kind === 'compare' && whole)
      return { kind: 'compare', operator, left: this.truth(term), right: number(value) };
    if (term.sides === sides.both) {
      return (term.kind === 'apply' ? this.threeWay(operator, term, value, !whole) : undefined) ?? this.giveUp();
    }
    if (whole && !(value === 0 && isEquality(operator)) && !takesConstant(term, value)) return this.condition(whole);
    const left = this.read(term);
    left.key.constants.add(value);
    left.key.hasThreshold ||= !isEquality(operator);
    return { kind: 'compare', operator, left, right: number(value) };
  }

  /** `strcmp(a.name, b.name) < 0` and its kin, of whose result only the sign is known. */
  private threeWay(operator: string, call: TermOf<'apply'>, value: number, asBool: boolean): Formula | undefined {
    const { name, nature, parts, type } = call;
    const shared = parts.filter((part) => part.sides === sides.neither);
    const [left, right] = [sides.first, sides.second].map((side) => parts.filter((part) => part.sides === side));
    const [first, second] = parts.find(isOneSided)?.sides === sides.first ? [left, right] : [right, left];
    if (name === '<=>' && parts[0]?.kind === 'tuple' && parts[1]?.kind === 'tuple' && value === 0) {
      return this.compare(operator, parts[0], parts[1]);
    }
    if (!first?.[0] || !second?.[0] || first.length + second.length + shared.length !== parts.length) return undefined;
    if (!areAlike(tuple(first), tuple(second))) return undefined;
    // A function that is only named like a three-way comparison may be a predicate that returns an `int`.
    const isEvident = name.toLowerCase() === 'compare' && isBuiltin(type, 'int') && parts.length === 2;
    const isNamedSo = nature === 'unseen' && /compare|cmp/i.test(name) && !isBool(call) && (!asBool || isEvident);
    const isNatural = name === '<=>' || name === '-';
    if (!isNatural && nature !== 'three-way' && !isNamedSo) return undefined;

    const [a, b] = [first, second].map(([item = call]): Term => {
      const id = `${name}[${tuple([...first, ...shared]).id}]`;
      return isNatural ? item : { ...item, kind: 'apply', parts: [item], name, nature: 'known', id, type };
    });
    const outcome = (...results: number[]): Formula => {
      const [answer, ...others] = results.map((result) => holds(operator, result, value));
      return others.every((other) => other === answer) ? number(!!answer) : this.giveUp();
    };
    const [negative, positive] = [
      [-1, -Infinity],
      [1, Infinity],
    ] as const;
    // An unsigned difference wraps around, unless it is promoted to `int`.
    const wraps = name === '-' && isUnsigned(type) && !/char|short|8|16/.test(describeType(type));
    const mayWrap = name === '-' && type.kind !== 'builtin' && type.kind !== 'pointer';
    const whenLess = outcome(...(wraps ? [] : negative), ...(wraps || mayWrap ? positive : []));
    return (
      a &&
      b &&
      choose(this.compare('==', a, b), outcome(0), choose(this.compare('<', a, b), whenLess, outcome(...positive)))
    );
  }
}
