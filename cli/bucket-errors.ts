// Says what an error of the AWS SDK means for the user.
import { t } from '../core/language/language.ts';
import { statusOf } from '../lambda/storage/client.ts';
import { AccessDenied, type S3Location } from '../lambda/storage/store.ts';
import { moveToRegionOf } from './client.ts';

/** Runs a command's work on the buckets of these places. `grant` is the construct's method that allows that work. */
export async function onBucket<T>(places: S3Location[], grant: string, work: () => Promise<T>): Promise<T> {
  try {
    await moveToRegionOf(places[0]);
    return await work();
  } catch (cause) {
    const message = explained(cause as Error, [...new Set(places.map(({ bucket }) => bucket))].join(', '), grant);
    throw message ? new Error(message, { cause }) : cause;
  }
}

export function explained(
  error: NodeJS.ErrnoException & { proxy?: string },
  bucket: string,
  grant: string,
): string | undefined {
  if (error.name === 'CredentialsProviderError')
    return t`no usable AWS credentials; run \`aws configure\` or \`aws sso login\`, or set AWS_PROFILE`;
  if (error.message === 'Region is missing') return t`no AWS region; set AWS_REGION, or run \`aws configure\``;
  if (error.name === 'NoSuchBucket')
    return t`the bucket ${bucket} does not exist; use the BucketName output of the stack`;
  if (error instanceof AccessDenied || statusOf(error) === 403)
    return t`S3 refused access to ${bucket} (${error.name}); you need the permissions that the construct's ${grant} gives`;
  if (/CERT|UNABLE_TO_VERIFY/.test(error.code ?? ''))
    return t`the certificate of S3 is not trusted (${error.code ?? ''}); if your network has its own, set AWS_CA_BUNDLE to that file`;
  const isNetwork =
    ['TimeoutError', 'UploadStalled'].includes(error.name) ||
    /^E(CONN|NOTFOUND|AI_|HOSTUNREACH|NETUNREACH)/.test(error.code ?? '');
  if (!isNetwork) return undefined;
  const cause = error.code ?? t`timed out`;
  return error.proxy
    ? t`cannot reach S3 through the proxy ${error.proxy} (${cause}); check HTTPS_PROXY, HTTP_PROXY and NO_PROXY`
    : t`cannot reach S3 (${cause}); check the network, AWS_REGION and AWS_ENDPOINT_URL`;
}
