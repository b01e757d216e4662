// npm run smoke [-- OUTPUTS.json]: tries a deployed stack from outside, with the caller's own credentials.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CHECKS } from './smoke-checks.ts';
import { type Outputs, SmokeTarget } from './smoke-target.ts';

const file = process.argv[2] ? resolve(process.env.INIT_CWD ?? '', process.argv[2]) : 'cdk-outputs.json';
const stacks: Outputs[] = existsSync(file) ? Object.values(JSON.parse(readFileSync(file, 'utf8'))) : [];
const outputs = stacks.find(({ BucketName, ApiUrl }) => BucketName && ApiUrl);
if (!outputs) {
  console.error(`There is no BucketName and ApiUrl in ${file}; run \`npm run deploy\` first.`);
  process.exit(2);
}

const target = new SmokeTarget(outputs);
const counts = { ok: 0, FAILED: 0, skipped: 0 };

async function report(name: string, lookAt: string, work: () => Promise<unknown>): Promise<boolean> {
  const started = performance.now();
  const error = await work().then(
    () => undefined,
    (thrown: Error) => thrown,
  );
  const outcome = error ? 'FAILED' : 'ok';
  counts[outcome]++;
  console.log(`${outcome.padEnd(7)} ${((performance.now() - started) / 1000).toFixed(1).padStart(5)} s  ${name}`);
  if (error) console.log(`${' '.repeat(17)}${error.message || error.name}\n${' '.repeat(17)}Look at ${lookAt}.`);
  return !error;
}

const cleanUp = (): Promise<boolean> =>
  report('removing its objects', `the keys with ${target.id} in the bucket, and remove them`, () => target.cleanUp());
process.once('SIGINT', () => cleanUp().then(() => process.exit(130)));

if (await report('reaching the bucket', 'your AWS credentials and their permissions', () => target.list(target.id))) {
  await Promise.all(
    CHECKS.map(({ name, lookAt, run, whyNot }) => {
      const reason = whyNot?.(target);
      if (!reason) return report(name, lookAt, () => run(target));
      counts.skipped++;
      return console.log(`${'skipped'.padEnd(16)} ${name}: ${reason}`);
    }),
  );
  await cleanUp();
}
console.log(`${counts.ok} passed, ${counts.FAILED} failed, ${counts.skipped} skipped`);
process.exitCode = counts.FAILED > 0 ? 1 : 0;
