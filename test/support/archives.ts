import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { pack } from 'tar-stream';
import { openArchive } from '../../core/archive/open.ts';
import { answersZip } from '../../core/report/answers-zip.ts';
import { asRejected } from '../../core/result.ts';
import { checkSet } from '../../core/test-set/check.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { SAMPLE_2 } from './cases.ts';
import { chunked } from './solvers.ts';
import { writeZip } from './zip.ts';

export const entriesOf = (members) => (Array.isArray(members) ? members : Object.entries(members));

/** Members are `{ name: content }`, or `[name, content, overrides]` rows. test/cases/archives has real tools' archives. */
export const zipOf = (members) => writeZip(entriesOf(members));

export function tarOf(members) {
  const tar = pack();
  for (const [name, content, header] of entriesOf(members)) tar.entry({ name, ...header }, content);
  tar.finalize();
  return buffer(tar);
}

export const verdictsOf = ({ cases }) => Object.fromEntries(cases.map(({ name, verdict }) => [name, verdict]));

const rangesOf = (bytes) => ({
  size: bytes.length,
  read: (start, end) => chunked(bytes.subarray(start, end), [1000, 7]),
});

export const checkRanges = async (ranges, options, name, ignore) =>
  (await checkSet(await openArchive(ranges, name), options, { ignore })).result;

/** An archive's result, checked in this process. */
export const check = (bytes, { ignore = [], ...options } = {}, name = '') =>
  checkRanges(rangesOf(bytes), options, name, ignoring(ignore)).catch(asRejected);

export const answerNamesOf = async (result) => Object.keys(unzipSync(await answersZip(result)));

/** Too much work for one call, by a hidden member that declares the size of a shard. */
export const zipForRun = (members) => zipOf([...entriesOf(members), ['.padding', '', { method: 0, bytes: 256 << 20 }]]);

const EMPTY_MEMBERS = Array.from({ length: 4096 }, (_, k) => [`.${k}`, '']);

/** The same by its count of members. */
export const tarForRun = (members) => tarOf([...EMPTY_MEMBERS, ...entriesOf(members)]);

/** No shard starts at an empty member. So this run has one reader, where `zipForRun` has two that race. */
export const zipForOneShard = (members) => zipOf([...entriesOf(members), ...EMPTY_MEMBERS]);

export const manyCases = (count) =>
  zipOf(
    Array.from({ length: count }, (_, k) => [
      [`${k}.in`, SAMPLE_2, { method: 0 }],
      [`${k}.out`, '15', { method: 0 }],
    ]).flat(),
  );
