// npm run test:package: installs the package as users do, from a tarball and from a git URL (which takes HEAD).
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { offlineEnv } from '../../tools/local/offline.ts';
import { zipOf } from '../support/archives.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';

const { devDependencies, version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const newFolder = () => scratchFolder((remove) => process.on('exit', remove));
// As a user's shell has it: the machine's own Node, and nothing of this checkout.
const env = Object.fromEntries(
  Object.entries(offlineEnv()).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name)),
);
env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

const USER_APP = `
import { readFileSync } from 'node:fs';
import { App, Stack } from 'aws-cdk-lib';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { checkArchive, InputError, solve, type Solved } from 'p8888-solver';
import { P8888Solver } from 'p8888-solver/cdk';

const result: Solved = await solve(readFileSync('2.in'), { schedule: true });
const line: number | undefined = await solve('1 x').then(() => 0, (error) => (error instanceof InputError ? error.line : 0));
// @ts-expect-error: the types are real, and not any
const wrong: string = result.answer;

const app = new App({ outdir: 'cdk.out' });
new P8888Solver(new Stack(app, 'Own'), 'Solver', { maxCells: 9_000_000 });
const theirs = new Stack(app, 'Theirs');
new P8888Solver(theirs, 'Solver', { bucket: new Bucket(theirs, 'Data') });
const { ok } = await checkArchive(readFileSync('set.zip'), { audit: true });
console.log(result.answer, line, ok, app.synth().stacks.length);
`;

