import { choose, mirrored, number, type Formula, type Read } from './formula';
import { isStored, Key, takesConstant } from './keys';
import { relation, withinTolerance } from './relations';
import {
  areAlike,
  compare,
  constant,
  hasNature,
  holds,
  isBool,
  isInteger,
  isOneSided,
  sides,
  type Origin,
  type Term,
} from './terms';

const isEquality = (operator: string): boolean => operator === '==' || operator === '!=';
const opposites: Record<string, string> = { '!=': '==', '<=': '>', '>=': '<' };
const mostNodes = 8000;
/** Stands in for the values of named constants that cannot be worked out. */
const firstSymbol = 2 ** 40;

export interface Licence {
  /** Drop the assertions about one operand alone, which every real object passes. */
  trustsOperands?: boolean;
  /** Model `a.x == b.y`. In an ordering, such a comparison mostly rests on an invariant. */
  crossesKeys?: boolean;
}

function originOfUnknown(term: Term): Origin | undefined {
  const parts: readonly Term[] = term.parts;
  const cause = parts.find((part) => !part.complete);
  return (cause && originOfUnknown(cause)) ?? term.origin;
}

/** Turns a term into a formula, and collects the keys that it compares. */
export class Lowering {
  readonly keys = new Map<string, Key>();
  /** The functions that were trusted to do what their names say. */
  readonly trusted = new Set<string>();
  /** The keys that are compared with themselves in one operand. */
  readonly selfCompared = new Set<Term>();
  /** Nothing had to be left out but assertions and the later rounds of loops. */
  complete = true;
  hasLoop = false;
  hasExclusions = false;
  /** The first code that had to be left out. */
  obstacle?: Origin;
  private near?: Origin;
  private nodes = 0;

  constructor(private readonly licence: Licence = {}) {}

  truth(term: Term): Formula {
    this.near = term.origin ?? this.near;
    if (term.kind === 'constant') return number(term.value !== 0);
    if (term.kind === 'context' && term.type.kind === 'array') return number(true);
    if (hasNature(term, 'optional')) return number(term.parts.length > 0);
    if (term.kind === 'compare') return this.compare(term.operator, ...term.parts);
    return this.branches(term, (branch) => this.truth(branch)) ?? this.againstConstant('!=', term, 0);
  }

  /** -1, 0 or 1, for a three-way result. */
  sign(term: Term): Formula {
    const is = (operator: string): Formula => this.compare(operator, term, constant(0));
    return this.branches(term, (branch) => this.sign(branch)) ?? choose(is('<'), number(-1), is('>'));
  }

  giveUp(term?: Term): Formula {
    this.complete = false;
    this.obstacle ??= (term && originOfUnknown(term)) ?? this.near;
    return { kind: 'undefined' };
  }

  private branches(term: Term, lower: (branch: Term) => Formula): Formula | undefined {
    if (++this.nodes > mostNodes) return this.giveUp();
    if (term.kind === 'unknown') {
      this.hasLoop ||= !!term.isBeyond;
      return term.isBeyond ? { kind: 'undefined' } : this.giveUp(term);
    }
    if (term.kind === 'choice') return choose(this.truth(term.parts[0]), lower(term.parts[1]), lower(term.parts[2]));
    if (term.kind !== 'assume') return undefined;
    this.hasExclusions = true;
    const asserted = this.assertion(term.parts[0]);
    const isDead = asserted.kind === 'number' && !asserted.value;
    return isDead ? { kind: 'excluded' } : choose(asserted, lower(term.parts[1]), { kind: 'excluded' });
  }

  private assertion(condition: Term): Formula {
    const relatesOperands = (term: Term): boolean =>
      term.sides === sides.both &&
      (term.kind !== 'choice' || ++this.nodes > mostNodes || term.parts.some(relatesOperands));
    const isTrusted = this.licence.trustsOperands && condition.sides !== sides.neither && !relatesOperands(condition);
    return isTrusted ? number(true) : this.truth(condition);
  }

  read(term: Term): Read {
    const key = this.keys.get(term.id) ?? new Key(term, this.keys.size);
    this.keys.set(term.id, key);
    key.readFrom |= term.sides;
    return { kind: 'read', key, object: term.sides === sides.second ? 1 : 0 };
  }

