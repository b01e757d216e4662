// The memory model. Sizing uses it to choose a function's memory, and the function to refuse what will not fit.
import { ARCHIVE_LIMITS, type Limits } from '../../core/archive/limits.ts';
import { english } from '../../core/language/language.ts';

const MIB = 2 ** 20;

/** What a function takes beside the solver's arrays: Node, the SDK, and socket and zlib buffers not yet collected. */
export const RUNTIME_MB = 192;

export const memoryToHold = (solverBytes: number): number => RUNTIME_MB + Math.ceil(solverBytes / MIB);

export const solverBytesWithin = (memoryMb: number): number => (memoryMb - RUNTIME_MB) * MIB;

/** Lambda gives CPU in proportion to memory, and one whole vCPU at this size. The solver has no use for a second. */
export const ONE_VCPU_MB = 1769;
/** What the functions that hold the whole list of a set's members get. */
export const LIST_MB = 1024;

/** A set's limits, where no function has more than `maxMb`: less memory holds fewer members, and less CPU reads less of a tar. */
export function limitsWithin(maxMb = ONE_VCPU_MB): Limits {
  if (maxMb >= ONE_VCPU_MB) return ARCHIVE_LIMITS;
  const { members, allNameBytes, tarBytes } = ARCHIVE_LIMITS;
  const memoryShare = Math.min(solverBytesWithin(maxMb) / solverBytesWithin(LIST_MB), 1);
  const roundedDown = (value: number, unit: number): number => Math.floor(value / unit) * unit;
  return {
    ...ARCHIVE_LIMITS,
    members: roundedDown(members * memoryShare, 1000),
    allNameBytes: roundedDown(allNameBytes * memoryShare, MIB),
    tarBytes: roundedDown((tarBytes * maxMb) / ONE_VCPU_MB, 1024 * MIB),
    advice: english`raise the construct's \`maxMemorySize\`, which lowers this limit`,
  };
}
