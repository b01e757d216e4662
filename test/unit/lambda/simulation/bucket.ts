// S3 in memory, with the rules that matter to a race: an ETag is of the body alone, and a time is whole seconds.

import { hash } from 'node:crypto';
import { chunksOf } from '../../../../core/bytes/chunks.ts';
import { ObjectChanged, Unreadable } from '../../../../lambda/storage/store.ts';

export class MemoryBucket {
  objects = new Map();
  seconds = 0;
  /** Hears of each write before it is made. */
  onWrite = () => {};

  constructor({ conditionalWrites = true, conditionalSideFiles = true }) {
    this.conditionalSideFiles = conditionalSideFiles;
    this.conditionalWrites = conditionalWrites;
  }

  /** `unreadable` is the code with which a GET of the object fails. */
  set(key, content, metadata = {}, unreadable = undefined) {
    const body = Buffer.from(content);
    const info = { etag: hash('md5', body), bytes: body.length, modified: 1000 * this.seconds, metadata };
    this.objects.set(key, { body, info, unreadable });
    return info;
  }

  /** The `ObjectStore` of one worker. */
  storeFor(request, isScheduled = false) {
    /** Whether this worker has asked for the result only together with its download, and not since. */
    let isOnOldNews = false;
    let lastHead = Promise.resolve();
    const find = (key, method) => {
      const object = this.objects.get(key);
      if (object?.unreadable && (method === 'GET' || object.unreadable === 'sse-c-encrypted'))
        throw new Unreadable(object.unreadable);
      return object;
    };
    const range = async function* ({ key, etag }, start, end) {
      yield await request(`GET a range of ${key}`, () => {
        const object = this.objects.get(key);
        if (object?.info.etag !== etag || object.unreadable) throw new ObjectChanged();
        return object.body.subarray(start, end);
      });
    };
    /** Two keys a page, so that a listing can be overtaken. */
    const list = async function* ({ bucket, key: prefix }) {
      for (let after = '', page = [0, 0]; page.length === 2; after = page[1]?.key) {
        page = await request(`LIST ${prefix}`, () =>
          [...this.objects.keys()]
            .filter((key) => key.startsWith(prefix) && key > after)
            .sort()
            .slice(0, 2)
            .map((key) => {
              const { etag, bytes, modified } = this.objects.get(key).info;
              return { bucket, key, etag, bytes, modified };
            }),
        );
        yield* page;
      }
    };
    return {
      head({ key }) {
        if (key.endsWith('/result.json')) isOnOldNews = false;
        lastHead = request(`HEAD ${key}`, () => find(key, 'HEAD')?.info);
        return lastHead;
      },
      // A worker that went on while its HEAD waits would race the scheduler, and a seed would not repeat.
      get: ({ key }) =>
        request(`GET ${key}`, () => {
          isOnOldNews ||= key.startsWith('inbox/');
          const object = find(key, 'GET');
          return object && { info: object.info, chunks: chunksOf(object.body) };
        }).finally(() => isScheduled && lastHead.catch(() => {})),
      range: range.bind(this),
      list: list.bind(this),
      put: ({ key }, body, { metadata = {}, ifEtag } = {}) =>
        request(`PUT ${key} ${metadata.status ?? ''}`, () => {
          const etag = this.objects.get(key)?.info.etag ?? null;
          const isHeeded = key.endsWith('/result.json') ? this.conditionalWrites : this.conditionalSideFiles;
          if (isHeeded && ifEtag !== undefined && ifEtag !== etag) return false;
          this.onWrite(key, metadata, body, isOnOldNews);
          this.set(key, body, metadata);
          return true;
        }),
      delete: ({ key }) => request(`DELETE ${key}`, () => void this.objects.delete(key)),
    };
  }
}
