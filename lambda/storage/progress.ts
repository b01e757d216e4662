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

export interface RunProgress {
  markPlanned(total: number): Promise<void>;
  markDone(shard: number, bytes: number): Promise<void>;
  /** Undefined until the run is planned. */
  read(): Promise<Progress | undefined>;
  /** What the other shards that are done have unpacked. */
  bytesOutside(shard: number): Promise<number>;
}

export function progressOf(store: ObjectStore, layout: BucketLayout, bucket: string, run: string): RunProgress {
  const folder = `${layout.work}${RUNS}${run}/progress/`;
  const mark = async (name: string): Promise<void> => void (await store.put({ bucket, key: folder + name }, ''));
  async function marks(): Promise<{ total?: number; bytesByShard: Map<number, number> }> {
    const found = { total: undefined as number | undefined, bytesByShard: new Map<number, number>() };
    for await (const { key } of store.list({ bucket, key: folder })) {
      const [kind, number, bytes] = key.slice(folder.length).split('-');
      if (kind === 'total') found.total = Number(number);
      else found.bytesByShard.set(Number(number), Number(bytes));
    }
    return found;
  }
  return {
    markPlanned: (total) => mark(`total-${total}`),
    markDone: (shard, bytes) => mark(`done-${shard}-${bytes}`),
    async read() {
      const { total, bytesByShard } = await marks();
      return total === undefined ? undefined : { done: bytesByShard.size, total };
    },
    async bytesOutside(shard) {
      return [...(await marks()).bytesByShard].reduce((sum, [each, bytes]) => sum + (each === shard ? 0 : bytes), 0);
    },
  };
}

/** Of the run that an input's `pending` result waits for. */
export async function progressOfInput(
  store: ObjectStore,
  layout: BucketLayout,
  input: S3Location,
): Promise<Progress | undefined> {
  const { run, status } = (await store.head(layout.resultFile(input, 'result.json')))?.metadata ?? {};
  return run && status === 'pending' ? progressOf(store, layout, input.bucket, run).read() : undefined;
}
