import { unzipSync } from 'fflate';
import { openArchive } from '../../lambda/archive/open.ts';
import { collect } from '../../lambda/bytes/chunks.ts';
import { bytesRanges } from '../../lambda/bytes/cursor.ts';
import { packNotes, subtaskLines } from '../../lambda/report/pack-text.ts';
import { checkSet } from '../../lambda/test-set/check.ts';
import { ignoring } from '../../lambda/test-set/ignore.ts';
import { planPack } from '../../lambda/test-set/pack/plan.ts';
import { pack } from '../../lambda/test-set/pack/write.ts';

export const textsIn = (zip) =>
  Object.fromEntries(
    Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, Buffer.from(bytes).toString('latin1')]),
  );

export const checked = async (bytes, patterns = []) =>
  checkSet(await openArchive(bytesRanges(bytes)), {}, { ignore: ignoring(patterns) });

/** The zip and all that is said of it, or the refusal. */
export async function packedOf(set) {
  const plan = await planPack(set);
  if (plan.message) return plan;
  const { chunks, packed } = pack(set, plan, () => {});
  const zip = await collect(chunks);
  return {
    zip,
    packed,
    config: textsIn(zip)['config.yml'],
    said: [...subtaskLines(packed), ...packNotes(packed)].join('\n'),
  };
}
