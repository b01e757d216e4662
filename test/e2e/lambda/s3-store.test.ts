// The storage adapter's requests, and its reading of each status, through the real SDK. Each test names S3's rule.
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { collect } from '../../../core/bytes/chunks.ts';
import { s3Client } from '../../../lambda/storage/client.ts';
import { STALL_MS } from '../../../lambda/storage/connections.ts';
import { storeOf } from '../../../lambda/storage/s3-store.ts';
import { readJson } from '../../../lambda/storage/store.ts';
import { ok, refusal, s3, scriptedS3 } from '../../support/scripted-s3.ts';

const { reply, requests } = scriptedS3();
const s3Store = storeOf(s3);
const AT = { bucket: 'bucket', key: 'a/结果.json' };
const VERSION = { ...AT, etag: 'e1', bytes: 6 };
const read = async (chunks) => Buffer.from(await collect(chunks)).toString();

/** The SDK's own time-out would end a silent socket too, and so hide a fault of ours. */
function withoutSocketTimeout() {
  s3.config.requestHandler.updateHttpClientConfig('socketTimeout', 0);
  onTestFinished(() => s3.config.requestHandler.updateHttpClientConfig('socketTimeout', STALL_MS));
}

/** A clock for the timers of STALL_MS alone. Fake timers would also stop those of this worker's shared cloud. */
function stallClock() {
  const running = new Set();
  const { setTimeout, clearTimeout } = globalThis;
  vi.stubGlobal('setTimeout', (fire, left, ...rest) => {
    if (left !== STALL_MS) return setTimeout(fire, left, ...rest);
    const timer = { fire, left, refresh: () => Object.assign(timer, { left }) };
    running.add(timer);
    return timer;
  });
  vi.stubGlobal('clearTimeout', (timer) => running.delete(timer) || clearTimeout(timer));
  onTestFinished(() => vi.unstubAllGlobals());
  function advance(time) {
    for (const timer of [...running]) {
      timer.left -= time;
      if (timer.left <= 0) timer.fire();
    }
  }
  return { running, advance };
}

describe('PUT', () => {
  test('If-Match takes a quoted ETag, and If-None-Match a star', async () => {
    for (const ifEtag of ['e1', null, undefined]) {
      reply(ok());
      expect(await s3Store.put(AT, '{}', { ifEtag })).toBe(true);
    }
    expect(requests.map(({ headers }) => [headers['if-match'], headers['if-none-match']])).toEqual([
      ['"e1"', undefined],
      [undefined, '*'],
      [undefined, undefined],
    ]);
  });

  test.for([
    [412, 'PreconditionFailed'],
    [409, 'ConditionalRequestConflict'],
    [404, 'NoSuchKey'],
  ])('the loser of a conditional write gets %i', async ([status, code]) => {
    reply(...Array(3).fill(refusal(status, code)));
    for (const ifEtag of ['e1', null]) expect(await s3Store.put(AT, '', { ifEtag })).toBe(false);
    await expect(s3Store.put(AT, '')).rejects.toMatchObject({ name: code });
  });

  test.for([
    [403, 'AccessDenied'],
    [404, 'NoSuchBucket'],
  ])('%i %s is no lost race', async ([status, code]) => {
    reply(refusal(status, code));
    await expect(s3Store.put(AT, '', { ifEtag: 'e1' })).rejects.toMatchObject({ name: code });
  });

  test('a bucket with Object Lock retention refuses a PUT with no checksum', async () => {
    reply(ok());
    await s3Store.put(AT, '答', { metadata: { status: 'solved', run: undefined } });
    const [{ method, path, headers, body }] = requests;
    expect(method).toBe('PUT');
    expect(path).toBe('/bucket/a/结果.json');
    expect(body).toBe('答');
    expect(headers['x-amz-checksum-crc32']).toEqual(expect.any(String));
    expect(Object.entries(headers).filter(([name]) => name.startsWith('x-amz-meta-'))).toEqual([
      ['x-amz-meta-status', 'solved'],
    ]);
  });

  test.for([
    ['result.json', 'application/json'],
    ['1.in/answer.out', 'text/plain'],
    ['report.csv', 'text/csv; charset=utf-8'],
    ['report.html', 'text/html; charset=utf-8'],
    ['answers.zip', 'application/zip'],
  ])('S3 serves %s with the type that it was given', async ([key, type]) => {
    reply(ok());
    await s3Store.put({ ...AT, key }, 'x');
    expect(requests[0].headers['content-type']).toBe(type);
  });

  test('a 5xx is tried again, so the body is no stream', async () => {
    reply(refusal(503, 'SlowDown'), refusal(500, 'InternalError'), refusal(500, 'InternalError'), ok());
    expect(await s3Store.put(AT, 'x')).toBe(true);
    expect(requests.map(({ body }) => body).join('')).toBe('xxxx');
  });
});

