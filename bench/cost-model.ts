// What a measured call would take and cost on Lambda. Nothing here has been checked against a bill.
import { NETWORK_BYTES_PER_SECOND, ONE_VCPU_MB } from '../infra/sizing.ts';

/** Dollars, in us-east-1, on arm64. */
const PRICE = { gbSecond: 0.0000133334, call: 0.2e-6, put: 0.005 / 1000, get: 0.0004 / 1000 };
/** A first drop makes two PUTs, a GET and two HEADs. */
const S3_PER_FILE = 2 * PRICE.put + 3 * PRICE.get;
/** Those five follow one another, at an assumed 25 ms each. */
const WAITING_SECONDS = 0.125;

/**
 * CPU time on Lambda's Graviton2, for each second on the machine that docs/performance.md names. `npm run cycles` gives
 * 1.8 times the cycles, the clock is 2.5 GHz against 3, and the product is rounded up.
 */
export const GRAVITON2_FACTOR = 2.5;

export interface Workload {
  name: string;
  bytes: number;
  /** As measured, and scaled to Graviton2. */
  cpuSeconds: number;
}

/** Solving overlaps the download, so the slower of the two counts. */
export function secondsPerFile({ bytes, cpuSeconds }: Workload, memoryMb: number): number {
  const cpuShare = Math.min(memoryMb / ONE_VCPU_MB, 1);
  return WAITING_SECONDS + Math.max(bytes / NETWORK_BYTES_PER_SECOND, cpuSeconds / cpuShare);
}

export const dollarsPerThousand = (workload: Workload, memoryMb: number): number =>
  1000 * ((memoryMb / 1024) * secondsPerFile(workload, memoryMb) * PRICE.gbSecond + PRICE.call + S3_PER_FILE);
