// The bucket that the files of events/ expect.
import { globSync, readFileSync } from 'node:fs';
import { writeZip } from '../../core/archive/zip-writer.ts';
import { collect } from '../../core/bytes/chunks.ts';
import { infoOf } from '../../lambda/storage/s3-store.ts';
import { type Run, uploadOf } from '../../lambda/storage/uploads.ts';
import type { Cloud } from './cloud.ts';
import { BUCKET, inProject } from './deployment.ts';

/** Puts examples/ under inbox/, with sample 2 also as `样例 2.in`, and the test set also as `tests.zip`. */
export async function putExamples({ s3 }: Cloud): Promise<void> {
  const names = globSync('**/*.{in,out}', { cwd: inProject('examples') }).map((name) => name.replaceAll('\\', '/'));
  const files = names
    .sort()
    .map((name) => ({ name, type: 'text' as const, text: readFileSync(inProject(`examples/${name}`), 'utf8') }));
  const texts = Object.fromEntries(files.map(({ name, text }) => [name, text]));
  const zip = await collect(writeZip(files.filter(({ name }) => name.startsWith('tests/'))));
  for (const [name, Body] of Object.entries({ ...texts, '样例 2.in': texts['2.in'], 'tests.zip': zip }))
    await s3.putObject({ Bucket: BUCKET, Key: `inbox/${name}`, Body });
}

/** The state machine's input for the zip at `key`. */
export async function runInputFor(cloud: Cloud, key: string, id: string): Promise<Run> {
  const found = await cloud.s3.headObject({ Bucket: BUCKET, Key: key });
  return { id, eventId: '', format: 'zip', upload: uploadOf({ bucket: BUCKET, key }, infoOf(found)) };
}

/** A run's `fingerprint` holds the time of its upload, so an event has `FINGERPRINT` for it. That takes the upload from the bucket. */
export async function readEvent(cloud: Cloud, path: string): Promise<{ run?: Run }> {
  // The decoder drops a byte-order mark.
  const event = JSON.parse(new TextDecoder().decode(readFileSync(path)));
  const run = event?.run ?? event;
  if (run?.upload?.fingerprint === 'FINGERPRINT')
    run.upload = (await runInputFor(cloud, run.upload.key, run.id)).upload;
  return event;
}
