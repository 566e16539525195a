import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start a compiler or a server; the limit only stops a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
