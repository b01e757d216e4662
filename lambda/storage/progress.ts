// How far a run has come. It is all in the names of empty objects, so whoever may list the bucket can read it:
//
//     p8888-work/runs/ID/progress/total-12        the run is planned, and has 12 shards
//     p8888-work/runs/ID/progress/done-3-52000    shard 3 is done, and has unpacked 52,000 bytes
import { type BucketLayout, RUNS } from './keys.ts';
import type { ObjectStore, S3Location } from './store.ts';

export interface Progress {
  done: number;
  total: number;
}

export const runFolder = ({ work }: BucketLayout, run: string): string => `${work}${RUNS}${run}/`;

export const plannedMark = (total: number): string => `progress/total-${total}`;
export const doneMark = (shard: number, bytes: number): string => `progress/done-${shard}-${bytes}`;

/** `total` is undefined until the run is planned. `done` has what each shard that is done has unpacked. */
type Marks = { total?: number; done: Map<number, number> };

export async function marksIn(store: ObjectStore, { bucket, key: folder }: S3Location): Promise<Marks> {
  const marks: Marks = { done: new Map() };
  for await (const { key } of store.list({ bucket, key: `${folder}progress/` })) {
    const [kind, number, bytes] = key.slice(key.lastIndexOf('/') + 1).split('-');
    if (kind === 'total') marks.total = Number(number);
    else marks.done.set(Number(number), Number(bytes));
  }
  return marks;
}

/** Of the run that an input's `pending` result waits for. */
export async function progressOfInput(
  store: ObjectStore,
  layout: BucketLayout,
  input: S3Location,
): Promise<Progress | undefined> {
  const { run, status } = (await store.head(layout.resultFile(input, 'result.json')))?.metadata ?? {};
  if (!run || status !== 'pending') return undefined;
  const { done, total } = await marksIn(store, { ...input, key: runFolder(layout, run) });
  return total === undefined ? undefined : { done: done.size, total };
}
