import { existsSync, readFileSync } from 'node:fs';

/** A process's greatest resident size, in MiB. On Linux `maxRSS` may be the parent's from before the exec. */
export function peakMb(status = '/proc/self/status'): number {
  const kilobytes = existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1] : undefined;
  return Number(kilobytes ?? process.resourceUsage().maxRSS) / 1024;
}
