import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/order.ts';

const QUICK = 'test/{unit,e2e,release}/**/*.test.ts';

const withSlowProperties = (): string[] =>
  globSync(QUICK).filter((file) => readFileSync(file, 'utf8').includes('/support/sample.ts'));

/** Any other mode is a folder of test/slow/. */
const FILES: Record<string, () => string[]> = {
  test: () => [QUICK],
  unit: () => ['test/unit/**/*.test.ts'],
  long: () => ['test/slow/*.test.ts', ...withSlowProperties()],
};

const seed = Number(process.env.SEED);

export default defineConfig(({ mode }) => ({
  test: {
    include: FILES[mode]?.() ?? [`test/slow/${mode}/*.test.ts`],
    env: {
      SUITE: mode,
      // Each start of Node would parse these certificates. Only the modes that fetch from npm need them.
      ...(!['browsers', 'windows'].includes(mode) && { NODE_EXTRA_CA_CERTS: '' }),
    },
    // With SEED, one worker takes the files in a shuffled order. Vitest prints the seed.
    sequence: seed ? { shuffle: { files: true }, seed } : { sequencer: LongestFirst },
    globalSetup: ['test/support/build.ts'],
    setupFiles: ['test/support/setup.ts'],
    // A worker loads the sources and the AWS SDK once, for all its files.
    isolate: false,
    // Node runs the sources itself, as it does everywhere else in the project.
    experimental: { viteModuleRunner: false },
    // More than the cores, since the end-to-end tests spend much of their time waiting.
    // The Windows tests fetch Node into one folder, so they take turns.
    maxWorkers: seed ? 1 : ({ unit: 2, windows: 1 }[mode] ?? 3),
    testTimeout: mode === 'long' ? 400_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
