// ListObjects, versions 1 and 2. fauxqs sorts keys by a locale and S3 by their bytes, on which `aws s3 sync --delete` relies.

type StoredObject = { key: string; contentLength: number; etag: string; lastModified: Date };

const StorageClass = 'STANDARD';

/** An element for each field, or for each item of a list. */
export function xmlOf(value: unknown): string {
  if (typeof value !== 'object') return String(value).replace(/[<>&\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const fields = Object.entries(value ?? {}).flatMap(([name, items = []]) =>
    [items].flat().map((item) => [name, item]),
  );
  return fields.map(([name, item]) => `<${name}>${xmlOf(item)}</${name}>`).join('');
}

/** `objects` are those that have the query's prefix. */
export function listingXml(bucket: string, objects: StoredObject[], query: Partial<Record<string, string>>): string {
  const { prefix = '', delimiter, marker, 'start-after': startAfter, 'continuation-token': token } = query;
  const after = token ? Buffer.from(token, 'hex') : Buffer.from(startAfter ?? marker ?? '');
  const maxKeys = Math.min(Number(query['max-keys'] ?? 1000), 1000);
  const named = objects.map((object): [string, StoredObject | undefined] => {
    const at = delimiter ? object.key.indexOf(delimiter, prefix.length) : -1;
    return at < 0 ? [object.key, object] : [object.key.slice(0, at) + delimiter, undefined];
  });
  const rest = Array.from(new Map(named), ([name, object]) => ({ name, object, bytes: Buffer.from(name) }))
    .filter(({ bytes }) => bytes.compare(after) > 0)
    .sort((x, y) => x.bytes.compare(y.bytes));
  const page = rest.slice(0, maxKeys);
  const last = rest.length > maxKeys ? page.at(-1) : undefined;

  const { 'encoding-type': EncodingType, 'list-type': version } = query;
  const key = (text?: string): string | undefined =>
    text && EncodingType === 'url' ? encodeURIComponent(text).replaceAll('%2F', '/').replaceAll('%20', '+') : text;
  const Contents = page.flatMap(({ name, object }) => {
    const LastModified = object?.lastModified.toISOString();
    return object ? { Key: key(name), LastModified, ETag: object.etag, Size: object.contentLength, StorageClass } : [];
  });
  const CommonPrefixes = page.flatMap(({ name, object }) => (object ? [] : { Prefix: key(name) }));
  const asked = { Name: bucket, Prefix: key(prefix), Delimiter: key(delimiter), EncodingType, MaxKeys: maxKeys };
  const NextContinuationToken = last?.bytes.toString('hex');
  const position =
    version === '2'
      ? { KeyCount: page.length, StartAfter: key(startAfter), ContinuationToken: token, NextContinuationToken }
      : { Marker: key(marker ?? ''), NextMarker: key(last?.name) };
  return xmlOf({ ListBucketResult: { ...asked, ...position, IsTruncated: Boolean(last), Contents, CommonPrefixes } });
}
