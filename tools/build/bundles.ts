import { copyFileSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildOptions, type BuildResult, build, type Plugin } from 'esbuild';
import { ALIASES, KEEP_OUR_NAMES, LAZY_BUILT_INS } from './cold-start.ts';
import { licences, SBOM_FILE, sbom } from './licences.ts';
import { buildPage, PAGE_FILE } from './page.ts';

/** These modules do work as they load, so the bundler would keep them even where nothing of theirs is used. */
const DROP_IF_UNUSED: Plugin = {
  name: 'drop-if-unused',
  setup: ({ onResolve, resolve }) =>
    onResolve(
      { filter: /^(pako|\.\/(core\/zip|zip-core)-writer\.js)$/ },
      async ({ path, kind, resolveDir, pluginData }) =>
        pluginData
          ? undefined
          : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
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
  loader: { '.wasm': 'base64' },
  legalComments: 'none',
  metafile: true,
  plugins: [DROP_IF_UNUSED],
  logLevel: 'warning',
};

const FUNCTION_BUNDLE: BuildOptions = {
  ...BUNDLE,
  plugins: [DROP_IF_UNUSED, KEEP_OUR_NAMES, LAZY_BUILT_INS],
  alias: ALIASES,
  target: 'node24',
  minify: true,
  outExtension: { '.js': '.mjs' },
};

export const buildFunction = (index: string, outdir: string): Promise<BuildResult> =>
  build({ ...FUNCTION_BUNDLE, entryPoints: { index }, outdir });

/** The command's files, by the import that leads to each. The last five are large, and share no state with the rest. */
const COMMAND_FILES: Record<string, string> = {
  './main.ts': 'cli/main.ts',
  './bundles/bucket.ts': 'cli/bundles/bucket.ts',
  './bundles/commands.ts': 'cli/bundles/commands.ts',
  './bundles/batch-worker.ts': 'cli/bundles/batch-worker.ts',
  '../core/language/chinese.ts': 'core/language/chinese.ts',
  './zip-js.ts': 'core/archive/zip-js.ts',
  './pako.ts': 'core/bytes/pako.ts',
  '../bytes/zlib-wasm.ts': 'core/bytes/zlib-wasm.ts',
  'js-yaml': 'js-yaml',
};
const nameOf = (path: string): string => basename(path, '.ts');

const COMMON_JS: BuildOptions = {
  ...BUNDLE,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  splitting: false,
  supported: { 'dynamic-import': false },
  define: { ...BUNDLE.define, 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
  logOverride: { 'empty-import-meta': 'silent' },
};

/** The command is CommonJS, because Node's ES module loader would be a large part of a call. */
const COMMAND: BuildOptions = {
  ...COMMON_JS,
  outdir: 'dist/cli',
  minify: true,
  plugins: [
    DROP_IF_UNUSED,
    {
      name: 'command-files',
      setup: ({ onResolve }) =>
        onResolve({ filter: /./ }, ({ path, kind }) =>
          kind !== 'entry-point' && path in COMMAND_FILES
            ? { path: `./${nameOf(path)}.cjs`, external: true }
            : undefined,
        ),
    },
  ],
};

/** zip.js looks for these as it loads, which makes Node load them. It needs none to list a zip. */
const HIDDEN_FROM_ZIP_JS = ['navigator', 'crypto', 'CompressionStream', 'DecompressionStream'];

function commandFile(file: string): BuildOptions {
  const hidden = nameOf(file) === 'zip-js' ? HIDDEN_FROM_ZIP_JS.map((name) => [name, 'undefined']) : [];
  const define = { ...COMMON_JS.define, ...Object.fromEntries(hidden) };
  return { ...COMMAND, entryPoints: { [nameOf(file)]: file }, define };
}

export async function buildBundles(): Promise<void> {
  const handlers = globSync('lambda/handlers/*.ts').map(nameOf);
  const page = await buildPage(BUNDLE);
  const results = await Promise.all([
    ...page,
    build({ ...BUNDLE, entryPoints: ['core/index.ts'], outdir: 'dist', chunkNames: 'library/[name]-[hash]' }),
    build({ ...BUNDLE, entryPoints: { cdk: 'infra/index.ts' }, outdir: 'dist', packages: 'external' }),
    build({ ...COMMON_JS, entryPoints: ['core/index.ts'] }),
    build({ ...COMMON_JS, entryPoints: { cdk: 'infra/index.ts' }, packages: 'external' }),
    ...Object.values(COMMAND_FILES).map((file) => build(commandFile(file))),
    ...handlers.map((name) => buildFunction(`lambda/handlers/${name}.ts`, `dist/functions/${name}`)),
  ]);
  copyFileSync(PAGE_FILE, 'dist/functions/api/p8888.html');
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(results));
  writeFileSync(SBOM_FILE, sbom(results));
}

export const buildRuntime = (): Promise<BuildResult> =>
  build({ ...BUNDLE, entryPoints: ['tools/local/runtime.ts'], outdir: 'build/runtime' });
