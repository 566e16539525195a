import type { Action } from '../../../editing/action';
import { insert } from '../../../editing/insertion';
import { eolAt, indentAt, textAt } from '../../../editing/layout';
import {
  decayed,
  describeType,
  displayName,
  isInstanceMethod,
  isOpaque,
  isOperator,
  libraryFamilyOf,
  pointeeOf,
  unknownType,
  type Type,
} from '../../../semantics';
import type { Callable } from '../callable';
import { describeKey } from '../checker/describe';
import { stepOfTolerance } from '../checker/formula';
import { enumeratorFor, footprintOf, isHandle, routeTo, type Key } from '../checker/keys';
import { operandsOf } from '../checker/model';
import { breachesOfLess, breachesOfSign, type Breach, type Pattern } from '../checker/search';
import { hasNature, hole, isBool, type Term } from '../checker/terms';
import { isBuiltin, statementOf } from '../code';
import { readingFor, type BrokenComparator } from '../comparators';

export const assertionsTitle = 'Write the counterexample as assertions';

const objectNames = ['a', 'b', 'c'];

const isText = (type: Type): boolean =>
  libraryFamilyOf(type) === 'string' || (type.kind === 'pointer' && isBuiltin(type.to, 'char'));
const typeText = (type: Type): string => (isOpaque(type) ? 'Element' : describeType(decayed(type)));

/** The data that a key reads, which for `strcmp` is its argument. */
function dataOf({ term }: Key): Term {
  const [argument] = term.parts;
  return term.kind === 'apply' && argument?.label === term.label && isText(argument.type) ? argument : term;
}

function valueText(key: Key, value: number): string | undefined {
  const { type } = dataOf(key);
  const enumerator = enumeratorFor(key, value);
  if (isBool(key.term)) return String(value !== 0);
  if (type.kind === 'enum') return enumerator && `${displayName(type.entity)}::${enumerator}`;
  if (isHandle(key.term) && key.constants.has(0) && value === 0) return type.kind === 'pointer' ? 'nullptr' : '{}';
  if (isText(type) && (type.kind !== 'pointer' || dataOf(key) !== key.term || key.tests.size === 0))
    return `"${String.fromCharCode(97 + value)}"`;
  if (type.kind !== 'builtin') return undefined;
  if (key.tolerance) return key.tolerance.label ? `${value} * ${stepOfTolerance} * ${key.tolerance.label}` : undefined;
  return key.names.get(value) ?? (key.names.size > 0 && value > 2 ** 31 ? undefined : String(value));
}

/** The statements that give a key its value in one object, if that is plain data. */
function assignments(key: Key, object: string, value: number): string[] | undefined {
  const data = dataOf(key);
  const [sequence] = hasNature(data, 'size') ? data.parts : [];
  const { base, steps } = routeTo(sequence ?? data);
  if (base.kind !== 'operand' && !(base.kind === 'context' && base.variable)) return undefined;
  const assigned = sequence ? undefined : valueText(key, value);
  const onlyExists = !sequence && assigned === undefined && data.type.kind === 'pointer' && key.tests.size === 0;
  const followed = [
    ...steps.filter(({ name }) => name === '*').map(({ parts: [pointer] }) => pointer),
    ...(onlyExists ? [data] : []),
  ];
  if (followed.some(({ type }) => type.kind !== 'pointer')) return undefined;
  // Each object behind a pointer gets a variable of its own, since the pointer may be one to const.
  let text = ({ label }: Term): string => (base.label === 'this' ? 'less.' : '') + label.replaceAll(hole, object);
  const made = followed.map((pointer) => {
    const [outer, written] = [text, text(pointer)];
    const name = `${written.replace(/\W+/g, '_')}_target`;
    text = (term) => outer(term).replace(`${written}->`, `${name}.`).replace(`*${written}`, name);
    return `${typeText(pointeeOf(pointer.type) ?? unknownType)} ${name}{}; ${written} = &${name};`;
  });
  if (sequence) return [...made, `${text(sequence)}.resize(${value});`];
  return onlyExists ? made : assigned === undefined ? undefined : [...made, `${text(data)} = ${assigned};`];
}

