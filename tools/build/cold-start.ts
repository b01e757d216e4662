// What the bundler does for a function, most of whose calls are cold.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import { type Plugin, transform } from 'esbuild';

/** Each edits the files whose path fits. If a later SDK has no such file, the bundle is only slower. */
const EDITS: [filter: RegExp, edit: (code: string, path: string) => string | Promise<string>][] = [
  // Keeps the names of our own functions, for logged stacks. Keeping the SDK's too would slow each cold start by 7%.
  // html.ts is left out, because it puts the source of one of its functions into report.html.
  [
    /\.ts$/,
    async (code, path) => (await transform(code, { loader: 'ts', keepNames: basename(path) !== 'html.ts' })).code,
  ],
  // Lambda has credentials in the environment, and no config files.
  [
    /credential-provider-node.dist-es.index\.js$/,
    () => "export { fromEnv as defaultProvider } from '@aws-sdk/credential-provider-env'",
  ],
  [
    /loadSharedConfigFiles\.js$/,
    (code) => code.replace('(init = {}) => {', '$& return { configFile: {}, credentialsFile: {} };'),
  ],
  // A computed key keeps the schema of each of S3's calls in the bundle, used or not.
  [
    /schemas_0\.js$/,
    (code) => code.replace(/^((?:export )?var [\w$]+ = )(\[[^;]*\{ \[[^;]*\]);$/gm, '$1/* @__PURE__ */ (() => $2)();'),
  ],
];

export const FOR_COLD_START: Plugin = {
  name: 'for-cold-start',
  setup({ onResolve, onLoad }) {
    for (const [filter, edit] of EDITS)
      onLoad({ filter }, async ({ path }) => ({ contents: await edit(readFileSync(path, 'utf8'), path) }));
    // An `import` of a built-in module runs all its lazy getters: `node:http` would load all of undici.
    onResolve({ filter: /^[\w:/]+$/ }, ({ path }) =>
      isBuiltin(path) ? { path, namespace: 'built-in', sideEffects: false } : undefined,
    );
    onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}')`,
    }));
  },
};
