/** The bounds in the problem's statement. Past them an input gets a warning, or with `strict` is refused. */
export const STATEMENT = { weapons: 3000, value: 1000 } as const;

/** Past these an input is refused. Within them values fit 16 bits and every total fits 32. */
export const LIMITS = {
  weapons: 30_000,
  cells: 100_000_000,
  value: 10_000,
  textBytes: 2 ** 31,
  tokenCharacters: 64,
  titleBytes: 2 ** 20,
  bytesBetweenNumbers: 16 * 2 ** 20,
} as const;
