import { describeValue, type Key } from './keys';
import type { Breach, Law } from './search';
import { hole } from './terms';

const conclusions: Record<Law, string> = {
  irreflexivity: 'a < a',
  asymmetry: 'both a < b and b < a',
  transitivity: 'a < b and b < c but not a < c',
  equivalence: 'a ties with b and b with c, yet a < c',
};

/** "with a = {x: 0, y: 1} and b = {x: 1, y: 0}, both a < b and b < a" */
export function describeBreach({ law, objects, rows }: Breach): string {
  const keys = [...rows.keys()].sort((a, b) => a.index - b.index);
  const own = keys.filter((key) => !key.isShared);
  const valueAt = (key: Key, object: number): string => describeValue(key, rows.get(key)?.[object] ?? 0);
  const described = ['a', 'b', 'c'].slice(0, own.length > 0 ? objects : 0).map((name, object) => {
    const labelOf = ({ term }: Key): string =>
      term.label.replace(new RegExp(`^${hole}(\\.|->)(?!.*${hole})`), '').replaceAll(hole, name);
    const [only] = own;
    if (only && own.length === 1 && labelOf(only) === name) return `${name} = ${valueAt(only, object)}`;
    return `${name} = {${own.map((key) => `${labelOf(key)}: ${valueAt(key, object)}`).join(', ')}}`;
  });
  const given = [
    ...keys.filter((key) => key.isShared).map((key) => `${key.term.label} = ${valueAt(key, 0)}`),
    ...described,
  ];
  const last = given.pop();
  if (!last) return `for any a, ${conclusions[law]}`;
  return `with ${given.length > 0 ? `${given.join(', ')} and ` : ''}${last}, ${conclusions[law]}`;
}
