import { tableCount, Table } from './keys';
import { numbersPerKey, type SealedReader } from './sealed';
import { keyInput, type Input } from './trace';

/** The keys that one version of a file has and the other lacks, or has less often or in other places. */
export function keysChangedBetween(before: SealedReader, after: SealedReader): Input[] {
  const balance = new Map<Input, number>();
  for (const [sealed, sign] of [[before, -1] as const, [after, 1] as const]) {
    const { numbers } = sealed;
    for (let table = 0; table < tableCount; table++) {
      for (let at = sealed.keysStart(table), end = sealed.keysStart(table + 1); at < end; at += numbersPerKey) {
        const input = keyInput(table, numbers[at] ?? 0);
        const weight = table === Table.word ? 1 + (numbers[at + 2] ?? 0) : 1;
        balance.set(input, (balance.get(input) ?? 0) + sign * weight);
      }
    }
  }
  const changed: Input[] = [];
  for (const [input, difference] of balance) if (difference !== 0) changed.push(input);
  return changed;
}

export function haveSameIncludes(a: SealedReader, b: SealedReader): boolean {
  const targetsOf = (sealed: SealedReader): string =>
    sealed
      .section('includes')
      .map(({ target, angled }) => (angled ? `<${target}` : `"${target}`))
      .join('\n');
  return targetsOf(a) === targetsOf(b);
}