  compare(operator: string, left: Term, right: Term): Formula {
    if (left.kind === 'tuple' && right.kind === 'tuple') return this.lexicographic(operator, left.parts, right.parts);
    const isCondition = (term: Term): boolean => isBool(term) && ['compare', 'choice', 'constant'].includes(term.kind);
    if (areAlike(left, right) && left.sides === right.sides) this.selfCompared.add(left);
    if (areAlike(left, right) && !isCondition(left)) {
      const [a, b] = [this.read(left), this.read(right)];
      a.key.tests.add(isEquality(operator) ? '==' : a.object === 0 ? operator : mirrored(operator));
      a.key.operators.add(operator);
      return { kind: 'compare', operator, left: a, right: b };
    }
    if (left.kind === 'constant' && right.kind === 'constant') return number(holds(operator, left.value, right.value));
    if (isBool(left) && isBool(right))
      return { kind: 'compare', operator, left: this.truth(left), right: this.truth(right) };
    return (
      this.branches(left, (branch) => this.compare(operator, branch, right)) ??
      this.branches(right, (branch) => this.compare(operator, left, branch)) ??
      withinTolerance(this, operator, left, right) ??
      this.unlike(operator, left, right)
    );
  }

  private unlike(operator: string, left: Term, right: Term): Formula {
    const isFixed = (term: Term): boolean => term.kind === 'constant' || (term.kind === 'context' && !term.variable);
    if (left.kind === 'constant' || (isFixed(left) && !isFixed(right)))
      return this.compare(mirrored(operator), right, left);
    if (left.sides === sides.neither && isFixed(right) && isEquality(operator))
      return this.setting(operator, left, right);
    if (right.kind === 'constant') return this.againstConstant(operator, left, right.value, right);
    const areOfAKind = [left, right].every((term) => isOneSided(term) && isStored(term) && isInteger(term.type));
    if (!this.licence.crossesKeys || !isEquality(operator) || !areOfAKind || left.sides === right.sides)
      return this.condition(operator, left, right);
    const [a, b] = [this.read(left), this.read(right)];
    a.key.isCrossed = b.key.isCrossed = true;
    return { kind: 'compare', operator, left: a, right: b };
  }

  /** A column or mode, which is one of the constants that it is compared with, or none of them. */
  private setting(operator: string, subject: Term, option: Term): Formula {
    const left = this.read(subject);
    const { constants, names } = left.key;
    const known = [...names].find(([, name]) => name === option.label)?.[0];
    const value = option.kind === 'constant' ? option.value : (known ?? firstSymbol + 2 * names.size);
    constants.add(value);
    names.set(value, option.label);
    return { kind: 'compare', operator, left, right: number(value) };
  }

  /** A test of one operand that is taken as a whole: a key that is true or false. A test and its opposite are one. */
  private condition(operator: string, left: Term, right: Term): Formula {
    const opposite = opposites[operator];
    const test = compare(opposite ?? operator, left, right);
    return test.sides === sides.both ? this.giveUp(test) : this.againstConstant(opposite ? '==' : '!=', test, 0);
  }

  private lexicographic(operator: string, left: readonly Term[], right: readonly Term[]): Formula {
    if (left.length !== right.length) return this.giveUp();
    // Keys are numbered as they are met, so that a message lists them in the order written.
    const decided = left.map((item, at) => {
      const other = right[at] ?? item;
      const result = isEquality(operator)
        ? number(operator === '!=')
        : operator.startsWith('<')
          ? this.compare('<', item, other)
          : this.compare('<', other, item);
      return { equal: this.compare('==', item, other), result };
    });
    return decided.reduceRight((rest, { equal, result }) => choose(equal, rest, result), number(holds(operator, 0, 0)));
  }

  /** Without the constant as it is `written`, this is a test of truth. */
  private againstConstant(operator: string, term: Term, value: number, written?: Term): Formula {
    if (term.kind === 'compare' && written)
      return { kind: 'compare', operator, left: this.truth(term), right: number(value) };
    if (term.sides === sides.both)
      return (term.kind === 'apply' ? relation(this, operator, term, value, !written) : undefined) ?? this.giveUp(term);
    if (written && !(value === 0 && isEquality(operator)) && !takesConstant(term, value))
      return this.condition(operator, term, written);
    const left = this.read(term);
    left.key.constants.add(value);
    left.key.hasThreshold ||= !isEquality(operator);
    return { kind: 'compare', operator, left, right: number(value) };
  }
}

/** Whether a result, be it a truth or a sign, can be lowered in full. */
export function isModelled(result: Term): boolean {
  const lowering = new Lowering({ trustsOperands: true });
  if (isBool(result)) lowering.truth(result);
  else lowering.sign(result);
  return lowering.complete;
}
