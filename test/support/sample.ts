/** Whether this is `test:slow -- long`. */
export const ALL_RUNS = process.env.SUITE === 'long';

const SHARE = { long: 1, unit: 1 / 64 }[process.env.SUITE] ?? 1 / 16;

/** `test:slow -- long` tries all the cases of a slow property, and the other suites the first few. */
export const samples = (all) => ({ numRuns: Math.ceil(all * SHARE) });

/** Likewise for a list of slow cases: `npm test` takes the first, and every `step`th after it. */
export const sampled = (cases, step) => cases.filter((_, at) => ALL_RUNS || at % step === 0);
