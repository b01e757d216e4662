import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { licences } from './licences.ts';
import { buildPage, PAGE_FILE } from './page.ts';

/** These modules do work as they load, so the bundler would keep them even where nothing of theirs is used. */
const DROP_IF_UNUSED: Plugin = {
  name: 'drop-if-unused',
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^(pako|\.\/zip-core-writer\.js)$/ }, async ({ path, kind, resolveDir, pluginData }) =>
      pluginData ? undefined : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
    ),
};

/** Everything is bundled, so the package has no dependencies and Lambda runs the SDK version that the tests ran. */
export const BUNDLE: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // A dynamic import becomes a file of its own, which is loaded only when it is needed.
  splitting: true,
  mainFields: ['module', 'main'],
  define: { PACKAGE_VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version) },
  legalComments: 'none',
  metafile: true,
  plugins: [DROP_IF_UNUSED],
  logLevel: 'warning',
};

/** Some bundled CommonJS calls `require`, which an ES module lacks. */
const WITH_REQUIRE: BuildOptions = {
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
};

export const FUNCTION_BUNDLE: BuildOptions = {
  ...BUNDLE,
  ...WITH_REQUIRE,
  target: 'node24',
  minify: true,
  outExtension: { '.js': '.mjs' },
};

/** One CommonJS file holds all of `p8888 solve`, because Node's ES module loader is a large part of so short a run. */
const COMMAND: BuildOptions = {
  ...BUNDLE,
  entryPoints: ['cli/main.ts'],
  outfile: 'dist/cli/main.cjs',
  format: 'cjs',
  splitting: false,
  minify: true,
  plugins: [
    {
      name: 'other-commands',
      setup: ({ onResolve }) =>
        onResolve({ filter: /^\.\/(commands|picture)\.ts$/ }, ({ path }) => ({
          path: path.replace('.ts', '.js'),
          external: true,
        })),
    },
  ],
};

export async function buildBundles(): Promise<void> {
  const handlers = readdirSync('lambda/handlers').filter((file) => file.endsWith('.ts'));
  const page = await buildPage(BUNDLE);
  const results = await Promise.all([
    ...page,
    build({ ...BUNDLE, entryPoints: ['lambda/index.ts'], outdir: 'dist', chunkNames: 'library/[name]-[hash]' }),
    build({ ...BUNDLE, entryPoints: { cdk: 'infra/index.ts' }, outdir: 'dist', packages: 'external' }),
    build(COMMAND),
    build({
      ...BUNDLE,
      ...WITH_REQUIRE,
      entryPoints: ['cli/commands.ts', 'cli/picture.ts', 'cli/batch-worker.ts'],
      outdir: 'dist/cli',
      minify: true,
    }),
    ...handlers.map((file) =>
      build({
        ...FUNCTION_BUNDLE,
        entryPoints: { index: `lambda/handlers/${file}` },
        outdir: `dist/functions/${file.replace('.ts', '')}`,
      }),
    ),
  ]);
  copyFileSync(PAGE_FILE, 'dist/functions/api/p8888.html');
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(results));
}

export async function buildRuntime(): Promise<void> {
  await build({ ...BUNDLE, entryPoints: ['local/runtime.ts'], outdir: 'build/runtime' });
}
