// MinIO on loopback: an S3 of other makers that checks signatures and policies, and keeps versions.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { vi } from 'vitest';
import { program } from '../../../tools/lint/program.ts';
import { freePort } from '../../support/proxy.ts';

/** Every user's. */
export const SECRET = 'not-a-secret';
export const WEBHOOK_ARN = 'arn:minio:sqs::Q:webhook';

/** `onEvent` is given each of the bucket's events. */
export async function startMinio(folder, onEvent) {
  const [minio, mc] = [program('minio', 'minio-server'), program('mc', 'minio-client')];
  const hook = createServer(async (request, response) => {
    if (request.method === 'POST') await onEvent(await json(request));
    response.end();
  });
  await once(hook.listen(0, '127.0.0.1'), 'listening');
  const address = `127.0.0.1:${await freePort()}`;
  const env = {
    HOME: folder,
    MINIO_ROOT_USER: 'root',
    MINIO_ROOT_PASSWORD: SECRET,
    MINIO_UPDATE: 'off',
    MINIO_BROWSER: 'off',
    MINIO_NOTIFY_WEBHOOK_ENABLE_Q: 'on',
    MINIO_NOTIFY_WEBHOOK_ENDPOINT_Q: `http://127.0.0.1:${hook.address().port}`,
    MC_HOST_local: `http://root:${SECRET}@${address}`,
    MC_UPDATE: 'off',
  };
  const server = spawn(minio, ['server', '--quiet', '--address', address, join(folder, 'data')], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const endpoint = `http://${address}`;
  await vi.waitUntil(
    () =>
      fetch(`${endpoint}/minio/health/cluster`).then(
        ({ ok }) => ok,
        () => false,
      ),
    60_000,
  );
  const admin = (kind, verb, ...args) => execFileSync(mc, ['admin', kind, verb, 'local', ...args], { env });
  /** MinIO knows only the statements for S3. */
  function addPolicy(user, name, statements) {
    const Statement = statements.filter(({ Action }) => [Action].flat().every((action) => action.startsWith('s3:')));
    writeFileSync(join(folder, 'policy.json'), JSON.stringify({ Version: '2012-10-17', Statement }));
    admin('policy', 'create', name, join(folder, 'policy.json'));
    admin('policy', 'attach', name, '--user', user);
  }
  return {
    endpoint,
    addPolicy,
    addUser(name, statements) {
      admin('user', 'add', name, SECRET);
      addPolicy(name, name, statements);
    },
    async stop() {
      server.kill('SIGKILL');
      hook.close().closeAllConnections();
      await once(server, 'exit');
    },
  };
}
