// A client that is generated from /openapi.json calls the embedded API.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { zipOf } from '../support/archives.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();
const spec = await (await fetch(`${cloud.apiUrl}/openapi.json`)).json();

test('a generated client solves an input and follows a job to its removal, with no base URL but that of the document', async () => {
  const folder = scratchFolder(onTestFinished);
  writeFileSync(join(folder, 'openapi.json'), JSON.stringify(spec));
  // In a process of its own, since the generator changes globals.
  const generator = inProject('test/slow/node_modules/.bin/swagger-typescript-api');
  await runNode([generator, 'generate', '--path', 'openapi.json', '--name', 'client.ts', '--silent'], { cwd: folder });
  const path = join(folder, 'client.mjs');
  writeFileSync(path, (await transform(readFileSync(join(folder, 'client.ts')), { loader: 'ts' })).code);
  const api = new (await import(path)).Api();

  const solved = await api.solve.solve({ a: [1], b: [2], d: [[3]], A: 0, B: 0, C: 0, D: 0 }, { schedule: 'true' });
  expect(solved.data).toMatchObject({ answer: 6, schedule: [{ energy: 6 }] });
  const { id, upload } = (await api.jobs.createJob({ audit: true }, { ignore: ['旧.out', '9.*'] })).data;
  expect((await api.jobs.getJob(id)).data.stage).toBe('upload');
  const { promise, resolve } = Promise.withResolvers();
  intercept(cloud, { caller: 'drop' }, () => promise, 2);
  await fetch(upload.url, { ...upload, body: zipOf({ '1.in': SAMPLE_2, '1.out': '15', '旧.out': '1', '9.out': '2' }) });
  expect((await api.jobs.getJob(id)).data.stage).toBe('solving');
  resolve();
  await cloud.quiet();
  expect((await api.jobs.getJob(id)).data).toMatchObject({
    ok: true,
    summary: { match: 1 },
    audit: expect.any(Object),
  });
  expect((await api.jobs.deleteJob(id)).status).toBe(204);
  await expect(api.jobs.getJob(id)).rejects.toMatchObject({ status: 404 });
});

test('a field that we add to a reply breaks no client', () => {
  const closed = Object.entries(spec.components.schemas).filter(([, schema]) =>
    /"additionalProperties":false|"propertyNames":\{[^}]*"enum"/.test(JSON.stringify(schema)),
  );
  expect(closed.map(([name]) => name)).toEqual(['JobOptions']);
});