function runIn(cwd, command) {
  try {
    return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch ({ stdout, stderr }) {
    throw new Error(`${command} failed:\n${stdout}${stderr}`);
  }
}

const STOCK_TEST = `
import { readFileSync } from 'fs';
import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { checkArchive, solve } from 'p8888-solver';
import { StockStack } from '../lib/stock-stack';

test('the construct and the library load in Jest', async () => {
  Template.fromStack(new StockStack(new App(), 'Test')).resourceCountIs('AWS::CloudWatch::Dashboard', 1);
  const { answer } = await solve(readFileSync('2.in'));
  // @ts-expect-error: the types are real, and not any
  const wrong: string = answer;
  expect([wrong, (await checkArchive(readFileSync('set.zip'), { ignore: ['old'] })).ok]).toEqual([15, true]);
}, 60_000);
`;

/** The app that `cdk init` makes, with its own settings and tools, and the solver added to its stack. */
function tryStockApp(tarball) {
  const cwd = join(newFolder(), 'stock');
  mkdirSync(cwd);
  const run = (command) => runIn(cwd, command);
  runIn(
    cwd,
    `"${process.execPath}" "${inProject('node_modules/aws-cdk/bin/cdk')}" init app --language typescript --generate-only --no-notices`,
  );
  run(`npm install --loglevel=error --prefer-offline "${tarball}" "aws-cdk-lib@${devDependencies['aws-cdk-lib']}"`);
  const stack = readFileSync(join(cwd, 'lib/stock-stack.ts'), 'utf8').replace(
    'super(scope, id, props);',
    `$&
    const solver = new P8888Solver(this, 'Solver', { dashboard: true });
    solver.metric('SetsNotOk').createAlarm(this, 'NotOk', { threshold: 1, evaluationPeriods: 1 });
    solver.functions.drop.metricThrottles().createAlarm(this, 'Throttled', { threshold: 1, evaluationPeriods: 1 });`,
  );
  writeFileSync(join(cwd, 'lib/stock-stack.ts'), `import { P8888Solver } from 'p8888-solver/cdk';\n${stack}`);
  writeFileSync(join(cwd, 'test/solver.test.ts'), STOCK_TEST);
  writeFileSync(join(cwd, '2.in'), SAMPLE_2);
  writeFileSync(join(cwd, 'set.zip'), zipOf({ '1.in': SAMPLE_2, '1.out': '15', 'old/2.out': '1' }));
  assert.match(run('npm test 2>&1'), /Tests: +2 passed/);
  run('npx --no -- tsc --noEmit');
  assert.equal(run('npx --no -- cdk synth --no-notices --no-lookups').match(/Description: p8888 /g).length, 6);
  console.log('In the app that cdk init makes: npm test, tsc and cdk synth work.');
}

function tryInstall(label, specifier) {
  const cwd = newFolder();
  const run = (command) => runIn(cwd, command);
  const files = {
    'package.json': '{"type":"module"}',
    '2.in': SAMPLE_2,
    'set.zip': zipOf({ '1.in': SAMPLE_2, '1.out': '15' }),
    'app.ts': USER_APP,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

  run(`npm install --loglevel=error "${specifier}"`);
  assert.deepEqual(
    readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['p8888-solver'],
  );
  assert.equal(run('npx --no p8888 solve 2.in'), '15');
  assert.match(readFileSync(join(cwd, 'node_modules/p8888-solver/dist/p8888.html'), 'utf8'), /<title>P8888 solver/);
  assert.match(run('npx --no p8888 batch set.zip --out out'), /^1 case: 1 match/);
  assert.throws(
    () => execSync('npx --no p8888 submit 2.in --bucket b', { cwd, env, stdio: 'pipe' }),
    ({ stderr }) => /^p8888: cannot reach S3.*\n$/.test(stderr),
  );

  const tools = ['aws-cdk-lib', 'constructs', 'typescript', '@types/node'].map(
    (name) => `"${name}@${devDependencies[name]}"`,
  );
  run(`npm install --loglevel=error --prefer-offline ${tools.join(' ')}`);
  run('npx --no -- tsc app.ts --strict --module nodenext --target es2022 --types node');
  assert.equal(run('node app.js'), '15 1 true 2');
  const bundles = readdirSync(join(cwd, 'cdk.out')).filter((name) => name.startsWith('asset.'));
  assert.equal(bundles.filter((name) => readdirSync(join(cwd, 'cdk.out', name)).includes('index.mjs')).length, 6);
  console.log(
    `From ${label}, on Node ${run('node --version')}: the command, the typed library and the construct work.`,
  );
}

const slowTool = (path) => `"${process.execPath}" "${inProject(`test/slow/node_modules/${path}`)}"`;

function tryWebpack(tarball) {
  const cwd = newFolder();
  const audit = `import { checkArchive } from 'p8888-solver';
    const zip = new Uint8Array([${zipOf({ '1.in': SAMPLE_2, '1.out': '15' }).join()}]);
    checkArchive(zip, { audit: true }).then(({ ok, audit }) => console.log(ok, audit.subtasks.length));`;
  writeFileSync(join(cwd, 'package.json'), '{}');
  writeFileSync(join(cwd, 'app.mjs'), audit);
  runIn(cwd, `npm install --loglevel=error "${tarball}"`);
  const config = { mode: 'production', target: 'node', entry: './app.mjs', optimization: { minimize: false } };
  writeFileSync(
    join(cwd, 'build.cjs'),
    `require(${JSON.stringify(inProject('test/slow/node_modules/webpack'))})(${JSON.stringify(config)}, () => {});`,
  );
  runIn(cwd, 'node build.cjs');
  assert.equal(runIn(cwd, 'node dist/main.js'), 'true 3');
  console.log('In an app that webpack has bundled: an audit works.');
}

function tryPlugAndPlay(tarball) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ dependencies: { 'p8888-solver': `file:${tarball}` } }));
  writeFileSync(
    join(cwd, '.yarnrc.yml'),
    'enableTelemetry: false\nenableNetwork: false\nenableImmutableInstalls: false\nglobalFolder: .global\n',
  );
  const yarn = slowTool('@yarnpkg/cli-dist/bin/yarn.js');
  runIn(cwd, `${yarn} install`);
  runIn(cwd, `${yarn} p8888 pack "${inProject('examples/tests')}" --out upload.zip`);
  assert.match(runIn(cwd, `${yarn} p8888 batch upload.zip --out out`), /^3 cases: 3 match/);
  console.log("Under Yarn's Plug'n'Play: pack and batch work.");
}

const release = (tag) => execSync(`node tools/build/release.ts ${tag}`, { cwd: inProject(''), stdio: 'pipe' });
assert.throws(() => release('v0.0.1'), /package.json calls for/);
release(`v${version}`);
for (const page of ['files/p8888.html', 'site/index.html'])
  assert.deepEqual(readFileSync(inProject(`build/release/${page}`)), readFileSync(inProject('dist/p8888.html')));
const bundled = JSON.parse(readFileSync(inProject('build/release/files/sbom.cdx.json'), 'utf8')).components.map(
  ({ name }) => name,
);
assert.deepEqual(
  ['@aws-sdk/client-s3', '@smithy/core', 'pako', 'vitest', 'aws-cdk-lib'].map((name) => bundled.includes(name)),
  [true, true, true, false, false],
);

const tarball = inProject(`build/release/files/p8888-solver-${version}.tgz`);
// The page is a file, and no module.
for (const check of ['publint --strict', 'attw --exclude-entrypoints p8888.html --'])
  execSync(`${inProject('test/slow/node_modules/.bin/')}${check} "${tarball}"`, { stdio: 'inherit' });
tryInstall("a release's tarball", tarball);
tryStockApp(tarball);
tryWebpack(tarball);
tryPlugAndPlay(tarball);
tryInstall('a git URL', `git+${pathToFileURL(inProject('.git'))}`);
