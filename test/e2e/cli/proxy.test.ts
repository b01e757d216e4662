// `submit` behind a proxy. No name here is ever looked up: only the proxy, on loopback, is connected to.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../../../cli/proxy.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { freePort } from '../../support/proxy.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();
const seen = [];
/** Statuses with which the proxy answers its next requests itself. */
const outages = [];
const passwords = new Set();
function relay(incoming, outgoing, path = incoming.url) {
  const options = { method: incoming.method, headers: { ...incoming.headers, host: '127.0.0.1' } };
  incoming.pipe(
    request(cloud.endpoint + path, options, (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers))),
  );
}

const proxy = createServer((incoming, outgoing) => {
  const { host, pathname, search } = new URL(incoming.url);
  seen.push(`${incoming.method} ${host}`);
  const { method, headers } = incoming;
  passwords.add(atob(headers['proxy-authorization']?.slice(6) ?? ''));
  if (method === 'PUT' && outages.length > 0)
    return incoming.resume().on('end', () => outgoing.writeHead(outages.pop()).end('<html><hr>Bad gateway</html>'));
  relay(incoming, outgoing, pathname + search);
}).on('connect', ({ url }, socket) => {
  seen.push(`CONNECT ${url}`);
  if (outages.length > 0) return socket.end(`HTTP/1.1 ${outages.pop()} Busy\r\n\r\n`);
  if (url.startsWith('tls')) return socket.write('HTTP/1.1 200 OK\r\n\r\n', () => overTls.emit('connection', socket));
  if (!url.startsWith('silent')) socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  socket.on('end', () => socket.destroy()).resume();
});
await once(proxy.listen(0, '127.0.0.1'), 'listening');
const address = `127.0.0.1:${proxy.address().port}`;
afterAll(() => proxy.close().closeAllConnections());
beforeEach(() => void seen.splice(0));

const folder = scratchFolder((remove) => afterAll(remove));
const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=DNS:tls.internal,IP:127.0.0.1'];
execFileSync('openssl', ['req', '-x509', '-newkey', 'ed25519', '-nodes', '-keyout', key, '-out', cert, ...subject], {
  stdio: 'ignore',
});
/** The embedded cloud, behind a certificate of its own. */
const overTls = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, relay);
await once(overTls.listen(0, '127.0.0.1'), 'listening');
afterAll(() => overTls.close().closeAllConnections());

const SOLVED = { status: 0, stdout: '15\n', stderr: '' };

const submit = (endpoint, variables, file = inProject('examples/2.in')) => {
  const others = Object.entries(offlineEnv(endpoint)).filter(([name]) => !/_proxy$/i.test(name));
  const env = { ...Object.fromEntries(others), ...variables };
  return p8888(['submit', file, '--bucket', 'p8888'], { env });
};

test('the upload and the polls go through it, but never to loopback', async () => {
  expect(await submit(cloud.endpoint, { HTTP_PROXY: address })).toEqual(SOLVED);
  expect(seen).toEqual([]);
  expect(await submit('http://s3.internal', { http_proxy: address })).toEqual(SOLVED);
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

/** It is sent as it is, in one PUT of 3 MB. */
const large = join(folder, 'large.gz');
writeFileSync(large, gzipSync(SAMPLE_2 + '\n'.repeat(3e6), { level: 0 }));

test('a large upload arrives whole, after a 502 and a 503, with a % in the password', async () => {
  outages.push(502, 503);
  const { stdout } = await submit('http://s3.internal', { HTTP_PROXY: `http://me:100%sure@${address}` }, large);
  expect({ stdout, outages }).toEqual({ stdout: '15\n', outages: [] });
  expect(passwords).toContain('me:100%sure');
});

test('AWS_CA_BUNDLE is followed, directly and through a tunnel that is refused at first', async () => {
  const direct = `https://127.0.0.1:${overTls.address().port}`;
  expect((await submit(direct, {})).stderr).toContain('set AWS_CA_BUNDLE');
  expect(await submit(direct, { AWS_CA_BUNDLE: 'gone.pem' })).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/^p8888: .*AWS_CA_BUNDLE \(gone.pem\): there is no such/),
  });
  expect(await submit(direct, { AWS_CA_BUNDLE: cert })).toEqual(SOLVED);
  outages.push(502);
  expect(await submit('https://tls.internal', { AWS_CA_BUNDLE: cert, HTTPS_PROXY: address })).toEqual(SOLVED);
});

test('for a bucket in another region, the file is sent once', async () => {
  const calls = [];
  const server = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const region = headers.authorization.split('/')[2];
    calls.push(`${method} ${region}`);
    if (region !== 'eu-west-1')
      return incoming
        .resume()
        .on('end', () =>
          outgoing
            .writeHead(301, { 'x-amz-bucket-region': 'eu-west-1' })
            .end('<Error><Code>PermanentRedirect</Code></Error>'),
        );
    relay(incoming, outgoing);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  expect(await submit(`http://127.0.0.1:${server.address().port}`, {})).toEqual(SOLVED);
  expect(calls.filter((call) => call !== 'GET eu-west-1')).toEqual(['GET us-east-1', 'PUT eu-west-1']);
});

test('a profile with mfa_serial is told what it needs, where no terminal can ask', async () => {
  const profiles =
    '[default]\nrole_arn=arn:aws:iam::000000000000:role/r\nsource_profile=me\nmfa_serial=m\n[profile me]\naws_access_key_id=a\naws_secret_access_key=b\n';
  writeFileSync(join(folder, 'config'), profiles);
  const outcome = await submit(cloud.endpoint, { AWS_CONFIG_FILE: join(folder, 'config'), AWS_ACCESS_KEY_ID: '' });
  expect(outcome).toMatchObject({ status: 3, stderr: expect.stringContaining('needs an MFA code') });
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
