// npm run test:slow -- soak [--drops 1000 --seed 1]: drops with overwrites and bad inputs, several workers, and faults on a tenth
// of all requests. The seed fixes the drops and the sequence of faults; which request meets which is up to the race.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { generate, seeded } from '../../tools/bench/generate.ts';
import { tarForRun, tarOf, zipForRun, zipOf } from '../support/archives.ts';
import { s3Event, watchedCloud } from '../support/cloud.ts';
import { deniedCalls } from '../support/iam.ts';
import { FAULTS } from '../support/proxy.ts';
import { reference, resultOf } from '../support/solvers.ts';

const { values } = parseArgs({
  options: { drops: { type: 'string', default: '1000' }, seed: { type: 'string', default: '1' } },
});
const ROUNDS = 10;
const dropsPerRound = Math.ceil(Number(values.drops) / ROUNDS);
const [draw, drawFault] = [1, 2].map((stream) => seeded(Number(values.seed) * 7919 + stream));

/** An upload, and what must come of it by the reference solver. */
async function nextUpload() {
  const text = generate({ n: draw(1, 250), m: draw(1, 250), seed: draw(1, 1e9) });
  const { answer } = await resultOf(reference, text);
  const kind = draw(1, 20);
  if (kind <= 3) return { body: text.subarray(0, draw(0, text.lastIndexOf('\n', -2))), files: [] };
  if (kind === 4) return { body: Buffer.concat([Buffer.from('1 x\n'), text]), files: [] };
  if (kind > 8) return { body: kind > 17 ? gzipSync(text) : text, answer, files: ['answer.out'] };
  const members = { '1.in': text, '1.out': String(answer) };
  return {
    body: await [zipOf, tarOf, zipForRun, draw(0, 3) ? zipForRun : tarForRun][kind - 5](members),
    answer,
    files: ['answers.zip', 'report.csv', 'report.html'],
  };
}

async function judgeResult(path, { body, answer, files }) {
  const found = await cloud.files(path);
  const result = found.includes('result.json') ? await cloud.result(path) : undefined;
  if (result?.status !== 'solved' && result?.status !== 'rejected') return 'missing';
  if (result.source.etag !== createHash('md5').update(body).digest('hex')) return 'stale';
  if (!isDeepStrictEqual(found, [...files, 'result.json'])) return 'stale';
  if ((result.answer ?? result.cases?.[0].answer) !== answer) return 'wrong';
  const side = files.find((file) => /out|csv/.test(file));
  const content = side && String(await cloud.read(`results/${path}/${side}`));
  return !side || content === `${answer}\n` || content.includes(`1.in,match,${answer},`) ? 'right' : 'stale';
}

const cloud = await watchedCloud({ workers: 4, env: { P8888_STALL_MS: '700' }, log: undefined });
const counts = { right: 0, wrong: 0, stale: 0, missing: 0, requests: 0, faults: 0, kills: 0, denied: 0 };
const samples = [];

for (let round = 0; round < ROUNDS; round++) {
  cloud.proxy.decide = ({ caller, key, method }) => {
    // A kill starts a fresh process, which would hide a leak, so kills stop after the first rounds.
    if (round < 3 && method === 'PUT' && key.endsWith('result.json') && drawFault(1, 25) === 1) {
      counts.kills++;
      cloud.functions[caller].kill();
      return 'silence';
    }
    if (drawFault(1, 10) > 1) return undefined;
    counts.faults++;
    return FAULTS[drawFault(0, FAULTS.length - 1)];
  };
  const newest = new Map();
  for (let drop = 0; drop < dropsPerRound; drop++) {
    const path = `测试 ${draw(0, dropsPerRound >> 1)}`;
    const upload = await nextUpload();
    await cloud.put(`inbox/${path}`, upload.body);
    newest.set(path, upload);
    if (draw(1, 8) === 1) {
      const late = s3Event(`inbox/${[...newest.keys()][draw(0, newest.size - 1)]}`, {
        eTag: 'older',
        sequencer: String(drop),
      });
      await Promise.all([cloud.enqueue('drop', late), cloud.enqueue('drop', late)]);
    }
    await sleep(draw(0, 120));
  }
  await cloud.quiet();

  for (const [path, upload] of newest) {
    const verdict = await judgeResult(path, upload);
    if (verdict !== 'right') console.error(`${path} is ${verdict}:`, await cloud.result(path).catch(() => 'no result'));
    counts[verdict]++;
  }
  const calls = cloud.proxy.calls.splice(0);
  counts.requests += calls.length;
  counts.denied += deniedCalls(calls, cloud.functions).length;
  const usages = Object.values(cloud.functions).flatMap(({ usage }) => [...usage.values()]);
  const sample = {
    memory: Math.max(...usages.map(({ residentMb }) => residentMb)),
    sockets: cloud.proxy.sockets.size / usages.length,
  };
  samples.push(sample);
  console.log(
    `round ${round + 1}: largest worker ${sample.memory.toFixed(0)} MiB, ${sample.sockets.toFixed(1)} sockets a worker`,
  );
}
await cloud.stop();

// Workers are warm by the middle rounds. A worker has at most four requests to S3 at once, and one to SQS or Step Functions.
const greatest = (field, from, to) => Math.max(...samples.slice(from, to).map((sample) => sample[field]));
const growth = greatest('memory', 7) / greatest('memory', 4, 7);
const flat = growth < 1.15 && greatest('sockets', 0) <= 6;
const { right, wrong, stale, missing, requests, faults, kills, denied } = counts;
console.log(
  `${ROUNDS * dropsPerRound} drops, ${cloud.executions.names.size} runs, ${requests} requests, ${faults} faults, ${kills} kills, ${denied} calls outside a policy`,
);
console.log(
  `memory ×${growth.toFixed(2)} from the middle rounds to the last: memory and sockets are ${flat ? 'flat' : 'NOT flat'}`,
);
console.log(`${right} right, ${wrong} wrong, ${stale} stale, ${missing} missing`);
process.exitCode = wrong + stale + missing + denied === 0 && flat ? 0 : 1;
