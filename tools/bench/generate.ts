/** Values are uniform in [low, high] and costs in [0, maxCost]. The seed is not 0. */
export interface Shape {
  n: number;
  m: number;
  seed: number;
  low: number;
  high: number;
  maxCost: number;
}

/** The input of every headline figure: 39.6 MB, and its answer is 955003. */
export const BENCHMARK: Shape = { n: 3000, m: 3000, seed: 1, low: -1000, high: 1000, maxCost: 1000 };

/** xorshift32: each call gives the next whole number from `from` to `to`. */
export function seeded(seed: number): (from: number, to: number) => number {
  // In a typed array, since a variable of a closure would be boxed at every step.
  const state = Int32Array.of(seed);
  return (from, to) => {
    let x = state[0];
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    state[0] = x;
    return from + ((x >>> 0) % ((to - from + 1) >>> 0));
  };
}

/** An input, a line at a time, its numbers drawn in file order. */
export function* generateLines({ n, m, seed, low, high, maxCost }: Shape): Iterable<Buffer> {
  const draw = seeded(seed);
  const line = (count: number, from: number, to: number): Buffer => {
    const values = new Int16Array(count).map(() => draw(from, to));
    return Buffer.from(`${values.join(' ')}\n`, 'latin1');
  };
  yield Buffer.from(`${n} ${m}\n`);
  yield line(n, low, high);
  for (let row = 0; row <= n; row++) yield line(m, low, high);
  yield line(4, 0, maxCost);
}

export const generate = (shape: Partial<Shape> = {}): Buffer =>
  Buffer.concat([...generateLines({ ...BENCHMARK, ...shape })]);
