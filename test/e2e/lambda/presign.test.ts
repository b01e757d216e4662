import { describe, expect, test } from 'vitest';
import { BucketLayout } from '../../../lambda/storage/keys.ts';
import { signDownload, signUpload } from '../../../lambda/storage/presign.ts';
import { metadataOf } from '../../../lambda/storage/uploads.ts';
import { scriptedS3 } from '../../support/scripted-s3.ts';

const layout = new BucketLayout('team');

describe("a job's URL", () => {
  const { requests } = scriptedS3();

  test('S3: a presigned PUT would carry the checksum of an empty body, so it has none; its options are signed headers', async () => {
    const upload = await signUpload({ bucket: 'bucket', key: layout.jobKey('id') }, metadataOf({ strict: true }), 900);
    const { pathname, searchParams } = new URL(upload.url);
    expect({ pathname, upload, requests }).toMatchObject({
      pathname: '/bucket/team/inbox/jobs/id',
      upload: { method: 'PUT', headers: { 'x-amz-meta-strict': 'true' } },
      requests: [],
    });
    expect(searchParams.get('X-Amz-SignedHeaders')).toBe('host;x-amz-meta-strict');
    expect(searchParams.get('X-Amz-Expires')).toEqual(String(upload.expiresIn));
    expect(upload.url).toEqual(expect.not.stringMatching(/checksum/i));
  });

  test('a link to a result names its key and its lifetime', async () => {
    expect(await signDownload({ bucket: 'bucket', key: 'a/b' }, 60)).toMatch(/\/bucket\/a\/b\?.*X-Amz-Expires=60&/);
  });
});