function setupOf({ rows, objects }: Breach): string[] {
  const sizesFirst = [...rows].sort(
    ([a], [b]) => Number(hasNature(b.term, 'size')) - Number(hasNature(a.term, 'size')) || a.index - b.index,
  );
  const lines = sizesFirst.flatMap(([key, row]) => {
    const set = row
      .slice(0, key.isShared ? 1 : objects)
      .map((value, at) => (Number.isNaN(value) ? [] : assignments(key, objectNames[at] ?? '', value)));
    if (set.every((each) => each !== undefined)) return set.flat();
    return describeKey(key, row, objectNames.slice(0, objects)).map(
      (condition) => `// Arrange that ${condition.replaceAll('`', '')}.`,
    );
  });
  return [...new Set(lines)];
}

/** What has to be declared to call the comparator, and a call. */
function callerOf(
  { analysis, function: fn, lambda }: Callable,
  prefix: string,
): { declared: string[]; call: (a: string, b: string) => string } {
  const calling = (name: string) => (a: string, b: string) => `${name}(${prefix}${a}, ${prefix}${b})`;
  if (lambda) return { declared: [`auto less = ${textAt(analysis.entity.file, lambda)};`], call: calling('less') };
  if (!fn) return { declared: [], call: calling('less') };
  if (fn.owner && (fn.name === 'operator()' || (isInstanceMethod(fn) && !isOperator(fn))))
    return {
      declared: [`${displayName(fn.owner)} less{};`],
      call: calling(isOperator(fn) ? 'less' : `less.${fn.name}`),
    };
  return {
    declared: [],
    call: isOperator(fn) ? (a, b) => `(${a} ${fn.name.slice('operator'.length)} ${b})` : calling(displayName(fn)),
  };
}

const signTests: Record<string, string> = { '-1': '< 0', '0': '== 0', '1': '> 0', '-1,1': '!= 0', '0,1': '>= 0' };

/** Statements that build the objects of a counterexample and assert the laws for them. One assertion fails. */
export function assertionsFor({ comparator, ordering, flaw: { breach, modelled } }: BrokenComparator): string[] {
  const [operand] = operandsOf(comparator, ordering.element);
  const isAddress = operand.kind !== 'operand';
  const read = [...breach.rows.keys()].flatMap(({ term }) => footprintOf(term)).map((part) => routeTo(part).base.type);
  const type = isAddress ? (read[0] ?? ordering.element) : operand.type;
  const { declared, call } = callerOf(comparator, isAddress ? '&' : '');
  const observed = ([i, j, ...results]: Pattern['calls'][number]): string => {
    const called = call(objectNames[i] ?? '', objectNames[j] ?? '');
    if (modelled.isThreeWay) return `${called} ${signTests[results.join()]}`;
    if (readingFor(comparator, ordering).answer === 'negative') return `${called} ${results[0] ? '<' : '>='} 0`;
    return results[0] ? called : `!${called}`;
  };
  const laws = (modelled.isThreeWay ? breachesOfSign : breachesOfLess).filter(
    ({ objects }) => objects <= breach.objects,
  );
  return [
    ...objectNames.slice(0, breach.objects).map((name) => `${typeText(type)} ${name}{};`),
    ...(comparator.lambda ? [...setupOf(breach), ...declared] : [...declared, ...setupOf(breach)]),
    ...laws.map(
      ({ calls }) => `assert(!(${calls.map(observed).join(' && ')}));${calls === breach.calls ? ' // Fails.' : ''}`,
    ),
  ];
}

/** As a comment above the comparator, since only its author knows where the tests are. */
export function writeAssertions(broken: BrokenComparator): Action {
  const { analysis, lambda, function: fn } = broken.comparator;
  const { file, declaration } = analysis.entity;
  return {
    title: assertionsTitle,
    safe: false,
    manual: true,
    edits() {
      const { start } = fn?.declaration ?? (lambda && statementOf(analysis, lambda)) ?? declaration;
      const newLine = eolAt(file, start) + indentAt(file, start);
      const lines = assertionsFor(broken).map((line) => line.replace(/\/\*[^]*?\*\//g, '').replaceAll('*/', '* /'));
      return [insert(file, start, ['/* To paste into a test:', ...lines, '*/', ''].join(newLine))];
    },
  };
}
