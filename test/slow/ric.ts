// npm run test:slow -- ric: each bundle, copied to an empty folder, under Lambda's own runtime client, with the files of events/.
// The client has a native part that is compiled on first use, with cmake and g++, so it is no development dependency.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { offlineEnv } from '../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../support/cases.ts';
import { watchedCloud } from '../support/cloud.ts';
import { playEvents } from '../support/events.ts';

const home = inProject('build/ric');
const client = `${home}/node_modules/aws-lambda-ric/index.mjs`;
if (!existsSync(client)) {
  mkdirSync(home, { recursive: true });
  const manifest = {
    private: true,
    dependencies: { 'aws-lambda-ric': '^4.0.2' },
    allowScripts: { 'aws-lambda-ric': true },
  };
  writeFileSync(`${home}/package.json`, JSON.stringify(manifest));
  execSync('npm install', { cwd: home, stdio: 'inherit' });
}

const cloud = await watchedCloud({ workers: 0 });

/** Lambda's Runtime API, for one event. */
async function invoke(name, event) {
  const { folder, environment, memorySize, timeoutSeconds, arn } = cloud.functions[name].deployed;
  const { promise, resolve, reject } = Promise.withResolvers();
  let delivered = false;
  const api = createServer(async (request, response) => {
    if (request.url.endsWith('/invocation/next')) {
      if (delivered) return;
      delivered = true;
      response.writeHead(200, {
        'content-type': 'application/json',
        'lambda-runtime-aws-request-id': 'example',
        'lambda-runtime-deadline-ms': Date.now() + timeoutSeconds * 1000,
        'lambda-runtime-invoked-function-arn': arn,
      });
      return response.end(JSON.stringify(event));
    }
    const body = await text(request);
    response.writeHead(202).end();
    if (request.url.endsWith('/response')) resolve(JSON.parse(body));
    else reject(new Error(`${name}: ${body}`));
  });
  await once(api.listen(0, '127.0.0.1'), 'listening');

  const root = scratchFolder((remove) => process.on('exit', remove));
  cpSync(folder, root, { recursive: true });
  const runtime = spawn(process.execPath, [client, 'index.handler'], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
    timeout: 60_000,
    env: {
      ...offlineEnv(cloud.endpoint),
      ...environment,
      AWS_LAMBDA_RUNTIME_API: `127.0.0.1:${api.address().port}`,
      AWS_LAMBDA_FUNCTION_NAME: name,
      AWS_LAMBDA_FUNCTION_MEMORY_SIZE: memorySize,
      AWS_LAMBDA_FUNCTION_VERSION: '$LATEST',
      AWS_LAMBDA_LOG_GROUP_NAME: name,
      AWS_LAMBDA_LOG_STREAM_NAME: name,
      LAMBDA_TASK_ROOT: root,
      _HANDLER: 'index.handler',
    },
  });
  runtime.once('exit', (code) => reject(new Error(`${name}: the runtime client exited with ${code}`)));
  return promise.finally(() => {
    runtime.kill('SIGKILL');
    api.close().closeAllConnections();
  });
}

const played = await playEvents(cloud, invoke).finally(cloud.stop);
console.log(`Under aws-lambda-ric, each function did its job with: ${played.join(', ')}`);
