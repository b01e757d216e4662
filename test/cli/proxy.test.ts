// `submit` behind a proxy. No name here is ever looked up: only the proxy, on loopback, is connected to.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../../cli/proxy.ts';
import { offlineEnv } from '../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../support/cases.ts';
import { p8888 } from '../support/command.ts';
import { freePort } from '../support/proxy.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests();
const seen = [];
const proxy = createServer((incoming, outgoing) => {
  const { host, pathname, search } = new URL(incoming.url);
  seen.push(`${incoming.method} ${host}`);
  const { method, headers } = incoming;
  const relayed = request(
    cloud.endpoint + pathname + search,
    { method, headers: { ...headers, host: '127.0.0.1' } },
    (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
  );
  incoming.pipe(relayed);
}).on('connect', ({ url }, socket) => {
  seen.push(`CONNECT ${url}`);
  if (!url.startsWith('silent')) socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  socket.on('end', () => socket.destroy()).resume();
});
await once(proxy.listen(0, '127.0.0.1'), 'listening');
const address = `127.0.0.1:${proxy.address().port}`;
afterAll(() => proxy.close().closeAllConnections());
beforeEach(() => void seen.splice(0));

const submit = (endpoint, variables) => {
  const others = Object.entries(offlineEnv(endpoint)).filter(([name]) => !/_proxy$/i.test(name));
  const env = { ...Object.fromEntries(others), ...variables };
  return p8888(['submit', inProject('examples/2.in'), '--bucket', 'p8888'], { env });
};

test('the upload and the polls go through it, but never to loopback', async () => {
  const solved = { status: 0, stdout: '15\n', stderr: '' };
  expect(await submit(cloud.endpoint, { HTTP_PROXY: address })).toEqual(solved);
  expect(seen).toEqual([]);
  expect(await submit('http://s3.internal', { http_proxy: address })).toEqual(solved);
  expect(new Set(seen)).toEqual(new Set(['PUT s3.internal', 'GET s3.internal']));
});

test('a proxy that refuses, is silent or is not there is named, without its password', async () => {
  const dead = `127.0.0.1:${await freePort()}`;
  for (const [host, at, says] of [
    ['s3.invalid', address, `the proxy ${address} refused to connect to p8888.s3.invalid (HTTP 403)`],
    ['silent.internal', address, `through the proxy ${address} (timed out)`],
    ['s3.invalid', dead, `through the proxy ${dead} (ECONNREFUSED)`],
  ]) {
    const variables = {
      HTTPS_PROXY: `http://me:secret@${at}`,
      ...(host.startsWith('silent') && { P8888_STALL_MS: '200' }),
    };
    const { status, stderr } = await submit(`https://${host}`, variables);
    expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringContaining(says) });
    expect(stderr).not.toContain('secret');
  }
});

test('credentials from SSO come through it too', async () => {
  const home = scratchFolder(onTestFinished);
  const url = 'https://start.invalid';
  mkdirSync(join(home, '.aws/sso/cache'), { recursive: true });
  const token = { accessToken: 't', expiresAt: '2099-01-01T00:00:00Z' };
  writeFileSync(
    join(home, `.aws/sso/cache/${createHash('sha1').update(url).digest('hex')}.json`),
    JSON.stringify(token),
  );
  const profile = `sso_start_url=${url}\nsso_region=us-east-1\nsso_account_id=000000000000\nsso_role_name=r`;
  writeFileSync(join(home, 'config'), `[default]\n${profile}\n`);
  const settings = { HOME: home, AWS_CONFIG_FILE: join(home, 'config'), AWS_ACCESS_KEY_ID: '' };
  await submit(cloud.endpoint, { ...settings, AWS_ENDPOINT_URL_SSO: 'https://sso.invalid', HTTPS_PROXY: address });
  expect(seen).toContain('CONNECT sso.invalid:443');
});

test.for([
  ['https://b.s3.example', {}, 'http://p:1/'],
  ['https://b.s3.example', { https_proxy: 'https://lower' }, 'https://lower/'],
  ['http://b.s3.example', {}, undefined],
  ...['*', 'example', '.s3.example', 'x, S3.example', '*.example', 'b.s3.example:9'].map((NO_PROXY) => [
    'https://b.s3.example:9',
    { NO_PROXY },
    undefined,
  ]),
  ...['3.example', 'example:8', ','].map((no_proxy) => ['https://b.s3.example:9', { no_proxy }, 'http://p:1/']),
  ...['localhost', 'b.localhost', '127.9.9.9', '[::1]'].map((host) => [`https://${host}:9`, {}, undefined]),
  ['https://127.0.0.1.example', {}, 'http://p:1/'],
])('%s with %j goes through %s', ([url, env, expected]) => {
  expect(proxyFor(new URL(url), { HTTPS_PROXY: 'p:1', ALL_PROXY: 'socks5://s', ...env })?.href).toBe(expected);
});

test('a proxy of another kind is refused by name', () => {
  expect(() => proxyFor(new URL('https://s3.example'), { HTTPS_PROXY: 'socks5://p' })).toThrow(/^HTTPS_PROXY must be/);
});
