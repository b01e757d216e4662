import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/order.ts';

const QUICK = 'test/{core,lambda,infra,cli,web,conformance}/*.test.ts';

const withSlowProperties = (): string[] =>
  globSync(QUICK).filter((file) => readFileSync(file, 'utf8').includes('/support/sample.ts'));

const FILES: Record<string, () => string[]> = {
  long: () => ['test/slow/*.test.ts', 'test/release/*.test.ts', ...withSlowProperties()],
  unit: () => [
    'test/core/*.test.ts',
    'test/lambda/{rules*,simulation,storage}.test.ts',
    'test/cli/{backup,threads}.test.ts',
  ],
  browsers: () => ['test/slow/browsers/*.test.ts'],
  windows: () => ['test/slow/windows/*.test.ts'],
  upgrade: () => ['test/slow/{upgrade,deploy}/*.test.ts'],
  minio: () => ['test/slow/minio/*.test.ts'],
  // The command and the library, in the tests that need no POSIX tool.
  portable: () => [
    'test/{core,cli}/{archive,audit,cli,forms,library,pack-settings,sets,solver,threads,windows-errors}.test.ts',
  ],
};

const seed = Number(process.env.SEED);

export default defineConfig(({ mode }) => ({
  test: {
    include: FILES[mode]?.() ?? [QUICK, 'test/release/release.test.ts'],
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
