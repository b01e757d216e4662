// npm run test:slow -- CHECK [FLAGS]: runs one of the slow checks. docs/development.md says what each needs.
import { spawnSync } from 'node:child_process';

const vitest = (mode) => ['node_modules/vitest/vitest.mjs', 'run', '--mode', mode];
const own = (name) => [`test/slow/${name}.ts`];

const CHECKS = {
  long: vitest('long'),
  browsers: vitest('browsers'),
  deploy: vitest('deploy'),
  minio: vitest('minio'),
  upgrade: vitest('upgrade'),
  windows: vitest('windows'),
  arm64: own('arm64'),
  fuzz: own('fuzz'),
  node: own('node-routes'),
  package: own('package'),
  ric: own('ric'),
  simulate: own('simulate'),
  soak: own('soak'),
  mutants: ['test/slow/node_modules/@stryker-mutator/core/bin/stryker.js', 'run'],
  openapi: ['tools/lint/openapi.ts'],
  template: ['tools/lint/template.ts'],
  workflows: ['tools/lint/workflows.ts'],
};

const [name, ...flags] = process.argv.slice(2);
if (Object.hasOwn(CHECKS, name)) {
  process.exitCode = spawnSync(process.execPath, [...CHECKS[name], ...flags], { stdio: 'inherit' }).status ?? 1;
} else {
  console.error(`Name one check: ${Object.keys(CHECKS).join(', ')}.`);
  process.exitCode = 2;
}
