// What the smoke test tries.
import { gzipSync } from 'node:zlib';
import { type NewMember, writeZip } from '../../core/archive/zip-writer.ts';
import { collect } from '../../core/bytes/chunks.ts';
import { REQUEST } from '../../core/test-set/markers.ts';
import { NO_RUN } from '../../lambda/service/result-metadata.ts';
import { generate } from '../bench/generate.ts';
import type { Seen, SmokeTarget } from './target.ts';
import { HttpError } from './waiting.ts';

/** A check that cannot apply here throws this, with the reason. */
export class Skipped extends Error {}

interface Check {
  name: string;
  lookAt: string;
  needsEvents?: boolean;
  run(target: SmokeTarget): Promise<void>;
}

/** Its answer is 3 + k. */
const input = (k: number): string => `1 1\n1\n2\n${k}\n0 0 0 0\n`;

function* tests(count: number): Iterable<NewMember> {
  for (let k = 0; k < count; k++) {
    yield { name: `${k}.in`, type: 'text', text: input(k % 1000) };
    yield { name: `${k}.out`, type: 'text', text: `${3 + (k % 1000)}\n` };
  }
}

function expect(what: string, actual: unknown, expected: unknown, { error }: Partial<Seen> = {}): void {
  const got = error ? `${error.code}: ${error.message}` : actual;
  if (actual !== expected) throw new Error(`Expected ${what} to be ${expected}, and got ${got}`);
}

const expectAnswer = (result: Seen, answer: number): void => expect('the answer', result.answer, answer, result);

async function expectDropped(target: SmokeTarget, name: string, body: string | Buffer, answer: number): Promise<void> {
  expectAnswer(await target.drop(name, body), answer);
  expect('answer.out', (await target.sideFile(name, 'answer.out')).trim(), String(answer));
}

async function expectChecked(target: SmokeTarget, count: number, hasRun: boolean): Promise<void> {
  const name = `${count}.zip`;
  const result = await target.drop(name, await collect(writeZip(tests(count))));
  expect('the count of matches', result.summary?.match, count, result);
  expect('its use of a run', result.run !== NO_RUN, hasRun);
  const report = await target.sideFile(name, 'report.csv');
  expect('the count of rows in report.csv', report.split(',match,').length - 1, count);
}

const isRefusal = (error: unknown): boolean => error instanceof HttpError && [401, 403].includes(error.status);

const asGone = (error: unknown): Promise<string> | string =>
  error instanceof HttpError && error.status === 404 ? 'gone' : Promise.reject(error);

/** For a request that has no IAM signature in its headers. */
const unlessUnfiled = (target: SmokeTarget, response: Promise<string>, advice: string): Promise<string> =>
  response.catch(async (error) => {
    if (!isRefusal(error) || !(await target.isInChina())) throw error;
    throw new Skipped(`it got HTTP ${error.status}, as China's regions answer without an ICP filing; ${advice}`);
  });

export const EVENTS = "the bucket's event notifications, the queue, and the log of the function `p8888 drop`";
const DROP = 'the log of the function `p8888 drop`';
const API =
  "the log of the function `p8888 api`, and the API's access log; a 403 means that you lack execute-api:Invoke";

const OF_THE_BUCKET: Check[] = [
  { name: 'a drop', lookAt: DROP, run: (target) => expectDropped(target, '样例 1.in', input(1), 4) },
  {
    name: 'an overwrite',
    lookAt: DROP,
    async run(target) {
      for (const k of [2, 3]) await expectDropped(target, 'twice.in', input(k), 3 + k);
    },
  },
  {
    name: 'a malformed input',
    lookAt: DROP,
    async run(target) {
      const result = await target.drop('malformed.in', '1 1\n9O\n');
      expect('the error', result.error?.code, 'not-an-integer', result);
    },
  },
  {
    name: 'a full-size input',
    lookAt: 'the log of the function `p8888 drop`, for a time-out or a lack of memory',
    run: (target) => expectDropped(target, 'full.in.gz', gzipSync(generate(), { level: 1 }), 955003),
  },
  { name: 'an ordinary archive', lookAt: DROP, run: (target) => expectChecked(target, 3, false) },
  {
    name: 'a folder with a wrong answer',
    lookAt: DROP,
    async run(target) {
      const files = { '1.in': input(1), '1.out': '4', '样例 2.in': input(2), '样例 2.out': '0' };
      for (const [name, body] of Object.entries(files)) await target.put(`folder/${name}`, body);
      const result = await target.drop(`folder/${REQUEST}`, 'check');
      expect('the count of matches', result.summary?.match, 1, result);
      expect('the count of mismatches', result.summary?.mismatch, 1, result);
    },
  },
  {
    name: 'p8888 status',
    lookAt: DROP,
    async run(target) {
      await target.drop('status/1.in', input(1));
      await target.drop(`status/${REQUEST}`, 'check');
      const states = async (): Promise<string> => Object.values(await target.states('status')).join();
      expect('the states', await states(), 'solved,solved');
      await target.put('status/1.out', '4');
      expect('the states after a change', await states(), 'solved,stale');
    },
  },
  {
    name: 'an archive that needs a run',
    lookAt:
      'the newest execution in Step Functions, and the logs of the functions `p8888 plan`, `shard` and `summarise`',
    run: (target) => expectChecked(target, 2100, true),
  },
];

export const CHECKS: Check[] = [
  ...OF_THE_BUCKET.map((check) => ({ ...check, needsEvents: true })),
  {
    name: 'a signed /solve',
    lookAt: API,
    run: async (target) => expectAnswer(await target.call('POST', '/solve', input(4)), 7),
  },
  {
    name: 'an unsigned /solve is refused',
    lookAt: "the authorizer of the API's routes",
    async run({ outputs, isEmbedded, fetch }) {
      if (isEmbedded) throw new Skipped('the embedded cloud checks no signature, here or in the signed calls');
      const status = await fetch(`${outputs.ApiUrl}/solve`, { method: 'POST', body: input(4) }).then(
        () => 200,
        (error) => (isRefusal(error) ? 403 : error.message),
      );
      expect('the status', status, 403);
    },
  },
  {
    name: 'a job, the links to its files, and its deletion',
    lookAt: `${API}; then at the log of \`p8888 drop\``,
    needsEvents: true,
    async run(target) {
      const job = await target.startJob();
      await unlessUnfiled(target, job.upload(input(5)), 'use the bucket in place of /jobs');
      const result = await job.result();
      expectAnswer(result, 8);
      const links = Object.keys(result.links ?? {});
      expect('its links', links.sort().join(), 'answer.out,result.json');
      const linked = (file: string): Promise<string> => target.fetch(result.links?.[file] ?? '');
      expect('answer.out', (await linked('answer.out')).trim(), '8');
      expectAnswer(JSON.parse(await linked('result.json')), 8);
      // A DELETE that is repeated after a lost reply gets 404 too.
      await target.call('DELETE', job.path).catch(asGone);
      expect('the job after DELETE', await target.call('GET', job.path).then(({ status }) => status, asGone), 'gone');
    },
  },
  {
    name: 'the page',
    lookAt: 'the log of the function `p8888 api`',
    async run(target) {
      const { PageUrl } = target.outputs;
      if (!PageUrl) throw new Skipped('the stack serves none');
      const page = await unlessUnfiled(target, target.fetch(PageUrl), 'deploy with -c page=false');
      expect('its title', /<title>(.*?)</.exec(page)?.[1], 'P8888 solver');
    },
  },
];
