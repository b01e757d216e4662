// The entry point of the WebAssembly module. This folder is AssemblyScript.
export { readMixed, WIDE_TRIE } from './mixed';
export { readPlain } from './plain';
export { findColumn, row, start, tracedRow } from './rows';
export { STATE } from './state';

/** Memory from here up is laid out by the caller. */
export const freeFrom: usize = (__heap_base + 63) & ~63;
