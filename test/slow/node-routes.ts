// npm run test:node: `npm start` in a fresh clone of HEAD, by each way of getting Node 24. It needs an older Node on the path,
// and micromamba.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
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

function start(path) {
  for (const fetched of ['build/node-conda', 'build/node-npm', 'node_modules/.bin/node'])
    rmSync(join(cwd, fetched), { recursive: true, force: true });
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name),
  );
  return spawnSync('npm', ['start'], {
    cwd,
    env: { ...Object.fromEntries(inherited), PATH: path.join(delimiter) },
    encoding: 'utf8',
  });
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
  const { status, stdout, stderr } = start(path);
  assert.equal(status, 0, stderr);
  assert.match(stdout, /1\.in: 45\n.*2\.in: 15\n$/);
  assert.match(stderr.match(/^Fetching.*/gm)?.join('\n') ?? '', fetched);
  const added = Number(/added (\d+) packages/.exec(stderr)?.[1]);
  if (route === 'npm') assert.ok(added <= 220, `npm start installs ${added} packages`);
  console.log(`By ${route}: npm start gives 45 and 15.`);
}
