// Stryker changes the source, so only the tests that import it can notice.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/unit/lambda/*.test.ts',
      'test/e2e/lambda/{presign,s3-store}.test.ts',
      'test/unit/core/{broken-tests,invented-sets,leftovers,name-forms,non-tests,sets}.test.ts',
    ],
    env: { SUITE: 'mutants' },
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
  },
});
