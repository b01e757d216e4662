import type { Result } from '../result.ts';
import { VERSION } from '../version.ts';

/** `release` is the version that made a result. Results of 0.6.0 and earlier have none. */
export type Released<T extends Result> = T & { release?: string };

export const withRelease = <T extends Result>(result: T): Released<T> =>
  Object.assign({ version: result.version, status: result.status, release: VERSION }, result);

/** A result as stored and printed: indented for people, with each second or case on one line. */
export function resultJson(result: object): string {
  // `join` would copy the text each time, and a result may have 100 MB.
  const joined = (lines: string[]): string => lines.reduce((text, line) => `${text},\n${line}`);
  const fields = Object.entries(result)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
      return `  "${name}": ${items.length > 0 ? `[\n${joined(items)}\n  ]` : JSON.stringify(value)}`;
    });
  return `{\n${joined(fields)}\n}\n`;
}
