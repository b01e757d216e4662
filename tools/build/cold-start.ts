// What the bundler does for a function, most of whose calls are cold.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import { type Plugin, transform } from 'esbuild';

/** Lambda has its credentials in the environment, so the SDK's other providers are left out. */
export const ALIASES = { '@aws-sdk/credential-provider-node': './lambda/aws/credentials.ts' };

/** Keeps the names of our own functions, for logged stacks. Keeping the SDK's too would slow each cold start by 7%. */
export const KEEP_OUR_NAMES: Plugin = {
  name: 'keep-our-names',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      // html.ts puts the source of one of its functions into report.html.
      const keepNames = basename(path) !== 'html.ts';
      return { contents: (await transform(readFileSync(path, 'utf8'), { loader: 'ts', keepNames })).code };
    }),
};

/** An import runs all the lazy getters of a built-in module: `node:http` would load all of undici. */
export const LAZY_BUILT_INS: Plugin = {
  name: 'lazy-built-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) => {
      const namespace = kind === 'dynamic-import' ? 'awaited-built-in' : 'built-in';
      return isBuiltin(path) ? { path, namespace, sideEffects: false } : undefined;
    });
    onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}')`,
    }));
    // `await import()` calls a module's `then`, and so gives the built-in module itself, with all its names.
    onLoad({ filter: /./, namespace: 'awaited-built-in' }, ({ path }) => ({
      contents: `export const then = (resolve) => resolve(process.getBuiltinModule('${path}'))`,
    }));
  },
};
