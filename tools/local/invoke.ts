// npm run invoke -- FUNCTION EVENT.json: runs one built function on one event, against a bucket that holds the examples.
import { resolve } from 'node:path';
import type { FunctionName } from '../../infra/sizing.ts';
import { decodeKey } from '../../lambda/storage/keys.ts';
import { startCloud } from './cloud.ts';
import { BUCKET } from './deployment.ts';
import { putExamples, readEvent } from './examples.ts';

const [name, file] = process.argv.slice(2);
const logs: string[] = [];
const cloud = await startCloud({ workers: 0, log: (line) => logs.push(line) });
const { functions, s3 } = cloud;

async function etags(): Promise<Map<string | undefined, string | undefined>> {
  const { Contents = [] } = await s3.listObjectsV2({ Bucket: BUCKET });
  return new Map(Contents.map(({ Key, ETag }) => [Key, ETag]));
}

/** Its key, and its content if that is short text. */
async function describe(Key: string | undefined): Promise<string> {
  const { Body, ContentLength } = await s3.getObject({ Bucket: BUCKET, Key });
  const text = (await Body?.transformToString()) ?? '';
  const isShown = /\.(json|out|csv)$/.test(Key ?? '') && text.length < 4000;
  return `${Key} (${ContentLength} bytes)${isShown ? `\n${text.trim().replace(/.+/g, '    $&')}` : ''}`;
}

/** The keys of S3 events anywhere in an event, and in the messages that it holds. */
function keysIn(event: unknown): string[] {
  return Array.from(JSON.stringify(event).matchAll(/"key\\?": ?\\?"(.*?)\\?"/g), ([, key]) => decodeKey(key));
}

const printSection = (title: string, lines: string[]) => console.log(`${title}:\n${lines.join('\n') || 'nothing'}\n`);

async function invoke(): Promise<number> {
  if (!Object.hasOwn(functions, name) || !file)
    throw new Error(`Usage: npm run invoke -- ${Object.keys(functions).join('|')} EVENT.json`);
  await putExamples(cloud);
  // npm runs a script from the project's root, but the user's path starts where they typed the command.
  const event = await readEvent(cloud, resolve(process.env.INIT_CWD ?? '', file)).catch(({ message }) => {
    throw new Error(`Cannot read the event ${file}: ${message}`);
  });
  const existing = await etags();
  const missing = keysIn(event).find((key) => key.startsWith('inbox/') && !existing.has(key));
  const nothing = `The event names ${missing}, which does not exist, so there is nothing to solve.`;
  if (missing) console.error(`${nothing} The bucket has ${[...existing.keys()].join(', ')}.\n`);
  // A later step of a run reads what the earlier steps have written.
  const run = event?.run;
  const shards = run ? (await functions.plan.invoke<{ shards: number[] }>(run)).shards : [];
  for (const shard of name === 'summarise' ? shards : []) await functions.shard.invoke({ run, shard });

  const before = await etags();
  logs.length = 0;
  const { result, error } = await functions[name as FunctionName].call(event);
  const written = [...(await etags())].filter(([key, etag]) => before.get(key) !== etag);
  printSection('Logs', logs);
  printSection(error ? 'Error' : 'Reply', [JSON.stringify(error ?? result, null, 2)]);
  printSection('Written', await Promise.all(written.map(([key]) => describe(key))));
  return error ? 1 : 0;
}

process.exitCode = await invoke().catch(({ message }: Error) => {
  console.error(message);
  return 2;
});
await cloud.stop();
