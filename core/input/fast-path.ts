// Chooses a kernel for the text at the start of a number, and adds what it has read to the scanner's counts.

import { BLOCK_BYTES, type TextKernels } from '../solver/problem.ts';
import { OUTSIDE, SEEN_BYTES, SPAN_BYTES, WARNINGS } from '../solver/reader-state.ts';
import type { ProblemBuilder } from './builder.ts';
import { LF, wideCharacters } from './characters.ts';
import type { Lines } from './lines.ts';
import type { InputWarningCode, WarningCounters } from './warnings.ts';

/** In the order of the kernel's WARNINGS fields. */
const COUNTED: InputWarningCode[] = [
  'extra-spaces',
  'tabs',
  'separators',
  'quotes',
  'line-endings',
  'blank-lines',
  'number-format',
  'wide-characters',
];

/** A shorter span is not worth a call of the SIMD kernel. */
const MIN_SPAN = 24;
/** Enough for the mixed kernel to meet a CSV line's first comma. */
const MIN_PAUSE = 12;
/** The mixed kernel counts in 16 bits. */
const MAX_MIXED_SPAN = 60_000;
/** After so many calls in a row that took one number or none, the scanner reads so many bytes alone. */
const [MAX_STALLS, STALL_PAUSE] = [16, 1024];
const [MINUS, NINE] = [0x2d, 0x39];

export class FastPath {
  readonly #kernels: TextKernels;
  readonly #warnings: WarningCounters;
  readonly #counted: WarningCounters[InputWarningCode][];
  readonly #builder: ProblemBuilder;
  readonly #lines: Lines;
  #block: Uint8Array = new Uint8Array();
  /** The offset before which the SIMD kernel is not tried, and how far the next miss moves it. */
  #plainFrom = 0;
  #pause = 0;
  /** The offset before which no kernel is tried. A kernel that stops at every number is slower than the scanner. */
  #scannerUntil = 0;
  #stalls = 0;
  #knowsWideCharacters = false;

  constructor(kernels: TextKernels, warnings: WarningCounters, builder: ProblemBuilder, lines: Lines) {
    this.#kernels = kernels;
    this.#warnings = warnings;
    this.#counted = COUNTED.map((code) => warnings[code]);
    this.#builder = builder;
    this.#lines = lines;
  }

  load(block: Uint8Array): void {
    this.#kernels.load(block);
    this.#block = block;
    this.#plainFrom = 0;
    this.#scannerUntil = 0;
  }

  /** Returns the bytes that were taken, which end with a number; or 0. */
  read(at: number): number {
    if (at < this.#scannerUntil || this.#builder.valuesLeft <= 0 || this.#warnings['ctrl-z'].count > 0) return 0;
    return (at >= this.#plainFrom && this.#readPlain(at)) || this.#readMixed(at);
  }

  #readPlain(at: number): number {
    const block = this.#block;
    const builder = this.#builder;
    let end = at;
    while (end < block.length - 1 && block[end] >= MINUS && block[end] <= NINE) end++;
    const separator = block[end];
    const state = this.#kernels.state();
    if (!this.#lines.mayRepeat(separator)) {
      this.#miss(at);
      return 0;
    }

    const count = this.#kernels.readPlain(at, builder.slot, separator);
    const needsFirstWarning = state[OUTSIDE] > 0 && this.#warnings['outside-statement'].count === 0;
    const isTaken = count > 0 && count <= builder.valuesLeft && !needsFirstWarning;
    if (isTaken && count >= MIN_SPAN) this.#pause = 0;
    else this.#miss(at + state[SEEN_BYTES]);
    if (!isTaken) return 0;
    const bytes = state[SPAN_BYTES];
    if (separator === LF && count > 1)
      this.#lines.onNumberPerLine(count, at + bytes - 1 - block.lastIndexOf(LF, at + bytes - 1));
    else this.#lines.onPlainSpan(count, bytes, separator, end - at);
    builder.takeSpan(count, state[OUTSIDE]);
    return bytes;
  }

  /** The pauses grow while the text is not plain. */
  #miss(seenUntil: number): void {
    this.#plainFrom = seenUntil + this.#pause;
    this.#pause = Math.min(2 * this.#pause + MIN_PAUSE, BLOCK_BYTES);
  }

  #readMixed(at: number): number {
    if (this.#lines.awaitsFirstNumber) return 0;
    const [kernels, builder, counted] = [this.#kernels, this.#builder, this.#counted];
    if (!this.#knowsWideCharacters && this.#warnings['wide-characters'].count > 0) {
      kernels.learn(wideCharacters());
      this.#knowsWideCharacters = true;
    }
    const state = kernels.state();
    this.#lines.saveTo(state);
    for (let kind = 0; kind < counted.length; kind++) state[WARNINGS + kind] = counted[kind].count > 0 ? 1 : 0;
    const until = Math.min(Math.max(this.#plainFrom, at + MIN_PAUSE), at + MAX_MIXED_SPAN);
    const count = kernels.readMixed(
      at,
      until,
      builder.slot,
      builder.valuesLeft,
      this.#warnings['outside-statement'].count > 0,
    );
    this.#stalls = count === 0 || (count === 1 && at + state[SPAN_BYTES] < until) ? this.#stalls + 1 : 0;
    if (this.#stalls > MAX_STALLS) this.#scannerUntil = at + STALL_PAUSE;
    if (count === 0) return 0;
    for (let kind = 0; kind < counted.length; kind++) counted[kind].count += state[WARNINGS + kind];
    this.#lines.restoreFrom(state);
    builder.takeSpan(count, state[OUTSIDE]);
    return state[SPAN_BYTES];
  }
}
