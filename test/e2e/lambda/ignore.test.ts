// `ignore` in the cloud. The conformance suite compares its results with the library's.
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { metadataOf, patternsOf } from '../../../lambda/storage/uploads.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { apiOf } from '../../support/api.ts';
import { zipForRun, zipOf } from '../../support/archives.ts';
import { SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { setAsFolder } from '../../support/sets.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { post, runJob } = await apiOf(cloud);
const SET = { '1.in': SAMPLE_2, '1.out': '15', '时限, 旧+100%.txt': '1000' };
const [, , STRAY] = Object.keys(SET);

test('any patterns come back from the metadata as they went in, which is ASCII', () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary', minLength: 1 }), { minLength: 1 }), (ignore) => {
      expect(metadataOf({ ignore }).ignore).toMatch(/^[!-~]+$/);
      expect(patternsOf(metadataOf({ ignore }).ignore)).toEqual(ignore);
    }),
  ));

test.for([zipOf, zipForRun])('the same bytes with other patterns are checked again %#', async (pack) => {
  const okWith = async (metadata) => (await cloud.drop(pack.name, pack(SET), metadata)).ok;
  const ignoring = { ignore: `old, ${encodeURIComponent(STRAY)}` };
  expect(await okWith()).toBe(false);
  expect(await okWith(ignoring)).toBe(true);
  expect(await okWith({ ignore: 'old' })).toBe(false);
});

test.for(['100%', 'a,%CA%B1%CF%DE', '=?UTF-8?B?5pen?='])(
  'the value %s is rejected, and starts no run',
  async (ignore) => {
    const before = cloud.executions.names.size;
    expect(await cloud.drop('bad.zip', zipForRun(SET), { ignore })).toMatchObject({
      status: 'rejected',
      error: { code: 'bad-ignore', message: expect.stringContaining(`\`${ignore.replace('a,', '')}\``) },
    });
    expect(cloud.executions.names.size).toEqual(before);
    expect((await cloud.drop('1.in', SAMPLE_2, { ignore })).answer).toBe(15);
  },
);

test('a job takes patterns in its query, and refuses those that are not UTF-8 or do not fit', async () => {
  const { upload, result } = await runJob(zipOf(SET), { ignore: [STRAY, 'old'] });
  expect(result.ok).toBe(true);
  expect(result.warnings.map(({ code }) => code)).toEqual(['unused-ignore']);
  expect(new URL(upload.url).searchParams.get('X-Amz-SignedHeaders')).toContain('x-amz-meta-ignore');
  for (const [pattern, words] of [
    ['%CA%B1%CF%DE', 'UTF-8'],
    ['旧'.repeat(230), '2048'],
  ])
    expect(await post(`/jobs?ignore=${pattern}`)).toMatchObject({
      status: 400,
      body: { error: { code: 'bad-ignore', message: expect.stringContaining(words) } },
    });
});

test('submit prints the flags, takes them, and uploads only the name of an ignored file', async () => {
  const cwd = scratchFolder((remove) => onTestFinished(remove));
  setAsFolder({ '1.in': 'input:1', '1.out': 'right:1', '时限.txt': 'text:1000' }, `${cwd}/t`);
  // The bucket's name must not become part of this host.
  const env = offlineEnv(cloud.endpoint.replace('127.0.0.1', 'localhost'));
  const submit = (...flags) => p8888(['submit', 't', '--bucket', 'p8888', ...flags], { cwd, env });
  expect(await submit()).toMatchObject({ status: 1, stdout: expect.stringContaining('\n  --ignore 时限.txt\n') });
  const { ok, source } = JSON.parse((await submit('--ignore', './时限.txt', '--json')).stdout);
  const whole = await cloud.drop('again.zip', await cloud.read(source.key));
  expect(ok).toBe(true);
  expect(JSON.stringify(whole)).toEqual(expect.not.stringContaining('1000'));
  expect(await submit('--ignore', '旧'.repeat(230), '--lang', 'zh')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('S3 只允许 2048'),
  });
});
