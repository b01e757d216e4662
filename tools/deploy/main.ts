// npm run deploy [-- -c NAME=VALUE… OTHER FLAGS OF cdk deploy]: changes only the settings that it is given.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SETTING_NAMES, type Settings, STACK_NAME, settingsIn } from '../../infra/settings.ts';
import { deployedStack } from './deployed.ts';

type Context = Record<string, string>;

/** CDK reads context from these, and a later one wins. */
const CONTEXT_FILES: [path: string, contextIn: (json: { context?: Context }) => object | undefined][] = [
  [join(homedir(), '.cdk.json'), ({ context }) => context],
  ['cdk.context.json', (json) => json],
  ['cdk.json', ({ context }) => context],
];

/** CDK ignores a name that no app reads. Its own names have a colon, but for these two. */
const isKnown = (name: string): boolean =>
  name.includes(':') || [...SETTING_NAMES, 'cli-telemetry', 'acknowledged-issue-numbers'].includes(name);

const readContext = ([path, contextIn]: (typeof CONTEXT_FILES)[number]): object =>
  (existsSync(path) && contextIn(JSON.parse(readFileSync(path, 'utf8')))) || {};

function givenContext(assignments: string[]): Context {
  const [home, ...project] = CONTEXT_FILES.map(readContext);
  const given: Context = Object.assign({}, ...project);
  for (const assignment of assignments) {
    const [name, value] = assignment.split(/=(.*)/s);
    if (value === undefined) throw new Error(`-c ${name} needs a value. To reset it, write -c ${name}=`);
    given[name] = value;
  }
  // The file in the home folder serves other apps too.
  return { ...settingsIn((name) => (home as Context)[name]), ...given };
}

function printSettings(before: Context, after: Settings & Context): void {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
  console.log(names.length > 0 ? `The settings of ${STACK_NAME}:` : `${STACK_NAME} has the default settings.`);
  for (const name of names) {
    const change = before[name] === after[name] ? 'kept' : `was ${before[name] ?? 'the default'}`;
    console.log(`  ${name}=${after[name] ?? ''}  (${change})`);
  }
  if (after.memorySize && (after.speed || after.maxCells))
    console.log('memorySize takes the place of the size that speed and maxCells give. To reset it, add -c memorySize=');
}

async function deploy(args: string[]): Promise<number> {
  const text = { type: 'string' } as const;
  const options = { context: { ...text, short: 'c', multiple: true }, profile: text, region: text } as const;
  const values = parseArgs({ args, options, strict: false }).values as {
    context?: string[];
    profile?: string;
    region?: string;
  };
  const given = givenContext((values.context ?? []).map(String));
  const { region, settings: before } = await deployedStack(
    values,
    settingsIn((name) => given[name]),
  );
  const all = { ...before, ...given };
  const unknown = Object.keys(all).find((name) => !isKnown(name) && !(name in before && all[name] === ''));
  if (unknown && unknown in before)
    throw new Error(
      `The stack has the setting ${unknown}, from a later release. Deploy that release, or add -c ${unknown}=`,
    );
  if (unknown) throw new Error(`There is no setting ${unknown}. The settings are ${SETTING_NAMES.join(', ')}.`);

  const after = settingsIn((name) => all[name]);
  printSettings(before, after);
  const kept = Object.entries(after).flatMap(([name, value]) => (name in given ? [] : ['-c', `${name}=${value}`]));
  const cdk = ['node_modules/aws-cdk/bin/cdk', 'deploy', ...kept, ...args];
  // CDK must deploy to the region that the settings were read from.
  const env = { ...process.env, AWS_REGION: region };
  return spawnSync(process.execPath, cdk, { env, stdio: 'inherit' }).status ?? 1;
}

process.exitCode = await deploy(process.argv.slice(2)).catch((error: Error) => {
  console.error(`${error.message}\nNothing was deployed.`);
  return 1;
});
