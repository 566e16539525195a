// The mistakes that people make in comparators, applied to real ones by their spelling alone. Each is only made where the
// code around it shows that the result breaks a law, provided that the keys are independent and can tie.
import type { Comparator } from './comparator-sites';

export interface Mutant {
  kind: string;
  /** The new body. */
  body: string;
}

/** An operand of a comparison: no operator of lower precedence, and brackets that close. */
const operand = String.raw`(?:[\w.:*]|->|\([^()]*\)|\[[^\][]*\])+`;
const ordering = String.raw`(${operand})\s+([<>])\s+(${operand})`;
const lastReturn = new RegExp(String.raw`\breturn\s*\(?\s*${ordering}\s*\)?\s*;(?=[\s}]*$)`);
const decidingStep = new RegExp(
  String.raw`\bif\s*\(\s*(${operand})\s*!=\s*(${operand})\s*\)\s*\{?\s*return\s*\(?${ordering}\)?\s*;`,
);
const twoWayStep = new RegExp(
  String.raw`\bif\s*\(\s*${ordering}\s*\)\s*\{?\s*return\s+(?:true|false|-?1)\s*;\s*\}?\s*(?:else\s+)?if\s*\(\s*(${ordering})\s*\)`,
);

const areSame = (one: string[], other: string[]) => one.toSorted().join() === other.toSorted().join();

/** Equal operands get as far as the last `return`, unless an earlier test deals with the very keys that it compares. */
function isReachedByEquals(before: string, left: string, right: string, operands: string[]) {
  const tests = [...before.matchAll(new RegExp(String.raw`(${operand})\s*([=!]=)\s*(${operand})`, 'g'))];
  const isAboutThem = ([, one, , other]: string[]) =>
    areSame([one, other], [left, right]) || areSame([one, other], operands) || (right === '0' && one === left);
  // After `if (a.x == b.x) return ...;` nothing sees equal objects.
  return (
    !tests.some((test) => isAboutThem(test) || test[2] === '==') &&
    !/approx|abs\s*\(|\bif\s*\(\s*!?\w+\s*\)/.test(before)
  );
}

export function mutantsOf({ operands, returnsInt }: Comparator, written: string): Mutant[] {
  const body = written.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  const mutants: Mutant[] = [];
  const add = (kind: string, match: RegExpExecArray, text: string) =>
    mutants.push({ kind, body: body.slice(0, match.index) + text + body.slice(match.index + match[0].length) });

  const last = returnsInt ? null : lastReturn.exec(body);
  if (last) {
    const [whole, left, operator, right] = last;
    if (isReachedByEquals(body.slice(0, last.index), left, right, operands)) {
      add('<=', last, `return ${left} ${operator}= ${right};`);
      add('a negation for descending', last, `return !(${left} ${operator} ${right});`);
      if (right !== '0')
        add('a special element first', last, `{ if (${left} == favourite::key) return true; ${whole} }`);
    }
  }
  const deciding = decidingStep.exec(body);
  if (deciding) {
    const [whole, one, other, left, operator, right] = deciding;
    const hasLaterKey = new RegExp(ordering).test(body.slice(deciding.index + whole.length));
    if (areSame([one, other], [left, right]) && hasLaterKey) {
      add(
        '|| of keys',
        deciding,
        whole.replace(/\(.*?\)(?=\s*\{?\s*return)/s, () => `(${left} ${operator} ${right})`),
      );
      add(
        'one operand used twice',
        deciding,
        whole.replace(/return[^]*/, () => `return ${left} ${operator} ${left};`),
      );
    }
  }
  const twoWay = twoWayStep.exec(body);
  if (twoWay) {
    const [whole, one, , other, reverse, left, , right] = twoWay;
    const hasLaterKey = returnsInt || new RegExp(ordering).test(body.slice(twoWay.index + whole.length));
    const at = whole.lastIndexOf(reverse);
    if (areSame([one, other], [left, right]) && hasLaterKey)
      add('a missing reverse test', twoWay, `${whole.slice(0, at)}false${whole.slice(at + reverse.length)}`);
  }
  return mutants;
}
