// npm run test:slow -- node: `npm start` in a fresh clone of HEAD, by each way of getting Node 24, and after other first commands.
// It needs an older Node on the path, and micromamba.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { inProject, scratchFolder } from '../support/cases.ts';

const root = scratchFolder((remove) => process.on('exit', remove));
const cwd = join(root, 'clone');
execFileSync('git', ['clone', '-q', inProject(''), cwd]);

const usersPath = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith('.bin') && existsSync(folder));
/** The folder, or a copy of it that lacks micromamba. */
function withoutMicromamba(folder, at) {
  if (!existsSync(join(folder, 'micromamba'))) return folder;
  mkdirSync(join(root, `bin-${at}`));
  for (const name of readdirSync(folder))
    if (name !== 'micromamba') symlinkSync(join(folder, name), join(root, `bin-${at}`, name));
  return join(root, `bin-${at}`);
}
const barePath = usersPath.map(withoutMicromamba);
mkdirSync(join(root, 'own'));
symlinkSync(process.execPath, join(root, 'own/node'));

function run(line, { path = [join(root, 'own'), ...usersPath], variables, ...options } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: path.join(delimiter), ...variables };
  return spawnSync(line, { cwd, env, shell: true, encoding: 'utf8', ...options });
}

function start(path) {
  remove('build/node-conda', 'build/node-npm', 'node_modules/.bin/node');
  return run('npm start', { path });
}

function remove(...paths) {
  for (const path of paths) rmSync(join(cwd, path), { recursive: true, force: true });
}

function assertSolves(what, { status, stdout, stderr }) {
  assert.equal(status, 0, `${what}: ${stderr}`);
  assert.match(stdout, /1\.in: 45\n.*2\.in: 15\n$/);
  console.log(`${what} gives 45 and 15.`);
  return stderr;
}

const source = join(cwd, 'tools/build/node.mjs');
const sound = readFileSync(source, 'utf8');
writeFileSync(source, sound.replace(/'[\w+/]{86}=='/g, "'another'"));
const refused = start(barePath);
assert.match(refused.stderr, /does not have the expected SHA-512.*Install Node 24 from/s);
assert.equal(refused.status, 1);
writeFileSync(source, sound);

for (const [route, path, fetched] of [
  ['npm', barePath, /^Fetching the npm package node-\S+@24\.\S+, .*installing Node 24 yourself/],
  ['conda-forge', usersPath, /^Fetching Node 24 from conda-forge/],
  ["the user's own Node", [join(root, 'own'), ...usersPath], /^$/],
]) {
  const stderr = assertSolves(`npm start by ${route}`, start(path));
  assert.match(stderr.match(/^Fetching.*/gm)?.join('\n') ?? '', fetched);
  const added = Number(/added (\d+) packages/.exec(stderr)?.[1]);
  if (route === 'npm') assert.ok(added <= 220, `npm start installs ${added} packages`);
}

const SOLVE = 'solve examples/1.in examples/2.in';
remove('node_modules', 'dist');
const variables = { npm_config_prefix: join(root, 'global') };
assertSolves('npm link', run(`npm link >&2 && "${root}/global/bin/p8888" ${SOLVE}`, { variables }));
remove('node_modules', 'dist');
assertSolves('A production install', run(`NODE_ENV=production npm install >&2 && node dist/cli/main.cjs ${SOLVE}`));

const pnpm = inProject('test/slow/node_modules/.bin/pnpm');
for (const [what, line] of [
  ['npm prune', 'npm prune --omit=dev'],
  ['omit=optional', 'rm -rf dist && npm install --omit=optional --ignore-scripts && export npm_config_omit=optional'],
  ['pnpm install', `"${pnpm}" install --ignore-scripts --config.confirm-modules-purge=false --store-dir ../store`],
])
  assertSolves(`npm start after ${what}`, run(`{ ${line}; } >&2 && npm start`));
assert.equal(assertSolves('npm start once more', run('npm start')), '');

// Root may write anywhere.
const stranger = process.getuid() === 0 && { uid: 65534, gid: 65534 };
const home = scratchFolder((remove) => process.on('exit', remove));
for (const [folder, mode] of [
  [root, 0o755],
  [home, 0o777],
])
  chmodSync(folder, mode);
run('rm node_modules/.bin/node ../own/node');
// Our Node may lie where that user cannot read. conda-forge's needs the libraries beside it.
const prefix = dirname(dirname(process.execPath));
if (existsSync(join(prefix, 'conda-meta')))
  cpSync(prefix, join(root, 'public'), { recursive: true, verbatimSymlinks: true });
else cpSync(process.execPath, join(root, 'public/bin/node'));
symlinkSync(join(root, 'public/bin/node'), join(root, 'own/node'));
run('chmod -R a+rX,a-w .');
const readOnly = run('npm start', { ...stranger, variables: { HOME: home, npm_config_cache: home } });
run('chmod -R u+w .');
assertSolves('npm start in a checkout that cannot be written to', readOnly);
