import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type BuildOptions, type BuildResult, build, type Plugin, transform } from 'esbuild';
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

export const FUNCTION_BUNDLE: BuildOptions = {
  ...BUNDLE,
  // Some bundled CommonJS calls `require`, which an ES module lacks.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  target: 'node24',
  minify: true,
  outExtension: { '.js': '.mjs' },
};

const IMPORT_AS_REQUIRE = { 'dynamic-import': false };

/** The command is CommonJS, because Node's ES module loader would be a large part of a run. One file holds all of `solve`. */
const COMMAND: BuildOptions = {
  ...BUNDLE,
  entryPoints: ['cli/main.ts'],
  outfile: 'dist/cli/main.cjs',
  format: 'cjs',
  splitting: false,
  minify: true,
  supported: IMPORT_AS_REQUIRE,
  plugins: [
    {
      name: 'other-commands',
      setup: ({ onResolve }) =>
        onResolve({ filter: /^\.\/(commands|picture|catalogue)\.ts$/ }, ({ path }) => ({
          path: path.replace('.ts', '.cjs'),
          external: true,
        })),
    },
  ],
};

/** esbuild splits only ES modules, so each part is converted afterwards. */
async function buildOtherCommands(): Promise<BuildResult> {
  const result = await build({
    ...BUNDLE,
    entryPoints: ['cli/commands.ts', 'cli/batch-worker.ts', 'lambda/translation/catalogue.ts'],
    outdir: 'dist/cli',
    entryNames: '[name]',
    outExtension: { '.js': '.cjs' },
    write: false,
  });
  mkdirSync('dist/cli', { recursive: true });
  const define = { 'import.meta.dirname': '__dirname', 'import.meta.url': '__filename' };
  for (const { path, text } of result.outputFiles) {
    const options = {
      format: 'cjs',
      target: BUNDLE.target,
      minify: true,
      supported: IMPORT_AS_REQUIRE,
      define,
    } as const;
    writeFileSync(path, (await transform(text, options)).code);
  }
  return result;
}

export async function buildBundles(): Promise<void> {
  const handlers = readdirSync('lambda/handlers').filter((file) => file.endsWith('.ts'));
  const page = await buildPage(BUNDLE);
  const results = await Promise.all([
    ...page,
    build({ ...BUNDLE, entryPoints: ['lambda/index.ts'], outdir: 'dist', chunkNames: 'library/[name]-[hash]' }),
    build({ ...BUNDLE, entryPoints: { cdk: 'infra/index.ts' }, outdir: 'dist', packages: 'external' }),
    build(COMMAND),
    buildOtherCommands(),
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
