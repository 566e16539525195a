import { afterEach, expect, test, vi } from 'vitest';
import { Batches } from '../../server/src/workspace/indexing/batches';

afterEach(() => vi.useRealTimers());

test('items are handed on at once at first, later in batches, and each only once', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const handedOn: string[] = [];
  const batches = new Batches((item: string) => handedOn.push(item));
  batches.add('a');
  vi.advanceTimersByTime(8000);
  for (const item of ['b', 'c', 'd']) batches.add(item);
  expect(handedOn).toEqual(['a', 'b']);
  batches.release('d');
  vi.advanceTimersByTime(2000);
  batches.add('e');
  batches.add('f');
  expect(handedOn).toEqual(['a', 'b', 'd', 'c', 'e']);
  batches.flush();
  expect(handedOn).toEqual(['a', 'b', 'd', 'c', 'e', 'f']);
});
