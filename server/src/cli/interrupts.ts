import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** While `work` runs, an interrupt waits for its synchronous step to end, calls `cleanUp` and ends the process. */
export async function guardingInterrupts<T>(work: () => T | Promise<T>, cleanUp?: () => void): Promise<T> {
  const stop = (signal: NodeJS.Signals) => {
    cleanUp?.();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
