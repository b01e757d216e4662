// What the smoke test tries.
import { gzipSync } from 'node:zlib';
import { generate } from '../bench/generate.ts';
import { type NewMember, writeZip } from '../lambda/archive/zip-writer.ts';
import { collect } from '../lambda/bytes/chunks.ts';
import { NO_RUN } from '../lambda/service/result-metadata.ts';
import { jsonOf, request, type Seen, type SmokeTarget } from './smoke-target.ts';

interface Check {
  name: string;
  lookAt: string;
  whyNot?(target: SmokeTarget): string | false;
  run(target: SmokeTarget): Promise<void>;
}

/** Its answer is 3 + k. */
const input = (k: number): string => `1 1\n1\n2\n${k}\n0 0 0 0\n`;

const zipOfTests = (count: number): Promise<Uint8Array> =>
  collect(
    writeZip(
      Array.from({ length: count }, (_, k): NewMember[] => [
        { name: `${k}.in`, type: 'text', text: input(k % 1000) },
        { name: `${k}.out`, type: 'text', text: `${3 + (k % 1000)}\n` },
      ]).flat(),
    ),
  );

function expect(what: string, actual: unknown, expected: unknown, { error }: Partial<Seen> = {}): void {
  if (actual !== expected)
    throw new Error(
      `Expected ${what} to be ${expected}, and got ${error ? `${error.code}: ${error.message}` : actual}`,
    );
}

const expectAnswer = (result: Seen, answer: number): void => expect('the answer', result.answer, answer, result);

async function expectDropped(
  target: SmokeTarget,
  name: string,
  body: string | Uint8Array,
  answer: number,
): Promise<void> {
  expectAnswer(await target.drop(name, body), answer);
  expect('answer.out', (await target.sideFile(name, 'answer.out')).trim(), String(answer));
}

async function expectChecked(target: SmokeTarget, count: number, hasRun: boolean): Promise<void> {
  const name = `${count}.zip`;
  const result = await target.drop(name, await zipOfTests(count));
  expect('the count of matches', result.summary?.match, count, result);
  expect('its use of a run', result.run !== NO_RUN, hasRun);
  expect(
    'the count of rows in report.csv',
    (await target.sideFile(name, 'report.csv')).split(',match,').length - 1,
    count,
  );
}

const DROP = "the log of the function `p8888 drop`; if it is empty, at the bucket's notification and the queue";
const API =
  "the log of the function `p8888 api`, and the API's access log; a 403 means that you lack execute-api:Invoke";

export const CHECKS: Check[] = [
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
    name: 'an archive that needs a run',
    lookAt:
      'the newest execution in Step Functions, and the logs of the functions `p8888 plan`, `shard` and `summarise`',
    run: (target) => expectChecked(target, 2100, true),
  },
  {
    name: 'a signed /solve',
    lookAt: API,
    run: async (target) => expectAnswer(await jsonOf(await target.call('POST', '/solve', input(4))), 7),
  },
  {
    name: 'an unsigned /solve is refused',
    lookAt: "the authorizer of the API's routes",
    whyNot: ({ isEmbedded }) => isEmbedded && 'the embedded cloud checks no signature, here or in the signed calls',
    async run({ outputs }) {
      expect('the status', (await request(`${outputs.ApiUrl}/solve`, { method: 'POST', body: input(4) })).status, 403);
    },
  },
  {
    name: 'a job',
    lookAt: `${API}; then at the log of \`p8888 drop\``,
    run: async (target) => expectAnswer(await target.runJob(input(5)), 8),
  },
  {
    name: 'the page',
    lookAt: "the log of the function `p8888 api`; in China's regions, at your ICP filing",
    whyNot: ({ outputs }) => !outputs.PageUrl && 'the stack serves none',
    async run({ outputs }) {
      const response = await request(outputs.PageUrl ?? '');
      expect('the status', response.status, 200);
      expect('its title', /<title>(.*?)</.exec(await response.text())?.[1], 'P8888 solver');
    },
  },
];
