// What a measured call would take and cost on Lambda. Nothing here has been checked against a bill.
import { NETWORK_BYTES_PER_SECOND } from '../../infra/sizing.ts';
import { ONE_VCPU_MB } from '../../lambda/aws/memory.ts';

/** Dollars, in us-east-1, on arm64. */
const PRICE = { gbSecond: 0.0000133334, call: 0.2e-6, put: 0.005 / 1000, get: 0.0004 / 1000 };
/** The middle of the published medians from Lambda: 18 to 41 ms for a small GET, and 36 to 44 ms for a small PUT. */
const LATENCY_SECONDS = { read: 0.03, put: 0.04 };
/** A first drop waits for two reads and two PUTs, one after another. Its other requests overlap those. */
const WAITING_SECONDS = 2 * LATENCY_SECONDS.read + 2 * LATENCY_SECONDS.put;

/** CPU time on Lambda's Graviton2, for each second on Zen 5. README.md here says how it was modelled. */
export const GRAVITON2_FACTOR = 2.8;

/** The slowest form has taken this many times as long on Zen 3, the slowest processor that it was measured on. */
export const SLOWEST_PROCESSOR_FACTOR = 2.3;

export interface Workload {
  name: string;
  bytes: number;
  /** As measured, and scaled to Graviton2. */
  cpuSeconds: number;
  /** What a cold call adds to that, to start and to warm up. It is billed, and overlaps nothing. */
  coldSeconds?: number;
  requests: { puts: number; reads: number };
}

/** Solving overlaps the download, so the slower of the two counts. */
export function secondsPerFile(workload: Omit<Workload, 'requests'>, memoryMb: number): number {
  const { bytes, cpuSeconds, coldSeconds = 0 } = workload;
  const share = Math.min(memoryMb / ONE_VCPU_MB, 1);
  return WAITING_SECONDS + coldSeconds / share + Math.max(bytes / NETWORK_BYTES_PER_SECOND, cpuSeconds / share);
}

type Dollars = { lambda: number; s3: number };

export const dollarsOf = (seconds: number, memoryMb: number, { puts, reads }: Workload['requests']): Dollars => ({
  lambda: (memoryMb / 1024) * seconds * PRICE.gbSecond + PRICE.call,
  s3: puts * PRICE.put + reads * PRICE.get,
});

export function dollarsPerThousand(workload: Workload, memoryMb: number): number {
  const { lambda, s3 } = dollarsOf(secondsPerFile(workload, memoryMb), memoryMb, workload.requests);
  return 1000 * (lambda + s3);
}
