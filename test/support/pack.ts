import { unzipSync } from 'fflate';
import { openArchive } from '../../core/archive/open.ts';
import { collect } from '../../core/bytes/chunks.ts';
import { bytesRanges } from '../../core/bytes/cursor.ts';
import { planPack } from '../../core/pack/plan.ts';
import { pack } from '../../core/pack/write.ts';
import { packNotes, subtaskLines } from '../../core/report/pack-text.ts';
import { checkSet } from '../../core/test-set/check.ts';
import { ignoring } from '../../core/test-set/ignore.ts';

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
    said: [...subtaskLines(packed), ...packNotes(packed).map(({ message }) => message)].join('\n'),
  };
}
