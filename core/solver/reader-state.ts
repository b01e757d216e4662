// The 32-bit fields through which the scanner and the reading kernels talk. Both TypeScript and AssemblyScript import it.

/** Out: the bytes that a span took, up to the end of its last number. */
export const SPAN_BYTES = 0;
/** Out: how many of its values are past the statement's bound. */
export const OUTSIDE = 1;
/** Out, from `readPlain`: the bytes that it looked at. Asking again within them would find nothing. */
export const SEEN_BYTES = 2;

// In and out, for `readMixed`: where the scanner is in its line. input/lines.ts explains each.
export const LINE = 3;
export const COLUMN = 4;
export const NUMBERS = 5;
export const FLAGS = 6;
export const TIGHT_COMMA_COLUMN = 7;
/** Counted from the first number of the span. */
export const TIGHT_COMMA_INDEX = 8;

/** In: `seen` of input/points.ts. */
export const SPELLINGS_SEEN = 9;

/** For `readMixed`, a field for each of eight kinds of warning. In: 1 if it may be counted. Out: its count. */
export const WARNINGS = 10;
export const FIELDS = 18;

// The bits of FLAGS.
export const QUOTED = 1;
export const HAS_COMMA = 2;
export const OTHER_SEPARATOR = 4;
export const MAY_END_LINES = 8;

// Three more bits of FLAGS: how the line's numbers are spelt.
export const SPELLINGS_SHIFT = 10;
export const NO_POINT = 0x400;
/** Such as `1.000`, whose point may separate thousands. */
export const THOUSAND = 0x800;
/** With any other point. */
export const DECIMAL = 0x1000;
export const SPELLINGS = 0x1c00;

/** The nodes that the table of non-ASCII characters may have, of 256 bytes each. */
export const TRIE_NODES = 32;

/** The meaning of one of Unicode's format characters, such as a zero-width space or a mark of direction. */
export const INVISIBLE = 1;
