// npm run dev [-- --s3-port P --http-port Q]: keeps the embedded cloud up until it is interrupted.
import { parseArgs } from 'node:util';
import { startCloud } from './cloud.ts';
import { BUCKET } from './deployment.ts';
import { REGION } from './offline.ts';

const HELP = `Usage: npm run dev [-- --s3-port PORT --http-port PORT]
Keeps the embedded cloud up on 127.0.0.1: the bucket on port 4566, and the API on port 8888. Port 0 takes a free one.`;

try {
  const { values } = parseArgs({
    options: {
      's3-port': { type: 'string', default: '4566' },
      'http-port': { type: 'string', default: '8888' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(HELP);
    process.exit();
  }
  const cloud = await startCloud({
    s3Port: Number(values['s3-port']),
    httpPort: Number(values['http-port']),
    log: (line) => line.startsWith('{"_aws"') || console.log(line),
  });
  await fetch(`${cloud.apiUrl}/health`);
  console.log(`ready: bucket ${BUCKET} at ${cloud.endpoint}, API at ${cloud.apiUrl}
The page is at ${cloud.apiUrl}/
A file at inbox/NAME gets its result under results/NAME/. In another terminal, try:
  curl -T examples/1.in ${cloud.endpoint}/${BUCKET}/inbox/1.in
  curl -f --retry 5 --retry-all-errors ${cloud.endpoint}/${BUCKET}/results/1.in/answer.out
For p8888 submit and the AWS CLI, set AWS_REGION=${REGION}, and AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY to anything.
For p8888 submit, also set AWS_ENDPOINT_URL=${cloud.endpoint}. Some versions of the AWS CLI ignore that and call
the real AWS, so give it the endpoint on every call:
  aws --endpoint-url ${cloud.endpoint} s3 ls s3://${BUCKET}/results/
The bucket is in memory. Ctrl-C stops it.`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cloud.stop().then(() => process.exit()));
} catch (error) {
  const { code, port, message } = error as NodeJS.ErrnoException & { port?: number };
  console.error(
    code === 'EADDRINUSE' ? `Port ${port} is taken; choose another with --s3-port or --http-port.` : message,
  );
  process.exit(code?.startsWith('ERR_') ? 2 : 3);
}
