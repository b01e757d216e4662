// Stryker changes the source, so only the tests that import it can notice.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/lambda/{rules*,s3-store,storage,simulation}.test.ts',
      'test/core/{broken-tests,leftovers,name-forms,sets}.test.ts',
    ],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
  },
});
