// ListObjects, versions 1 and 2. fauxqs sorts keys by a locale and S3 by their bytes, on which `aws s3 sync --delete` relies.

type StoredObject = { key: string; contentLength: number; etag: string; lastModified: Date };

const element = (name: string, value: unknown): string =>
  value === undefined
    ? ''
    : `<${name}>${String(value).replace(/[<>&\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</${name}>`;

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

  const isEncoded = query['encoding-type'] === 'url';
  const encoded = (text: string): string => encodeURIComponent(text).replaceAll('%2F', '/').replaceAll('%20', '+');
  const key = (name: string, text?: string): string => element(name, text && isEncoded ? encoded(text) : text);
  const position =
    query['list-type'] === '2'
      ? [
          element('KeyCount', page.length),
          key('StartAfter', startAfter),
          element('ContinuationToken', token),
          element('NextContinuationToken', last?.bytes.toString('hex')),
        ]
      : [key('Marker', marker ?? ''), key('NextMarker', last?.name)];
  const entries = page.map(({ name, object }) =>
    object
      ? `<Contents>${key('Key', name)}${element('LastModified', object.lastModified.toISOString())}${element('ETag', object.etag)}${element('Size', object.contentLength)}<StorageClass>STANDARD</StorageClass></Contents>`
      : `<CommonPrefixes>${key('Prefix', name)}</CommonPrefixes>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?><ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/">',
    element('Name', bucket),
    key('Prefix', prefix),
    key('Delimiter', delimiter),
    element('EncodingType', query['encoding-type']),
    element('MaxKeys', maxKeys),
    element('IsTruncated', last !== undefined),
    ...position,
    ...entries,
    '</ListBucketResult>',
  ].join('');
}
