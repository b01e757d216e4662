// Writes dist/, and with --cloud what the embedded cloud needs in build/. What is up to date is left alone.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, globSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { ASSEMBLY } from '../local/deployment.ts';
import { offlineEnv } from '../local/offline.ts';

const SOURCES = ['{core,lambda,cli,infra,tools/local,tools/build}/**/*.ts', 'web/*', '{package*,tsconfig*,cdk}.json'];
const KERNELS = 'core/solver/kernels.generated.ts';

const hash = createHash('sha256');
const files = globSync(SOURCES).map((path) => path.replaceAll('\\', '/'));
for (const file of files.sort()) if (file !== KERNELS) hash.update(file).update(readFileSync(file));
const stamp = hash.digest('hex');

async function ensure(folder: string, make: () => unknown): Promise<void> {
  const stampFile = `${folder}/.stamp`;
  if ([stampFile, KERNELS].every(existsSync) && readFileSync(stampFile, 'utf8') === stamp) return;
  try {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const why = `${folder} is out of date, and cannot be replaced (${(error as NodeJS.ErrnoException).code}).`;
    console.error(`${why} Run \`npm run build\` as a user who can.`);
    process.exit(1);
  }
  await make();
  writeFileSync(stampFile, stamp);
}

const node = (args: string[], env = process.env): void =>
  void execFileSync(process.execPath, args, { env, stdio: ['ignore', 2, 2] });

await ensure('dist', async () => {
  await (await import('./kernels.ts')).buildKernels();
  await (await import('./bundles.ts')).buildBundles();
  node(['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
  // TypeScript takes a declaration's module format from the nearest package.json, so `require` gets a copy.
  for (const folder of readdirSync('dist/types'))
    cpSync(`dist/types/${folder}`, `dist/types/cjs/${folder}`, { recursive: true });
  writeFileSync('dist/types/cjs/package.json', '{ "type": "commonjs" }\n');
});

if (process.argv.includes('--cloud')) {
  await ensure('build/runtime', async () => (await import('./bundles.ts')).buildRuntime());
  const { context } = JSON.parse(readFileSync('cdk.json', 'utf8'));
  await ensure(ASSEMBLY, () =>
    node(['infra/app.ts'], { ...offlineEnv(), CDK_OUTDIR: ASSEMBLY, CDK_CONTEXT_JSON: JSON.stringify(context) }),
  );
}
