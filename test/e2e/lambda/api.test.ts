import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { apiOf } from '../../support/api.ts';
import { zipOf } from '../../support/archives.ts';
import { CUT, inProject, listCases, readCase, SAMPLE_2 } from '../../support/cases.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { call, post, runJob } = await apiOf(cloud);

const JSON_TYPE = { 'content-type': 'application/json' };
const PROBLEM = {
  a: [-2, -2, -2, -2],
  b: [2, 3, 4, 9],
  d: [
    [4, -2, 0, 4],
    [0, 0, 0, 0],
    [-1, 0, 1, 0],
    [0, 0, 2, 0],
  ],
  A: 1,
  B: 2,
  C: 1,
  D: 0,
};
const json = (changes) => JSON.stringify({ ...PROBLEM, ...changes });

test.for(['/health', '/openapi.json'])('GET %s', async (path) => {
  expect((await call('GET', path)).status).toBe(200);
});

test.for([
  ['HEAD', '/health', 'NONE'],
  ['HEAD', '/', 'NONE'],
  ['GET', '/health', 'NONE'],
  ['HEAD', '/openapi.json', 'AWS_IAM'],
])('%s %s is answered by a route whose authorisation is %s', async ([method, path, authorization]) => {
  const { status, headers } = await fetch(cloud.apiUrl + path, { method });
  expect({ status, authorization: headers.get('x-local-authorization') }).toEqual({ status: 200, authorization });
});

test('GET / is the page', async () => {
  expect((await call('GET', '/')).body).toBe(readFileSync(inProject('dist/p8888.html'), 'utf8'));
});

test.for(listCases('forms'))('forms/%s is solved whatever its content type', async (name) => {
  const types = [
    'application/x-www-form-urlencoded',
    'application/octet-stream',
    ...(name.endsWith('.gz') ? [] : ['text/plain', 'application/json']),
  ];
  for (const type of types)
    expect((await post('/solve', readCase(`forms/${name}`), { 'content-type': type })).body.answer).toBe(15);
});

test.for([
  ['JSON', json(), JSON_TYPE],
  ['JSON with a BOM and no type', Buffer.from(`\ufeff${json()}`), {}],
  ['gzipped JSON', gzipSync(json()), { ...JSON_TYPE, 'content-encoding': 'gzip' }],
  ['a file whose title has a brace', `{sample}\n${SAMPLE_2}`, {}],
])('%s is solved', async ([, body, headers]) => {
  expect(await post('/solve', body, headers)).toMatchObject({ status: 200, body: { answer: 15 } });
});

test('Accept and the query choose the reply', async () => {
  expect((await post('/solve', SAMPLE_2, { accept: 'text/plain' })).body).toBe('15\n');
  expect((await post('/solve', SAMPLE_2, { accept: 'text/plain;q=0.5, image/svg+xml' })).body).toMatch(
    /^<svg.*Energy 15 in 4 seconds/s,
  );
  expect(
    (await post('/solve?schedule=true', SAMPLE_2, { accept: 'application/json, text/plain, */*' })).body.schedule,
  ).toHaveLength(4);
  expect((await post('/solve?schedule=false', SAMPLE_2)).body).not.toHaveProperty('schedule');
});

