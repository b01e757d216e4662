// All that the page shows follows from this. session.ts changes it, and screen.ts draws it.
import type { Packed } from '../core/pack/write.ts';
import type { Outcome, PageOptions, Subject } from './messages.ts';
import type { Origin } from './subjects.ts';

export type Switches = Omit<PageOptions, 'leftOut'>;

/** A result, with all that it is about. It has an `outcome`, or the `error` that prevented one. */
export interface Shown {
  origin: Origin;
  /** What `origin` gave, unless it could not be read. */
  subject?: Subject;
  switches: Switches;
  outcome?: Outcome;
  error?: Error;
  packing?: Packed & { zip: Blob };
}

export interface State {
  /** It is hidden while there is work, and comes back if that is cancelled. */
  shown?: Shown;
  work?: { origin: Origin; subject?: Subject; isPacking: boolean; running: AbortController };
  /** What became of the last thing that the user asked for, if it gave no result. */
  notice?: () => string;
}
