import { prefilters } from '../../server/src/usage/mentions';

/** The work must make a model of its own, since one from before remembers what the prefilters let through. */
export async function withoutPrefilters<T>(work: () => T | Promise<T>): Promise<T> {
  prefilters.on = false;
  try {
    return await work();
  } finally {
    prefilters.on = true;
  }
}
