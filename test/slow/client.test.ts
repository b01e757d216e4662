// A client that is generated from /openapi.json calls the embedded API.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { generateApi } from 'swagger-typescript-api';
import { expect, onTestFinished, test } from 'vitest';
import { zipOf } from '../support/archives.ts';
import { SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();
const spec = await (await fetch(`${cloud.apiUrl}/openapi.json`)).json();

test('a generated client solves an input and follows a job to its removal, with no base URL but that of the document', async () => {
  const { files } = await generateApi({ spec: structuredClone(spec), output: false, silent: true });
  const path = join(
    scratchFolder((remove) => onTestFinished(remove)),
    'client.mjs',
  );
  writeFileSync(path, (await transform(files[0].fileContent, { loader: 'ts' })).code);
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
