import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: ['long', 'browsers'].includes(mode)
      ? [`test/${mode}/*.test.ts`]
      : ['test/*.test.ts', 'test/release/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Node runs the sources itself, as it does everywhere else in the project.
    experimental: { viteModuleRunner: false },
    // More than the cores, since the end-to-end tests spend much of their time waiting.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
