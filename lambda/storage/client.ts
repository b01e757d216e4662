import { S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import { RequestHandler } from './connections.ts';

/** For the client of any service. */
export const clientConfig = (): { maxAttempts: number; requestHandler: RequestHandler } => ({
  maxAttempts: 4,
  requestHandler: new RequestHandler(),
});

/** `localhost`, `minio` or `nas.lan`: no DNS server knows `BUCKET.` before such a name. */
const LOCAL_ENDPOINT = /\/\/([^./]+|[^/]+\.(localhost|local|internal|lan)(:\d+)?)(\/|$)/i;

export function s3Client(config?: S3ClientConfig): S3Client {
  const client = new S3Client({
    ...clientConfig(),
    followRegionRedirects: true,
    // A bucket with Object Lock retention refuses a PUT that has no checksum.
    requestChecksumCalculation: 'WHEN_SUPPORTED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    ...config,
  });
  // The endpoint may come from the environment or from a profile, so it is known only here.
  const { endpointProvider } = client.config;
  client.config.endpointProvider = (params, context) =>
    endpointProvider({ ...params, ForcePathStyle: LOCAL_ENDPOINT.test(params.Endpoint ?? '') }, context);
  return client;
}

export const statusOf = (error: unknown): number | undefined =>
  (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
