import { setImmediate } from 'node:timers/promises';

/** A request takes several turns of the event loop, and waits for a slice in each. */
const SLICE_MILLISECONDS = 2;

let sliceEnd = 0;

/** Awaited between the steps of long work, so that requests and workers' messages are served meanwhile. */
export function pace(): Promise<void> | undefined {
  if (performance.now() < sliceEnd) return undefined;
  return setImmediate().then(() => {
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  });
}