describe('HEAD, GET and DELETE', () => {
  test('an ETag is quoted in the API, and bare in events', async () => {
    const found = ok('abc', {
      etag: '"e1"',
      'last-modified': new Date(5000).toUTCString(),
      'x-amz-meta-strict': 'true',
    });
    const info = { etag: 'e1', bytes: 3, modified: 5000, metadata: { strict: 'true' } };
    reply(found, found);
    expect(await s3Store.head(AT)).toEqual(info);
    const object = await s3Store.get(AT);
    expect(object.info).toEqual(info);
    expect(await read(object.chunks)).toBe('abc');
    expect(requests.map(({ method }) => method)).toEqual(['HEAD', 'GET']);
  });

  test('a missing key is 404, but so is a missing bucket', async () => {
    reply(refusal(404), refusal(404, 'NoSuchKey'), refusal(404, 'NoSuchBucket'));
    expect(await s3Store.head(AT)).toEqual(undefined);
    expect(await s3Store.get(AT)).toEqual(undefined);
    await expect(s3Store.get(AT)).rejects.toMatchObject({ name: 'NoSuchBucket' });
  });

  test.for([
    [403, 'InvalidObjectState', '', 'archived-object'],
    [403, 'AccessDenied', 'not authorized to perform: kms:Decrypt', 'kms-access-denied'],
    [400, 'KMS.DisabledException', '', 'kms-access-denied'],
    [400, 'InvalidRequest', '', 'sse-c-encrypted'],
  ])('GET gives %i %s for an object that cannot be read', async ([status, name, message, code]) => {
    reply(refusal(status, name, message));
    await expect(s3Store.get(AT)).rejects.toMatchObject({ name: 'Unreadable', code, cause: { name } });
  });

  test.for([
    [400, 'InvalidArgument', 'kms:Decrypt'],
    [405, 'InvalidRequest', ''],
    [400, 'KMS.Busy', ''],
  ])('%i %s is not blamed on the object', async ([status, name, message]) => {
    reply(refusal(status, name, message));
    await expect(s3Store.get(AT)).rejects.toMatchObject({ name });
  });

  test('a 403 is never taken for a missing key', async () => {
    reply(refusal(403), refusal(403, 'Denied'), refusal(403, 'Denied'));
    for (const call of ['head', 'get', 'delete'])
      await expect(s3Store[call](AT)).rejects.toMatchObject({ name: 'AccessDenied', cause: expect.any(Error) });
  });

  test('with SSE-C, HEAD is a 400 with no body, so only GET tells why', async () => {
    reply(refusal(400), refusal(400, 'InvalidRequest'), refusal(400), refusal(404, 'NoSuchKey'));
    await expect(s3Store.head(AT)).rejects.toMatchObject({ code: 'sse-c-encrypted' });
    await expect(s3Store.head(AT)).rejects.toMatchObject({ $metadata: { httpStatusCode: 400 } });
  });

  test('a body that is neither read nor destroyed holds its socket for ever', async () => {
    withoutSocketTimeout();
    let closed = null;
    reply(refusal(400), (response) => {
      closed = once(response, 'close');
      response.writeHead(200, { 'content-length': 9 }).write('abc');
    });
    await expect(s3Store.head(AT)).rejects.toThrow();
    await closed;
  });

  test('DELETE names the key, and any other error than 403 stays as it is', async () => {
    reply(ok(), refusal(400, 'BadRequest'));
    await s3Store.delete(AT);
    await expect(s3Store.delete(AT)).rejects.toMatchObject({ name: 'BadRequest' });
    expect(requests[0]).toMatchObject({ method: 'DELETE', path: '/bucket/a/结果.json' });
  });
});