test.for([
  ['a cut file', '/solve', CUT, { accept: 'text/plain' }, 422, 'too-few-numbers', 'line 7'],
  ['no body', '/solve', undefined, {}, 422, 'empty', 'empty'],
  ['an untidy file under strict', '/solve?strict=true', SAMPLE_2.trim(), {}, 422, 'not-strict', 'newline'],
  [
    'curl -d',
    '/solve',
    SAMPLE_2.replaceAll('\n', ''),
    { 'content-type': 'application/x-www-form-urlencoded' },
    422,
    'not-an-integer',
    '--data-binary',
  ],
  [
    'gzip sent as text',
    '/solve',
    gzipSync(SAMPLE_2),
    { 'content-type': 'text/plain' },
    422,
    'bad-gzip',
    'application/gzip',
  ],
  ['an archive', '/solve', zipOf({ '1.in': SAMPLE_2 }), {}, 422, 'unsupported-archive', '/jobs'],
  ['JSON past a limit', '/solve', json({ b: [2, 3, 4, 65545] }), {}, 422, 'value-out-of-range', /^`65545` \(b\[4\]\)/],
  ['a fraction in JSON', '/solve', json({ A: 0.5 }), {}, 422, 'not-an-integer', '(A)'],
  [
    'uneven rows with the right total',
    '/solve',
    json({ d: PROBLEM.d.with(0, [1, 1, 1]).with(1, [1, 1, 1, 1, 1]) }),
    {},
    422,
    'too-few-numbers',
    'row 1 of d',
  ],
  ['no weapons in JSON', '/solve', json({ a: [], d: [] }), {}, 422, 'value-out-of-range', 'n must be at least 1'],
  ['JSON of the wrong shape', '/solve', json({ D: '0' }), JSON_TYPE, 400, 'bad-request', '/D'],
  ['broken JSON', '/solve', '{"a": [', JSON_TYPE, 400, 'bad-request', 'not valid JSON'],
  ['a misspelt option', '/solve?stict=true', SAMPLE_2, {}, 400, 'bad-request', 'stict'],
  ['a bad option', '/solve?strict=maybe', SAMPLE_2, {}, 400, 'bad-request', 'strict'],
  [
    'a form',
    '/solve',
    '--x',
    { 'content-type': 'multipart/form-data; boundary=x' },
    400,
    'bad-request',
    '--data-binary',
  ],
  ['a key among the options of a job', '/jobs', '{"key":"results/x"}', {}, 400, 'bad-request', 'key'],
  ['a huge header', '/solve', '30000 30000', {}, 413, 'too-large', 'size limit'],
  ['a body that base64 takes past 6 MB', '/solve', Buffer.alloc(5e6, ' '), {}, 413, 'too-large', '/jobs'],
  ['a body past 10 MB', '/solve', ' '.repeat(11e6), {}, 413, 'too-large', '/jobs'],
  ['JSON that unpacks too large', '/solve', gzipSync(`{"a":${' '.repeat(9e6)}`), {}, 413, 'too-large', '/jobs'],
  ['an unknown route', '/solve/more', '', {}, 404, 'not-found', 'openapi.json'],
  ['a wrong method', '/health', '', {}, 405, 'method-not-allowed', 'GET'],
])('%s', async ([, path, body, headers, status, code, message]) => {
  const reply = await post(path, body, headers);
  expect(reply.status).toEqual(status);
  expect(reply.body.status).toBe('rejected');
  expect(reply.body.error.code).toEqual(code);
  expect(reply.body.error.message).toMatch(message);
  if (status === 405) expect(reply.headers.get('allow')).toBe('GET');
});

test('audit works on /solve, and through a job for an input and for an archive', async () => {
  const { audit } = (await post('/solve?audit=true', json())).body;
  expect(audit).toMatchObject({ subtask: 1, misreadings: { 'free-first-rest': 20 } });
  expect((await runJob(SAMPLE_2, { audit: true })).result.audit).toEqual(audit);
  const { result } = await runJob(zipOf({ '1.in': SAMPLE_2, '1.out': '20', '2.in': SAMPLE_2 }), { audit: true });
  expect(result.cases[0]).toMatchObject({ audit, explainedBy: ['free-first-rest', 'free-last-rest'] });
  expect(result.audit.duplicates).toEqual([['1.in', '2.in']]);
});

test('making a job logs nothing but JSON', async () => {
  await post('/jobs');
  await post('/solve', SAMPLE_2);
  await expect.poll(() => cloud.logs.join()).toContain('"Solved":1');
  expect(cloud.logs.filter((line) => !line.startsWith('{'))).toEqual([]);
});

test('a rejected job has its result, and an archive has links to its reports', async () => {
  expect((await runJob(CUT)).result).toMatchObject({ status: 'rejected', error: { line: 7 } });
  const { result } = await runJob(
    zipOf({ '1.in': SAMPLE_2, '1.out': '15', '2.in': CUT, '3.in': SAMPLE_2.trim(), info: '' }),
  );
  expect(result.summary).toMatchObject({ match: 1, rejected: 1 });
  const statuses = await Promise.all(
    Object.entries(result.links).map(async ([name, url]) => `${name} ${(await fetch(url)).status}`),
  );
  expect(statuses).toEqual(['result.json 200', 'report.csv 200', 'report.html 200', 'answers.zip 200']);
});

test('an id reaches no other key, and an unknown one is 404', async () => {
  await cloud.drop('private.in', SAMPLE_2);
  cloud.proxy.calls.length = 0;
  for (const id of ['..%2Fprivate.in', 'private.in', `${'0'.repeat(32)}%2F..`, '%00', '%E0%A4%A'])
    expect((await call('GET', `/jobs/${id}`)).status).toBe(404);
  expect(cloud.proxy.calls).toEqual([]);
  expect((await call('GET', `/jobs/${'0'.repeat(32)}`)).status).toBe(404);
});

test('a fault of storage is a 500 with no detail, and never a 404', async () => {
  intercept(cloud, { caller: 'api' }, 'forbidden', ALWAYS);
  expect(await call('GET', `/jobs/${'0'.repeat(32)}`)).toMatchObject({
    status: 500,
    body: { status: 'failed', error: { message: 'the service failed; try again' } },
  });
});
