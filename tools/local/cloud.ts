// The embedded cloud behind npm start, npm run dev, the end-to-end tests and the benchmarks.
import { setMaxListeners } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { S3 } from '@aws-sdk/client-s3';
import { SQS } from '@aws-sdk/client-sqs';
import type { FunctionName } from '../../infra/sizing.ts';
import { BUCKET, type DeployedQueue, readDeployment } from './deployment.ts';
import { Executions } from './executions.ts';
import { type FunctionOptions, LocalFunction } from './functions.ts';
import { startGateway } from './gateway.ts';
import { goOffline } from './offline.ts';
import { poll } from './poller.ts';
import { startStorageServer } from './storage-server.ts';

export interface CloudOptions extends Omit<FunctionOptions, 'endpoint'> {
  s3Port?: number;
  httpPort?: number;
  /** How many messages are handled at once, up to the queue's own maximum. With 0, the queues are left alone. */
  workers?: number;
  /** Gives the functions another endpoint, such as a proxy in front of this one. */
  intercept?: (endpoint: string) => Promise<string>;
}

export interface Cloud {
  endpoint: string;
  apiUrl: string;
  s3: S3;
  functions: Record<FunctionName, LocalFunction>;
  /** For starting more copies of a function. */
  functionOptions: FunctionOptions;
  executions: Executions;
  /** Puts a message on the queue that `consumer` reads. */
  enqueue(consumer: FunctionName, message: object): Promise<unknown>;
  /** Resolves once both queues are empty and no run is going on. */
  quiet(): Promise<void>;
  stop(): Promise<void>;
}

export async function startCloud(given: CloudOptions = {}): Promise<Cloud> {
  const { s3Port = 0, httpPort = 0, workers = 2, intercept, ...options } = given;
  goOffline();
  const storage = await startStorageServer(s3Port, (action, input) => executions.call(action, input));
  const { endpoint } = storage;
  const deployment = readDeployment(endpoint);
  const functionOptions = { ...options, endpoint: (await intercept?.(endpoint)) ?? endpoint };
  const all = Object.values(deployment.functions).map((deployed) => new LocalFunction(deployed, functionOptions));
  const functions = Object.fromEntries(all.map((each) => [each.deployed.name, each])) as Cloud['functions'];
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);

  // The region and the dummy credentials come from goOffline.
  const s3 = new S3({ endpoint });
  const sqs = new SQS({ endpoint });
  const { queues, runDied } = deployment;
  const send = (isTarget: (queue: DeployedQueue) => boolean, message: object): Promise<unknown> =>
    sqs.sendMessage({ QueueUrl: queues.find(isTarget)?.url, MessageBody: JSON.stringify(message) });
  const executions: Executions = new Executions(deployment.stateMachine, all, async (event) => {
    const hasDied = runDied.statuses.includes(event.detail.status) && !stopping.signal.aborted;
    if (hasDied) await send(({ arn }) => arn === runDied.queueArn, event);
  });

  for (const { name, attributes } of queues) await sqs.createQueue({ QueueName: name, Attributes: attributes });
  await s3.createBucket({ Bucket: BUCKET });
  await s3.putBucketNotificationConfiguration({ Bucket: BUCKET, NotificationConfiguration: deployment.notification });
  const gateway = await startGateway(httpPort, functions.api, deployment.routes);
  const pollers = queues.flatMap(({ url, consumer, maxConcurrency }) =>
    Array.from({ length: Math.min(workers, maxConcurrency) }, () =>
      poll(sqs, url, functions[consumer], stopping.signal),
    ),
  );

  async function isBusy(): Promise<boolean> {
    for (const { url: QueueUrl } of queues) {
      const { Attributes = {} } = await sqs.getQueueAttributes({ QueueUrl, AttributeNames: ['All'] });
      if (Attributes.ApproximateNumberOfMessages !== '0' || Attributes.ApproximateNumberOfMessagesNotVisible !== '0')
        return true;
    }
    return executions.running.size > 0;
  }

  return {
    endpoint,
    apiUrl: `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`,
    s3,
    functions,
    functionOptions,
    executions,
    enqueue: (consumer, message) => send((queue) => queue.consumer === consumer, message),
    async quiet() {
      // Work moves between the queues and the runs, so one look could miss it.
      while ((await isBusy()) || (await isBusy())) await sleep(30);
    },
    async stop() {
      stopping.abort();
      for (const abort of executions.running.values()) abort();
      for (const each of all) each.stop();
      await Promise.all(pollers);
      gateway.close().closeAllConnections();
      s3.destroy();
      sqs.destroy();
      await storage.close();
    },
  };
}
