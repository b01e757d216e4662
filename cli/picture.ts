// The file of `solve --svg`.
import { battleSvg } from '../core/report/svg.ts';
import type { Second } from '../core/solver/schedule.ts';
import { contentOf, isOurMarkup, sealed } from './ours.ts';
import { claimFile } from './output.ts';

export async function claimPicture(
  path: string,
  inputs: string[],
  force?: boolean,
): Promise<(schedule: Second[]) => Promise<void>> {
  const save = await claimFile(path, async () => isOurMarkup(contentOf(path)), inputs, force);
  return (schedule) => save(sealed(battleSvg(schedule)));
}
