import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inProject, scratchFolder } from '../support/cases.ts';
import { s3Event } from '../support/cloud.ts';
import { runNode } from '../support/command.ts';

const invoke = (...args) =>
  runNode([inProject('tools/local/invoke.ts'), ...args], { env: { ...process.env, INIT_CWD: inProject('events') } });

const SHOWN = {
  's3-drop.json': ['drop', /"solved".*Reply:.*Written:\nresults\/1\.in\/answer\.out \(3 bytes\)\n +45\n/s],
  'summarise.json': ['summarise', /tests\/3\.in,match.*"ok": true/s],
  'sqs-drop.json': ['drop', /results\/样例 2\.in\/answer\.out.*\n +15\n/],
  'dead-letter.json': ['give-up', /"ERROR".*"status": "failed"/s],
  'http-solve.json': ['api', /"body": "15\\n".*Written:\nnothing/s],
  'plan.json': ['plan', /"shards": \[\s+0.*members-0\.json/s],
  'shard.json': ['shard', /Written:\n\S+findings.*"answer":45/s],
};

test.for(Object.entries(SHOWN))('npm run invoke runs %s', async ([file, [name, shown]]) => {
  expect(Object.keys(SHOWN).sort()).toEqual(readdirSync(inProject('events')).sort());
  expect(await invoke(name, file)).toEqual({ status: 0, stdout: expect.stringMatching(shown), stderr: '' });
});

test.for([
  [['dorp', 'plan.json'], 2, 'drop|'],
  [['drop', 'none.json'], 2, 'Cannot read the event none.json'],
  [['plan', 's3-drop.json'], 1, 'Error:'],
])('npm run invoke -- %s fails', async ([args, status, words]) => {
  const outcome = await invoke(...args);
  expect(outcome.status).toEqual(status);
  expect(outcome.stdout + outcome.stderr).toEqual(expect.stringContaining(words));
});

test("npm run invoke says so when the event's object does not exist", async () => {
  const event = join(scratchFolder(onTestFinished), 'event.json');
  writeFileSync(
    event,
    JSON.stringify({ Records: [{ messageId: 'm', body: JSON.stringify(s3Event('inbox/no such.in')) }] }),
  );
  expect((await invoke('drop', event)).stderr).toContain('inbox/no such.in, which does not exist');
});

test('npm run dev -- --help gives help', async () => {
  expect(await runNode([inProject('tools/local/dev.ts'), '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--s3-port'),
  });
});
