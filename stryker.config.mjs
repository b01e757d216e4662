// npm run test:slow -- mutants: breaks the cloud's rules one place at a time, and counts how often a test notices.
export default {
  mutate: [
    'lambda/{service,storage}/*.ts',
    '!lambda/service/aws-service.ts',
    'core/test-set/{facts,fates,forms,leftovers,non-tests,places,sort}.ts',
  ],
  testRunner: 'vitest',
  vitest: { configFile: 'test/slow/mutants/vitest.config.ts', related: false },
  plugins: ['@stryker-mutator/vitest-runner', './test/slow/mutants/wording.ts'],
  ignorers: ['wording'],
  ignorePatterns: ['build', 'dist', 'tsconfig.json'],
  tempDirName: 'build/stryker',
  concurrency: 2,
  // A time-out counts as noticed, so a busy machine must not cause one.
  timeoutMS: 30_000,
  reporters: ['clear-text', 'json', 'progress-append-only'],
  clearTextReporter: { logTests: false, reportTests: false },
  jsonReporter: { fileName: 'build/mutants.json' },
  thresholds: { break: 85 },
};
