import { S3Client } from '@aws-sdk/client-s3';

/** How long a connection may stay silent before it counts as broken. */
export const STALL_MS = Number(process.env.P8888_STALL_MS ?? 8000);

/** Every time-out of the AWS SDK is off unless it is set. */
export const CLIENT_CONFIG = {
  maxAttempts: 4,
  requestHandler: { connectionTimeout: STALL_MS, socketTimeout: STALL_MS },
} as const;

/** A bucket with Object Lock retention refuses a PUT that has no checksum. */
export const S3_CONFIG = {
  ...CLIENT_CONFIG,
  followRegionRedirects: true,
  requestChecksumCalculation: 'WHEN_SUPPORTED',
  responseChecksumValidation: 'WHEN_REQUIRED',
} as const;

export const s3 = new S3Client(S3_CONFIG);

export const statusOf = (error: unknown): number | undefined =>
  (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