describe('a download', () => {
  /** Promises `length` bytes, sends `text`, and closes the socket. */
  const cutAfter = (text, length) => (response) => {
    response.writeHead(200, { etag: '"e1"', 'content-length': length }).flushHeaders();
    response.write(text, () => response.socket.end());
  };
  const asked = () => requests.map(({ headers }) => `${headers.range} ${headers['if-match']}`);

  test('the SDK does not retry a body that breaks: the rest is asked for with Range and If-Match', async () => {
    reply(cutAfter('a', 6), ...[...'bcde'].map((byte, at) => cutAfter(byte, 5 - at)), ok('f'));
    expect(await read((await s3Store.get(AT)).chunks)).toBe('abcdef');
    expect(asked().slice(1)).toEqual([1, 2, 3, 4, 5].map((start) => `bytes=${start}-5 "e1"`));
  });

  test('bytes that arrived before a break are not asked for again', async () => {
    reply(cutAfter('abcd', 6), ok('ef'));
    const { chunks } = await s3Store.get(AT);
    await expect
      .poll(() => s3.config.requestHandler.httpHandlerConfigs().httpAgent.totalSocketCount, { timeout: 7000 })
      .toBe(0);
    expect(await read(chunks)).toBe('abcdef');
    expect(asked()[1]).toBe('bytes=4-5 "e1"');
  });

  test('the bytes are counted: a short body is resumed, and a long one is an error', async () => {
    reply(ok('cd'), ok('e'), ok('abcdefg'));
    expect(await read(s3Store.range(VERSION, 2, 5))).toBe('cde');
    expect(asked()).toEqual(['bytes=2-4 "e1"', 'bytes=4-4 "e1"']);
    await expect(read(s3Store.range(VERSION, 0, 6))).rejects.toThrow('more bytes');
  });

  test('it gives up after four breaks with no byte between them', async () => {
    reply(...Array(4).fill(cutAfter('', 6)));
    await expect(read(s3Store.range(VERSION, 0, 6))).rejects.toMatchObject({
      message: expect.stringContaining('byte 0'),
      cause: expect.any(Error),
    });
  });

  test('a stalled body needs an idle timer of our own, which each chunk starts again', async () => {
    withoutSocketTimeout();
    let stalled = null;
    reply((response) => {
      stalled = response.writeHead(200, { 'content-length': 6 });
      response.write('a');
    }, ok('def'));
    const clock = stallClock();
    const chunks = s3Store.range(VERSION, 0, 6)[Symbol.asyncIterator]();
    let text = String((await chunks.next()).value);
    for (const byte of ['b', 'c', '']) {
      const next = chunks.next();
      await new Promise(setImmediate);
      clock.advance(byte ? 0.9 * STALL_MS : STALL_MS);
      if (byte) stalled.write(byte);
      text += (await next).value;
    }
    expect(text).toBe('abcdef');
    expect((await chunks.next()).done).toBe(true);
    expect(asked()[1]).toBe('bytes=3-5 "e1"');
    expect(clock.running.size).toBe(0);
  });

  test.for([404, 412, 416])('%i on a range means that the object has changed', async (status) => {
    reply(refusal(status, 'Any'));
    await expect(read(s3Store.range(VERSION, 0, 6))).rejects.toMatchObject({
      name: 'ObjectChanged',
      cause: { name: 'Any' },
    });
  });

  test('a range on an empty object is 416, so none is asked for', async () => {
    reply(ok(''));
    expect(await read((await s3Store.get(AT)).chunks)).toBe('');
    expect(await read(s3Store.range(VERSION, 0, 0))).toBe('');
    expect(requests.length).toBe(1);
  });

  test('a small object that is replaced in mid-read is read again, up to four times, and no other error is', async () => {
    const replaced = [cutAfter('{', 2), refusal(412)];
    reply(...replaced, ok('[1]'), ...Array(4).fill(replaced).flat(), cutAfter('{', 2), refusal(400, 'BadRequest'));
    expect(await readJson(s3Store, AT)).toEqual([1]);
    await expect(readJson(s3Store, AT)).rejects.toMatchObject({ name: 'ObjectChanged' });
    await expect(readJson(s3Store, AT)).rejects.toMatchObject({ name: 'BadRequest' });
  });
});

test("all of the SDK's time-outs are off by default", async () => {
  expect(await s3.config.requestHandler.configProvider).toMatchObject({ connectionTimeout: 8000, socketTimeout: 8000 });
});

test.for([
  ['http://localhost:4566', 'localhost'],
  ['http://minio/', 'minio'],
  ['https://NAS.lan:9000', 'nas.lan'],
  ['https://host.docker.internal', 'host.docker.internal'],
  ['https://s3.lan.example', 'bucket.s3.lan.example'],
  [undefined, 'bucket.s3.us-east-1.amazonaws.com'],
])('the bucket is part of the host only where DNS knows that name: %s', ([Endpoint, host]) => {
  expect(s3Client().config.endpointProvider({ Endpoint, Bucket: 'bucket', Region: 'us-east-1' }).url.hostname).toBe(
    host,
  );
});

describe('connections', () => {
  /** Makes `count` requests at once, and gives the client's port of each. */
  async function portsOf(count, ...first) {
    const ports = [];
    const noting = (response) => ports.push(response.socket.remotePort) && ok('', { etag: '"e"' })(response);
    reply(...first, ...Array(count).fill(noting));
    await Promise.all(Array.from({ length: count }, () => s3Store.head(AT)));
    await new Promise(setImmediate);
    return ports;
  }

  test('one is used again within 3 s, and not after', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const ports = [];
    for (const pause of [0, 2999, 2999, 3000]) {
      vi.setSystemTime(Date.now() + pause);
      ports.push(...(await portsOf(1)));
    }
    expect(ports.map((port) => port === ports[0])).toEqual([true, true, true, false]);
  });

  test('after one was reset, the retry takes none of the others', async () => {
    const pool = await portsOf(3);
    const [retry] = await portsOf(1, (response) => response.socket.resetAndDestroy());
    expect(pool).not.toContain(retry);
  });
});

test('a listing goes over all pages, and decodes keys only if S3 says that it has encoded them', async () => {
  const entry = '<Contents><Key>a+b%2B</Key><ETag>"e"</ETag><Size>3</Size></Contents>';
  const page = (inner) => ok(`<ListBucketResult>${inner}</ListBucketResult>`);
  const more = '<IsTruncated>true</IsTruncated><NextContinuationToken>TOKEN</NextContinuationToken>';
  reply(page(`<EncodingType>url</EncodingType>${entry}${more.replace('TOKEN', '1')}`), page(more), page(entry));
  expect(await Array.fromAsync(s3Store.list(AT))).toMatchObject(
    ['a b+', 'a+b%2B'].map((key) => ({ bucket: 'bucket', key, etag: 'e', bytes: 3 })),
  );
});
