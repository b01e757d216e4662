// Builds dist/p8888.html: one file, with the worker's bundle inside the page's.

import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { type BuildOptions, type BuildResult, build, type Plugin, transform } from 'esbuild';
import { REPORT_STYLE } from '../../core/report/style.ts';
import { licences } from './licences.ts';

export const PAGE_FILE = 'dist/p8888.html';

/** Chrome 109 is the last for Windows 7. */
const OUTPUT = { target: ['chrome109', 'firefox115', 'safari16.4'], charset: 'utf8' as const, minify: true };

/** The page shows no message of the command or of the service. */
const WITHOUT_THEIR_CHINESE: Plugin = {
  name: 'without-their-chinese',
  setup: ({ onLoad }) =>
    onLoad({ filter: /chinese.(command|service)\.ts$/ }, () => ({ contents: 'export default {}' })),
};

/** Returns the builds, for the list of licences. */
export async function buildPage(common: BuildOptions): Promise<BuildResult[]> {
  const options = {
    ...common,
    ...OUTPUT,
    platform: 'browser',
    format: 'iife',
    splitting: false,
    write: false,
    logOverride: { 'empty-import-meta': 'silent' },
    mainFields: undefined,
  } as const;
  const worker = await build({ ...options, entryPoints: ['web/worker.ts'] });
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) };
  const plugins = [...(common.plugins ?? []), WITHOUT_THEIR_CHINESE];
  const main = await build({ ...options, entryPoints: ['web/main.ts'], define, plugins });
  const script = main.outputFiles[0].text;
  // esbuild escapes `</script`. After `<!--`, though, even a `<script` changes how HTML reads the rest.
  if (script.includes('<!--')) throw new Error('The script cannot be put inline');
  const css = REPORT_STYLE + readFileSync('web/page.css', 'utf8');
  const { code: style } = await transform(css, { ...OUTPUT, loader: 'css' });

  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const parts = [
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">\n<style>${style}</style>`,
    `p8888-solver ${JSON.parse(common.define?.PACKAGE_VERSION ?? '')}`,
    // The page is passed around alone, so it carries its own notices.
    `<!--\n${readFileSync('LICENSE', 'utf8')}\n${licences([worker, main]).replaceAll('--', '- -').replaceAll('\r', '')}\n-->\n<script>${script}</script>`,
  ];
  // In the form that a browser writes HTML, so that the page which saves itself gives these very bytes.
  const html = readFileSync('web/page.html', 'utf8')
    .replace(/ (hidden|multiple|webkitdirectory)(?=[ >])/g, ' $1=""')
    .replace(/\s+(<head>|<\/body>|<\/html>)/g, '$1');
  writeFileSync(
    PAGE_FILE,
    html.replace(/<!-- The build puts .*? -->/g, () => parts.shift() ?? ''),
  );
  return [worker, main];
}
