// A request is an object named p8888.check. It asks for a check of the folder that it lies in.
import { decodePath, folderOf } from '../../core/archive/names.ts';
import { headText } from '../../core/bytes/encodings.ts';
import { english, type Message } from '../../core/language/language.ts';
import type { BucketLayout } from '../storage/keys.ts';
import type { S3Location } from '../storage/store.ts';

const SHARED = english`this folder holds everyone's files, so it cannot be checked as one set; put the tests and the request in a folder of their own`;
const COPIED = english`this request names another folder or bucket, so it was copied here, perhaps before the tests were; when all of them are here, write a new request or run \`p8888 submit\` on this folder`;

/** What may follow a folder's URL in its line: anything but a longer name, or a folder inside it. */
const AFTER_URL = /^(\/[\s"'].*|[/\s"'][^/]*|)$/;

/** Why the folder is not checked, if it is not. `head` is the start of the request's bytes, in UTF-8, UTF-16 or GBK. */
export function refusalOf(layout: BucketLayout, { bucket, key }: S3Location, head: Uint8Array): Message | undefined {
  if (layout.isInSharedFolder(key)) return SHARED;
  const texts = [headText(head), decodePath(head)];
  const own = `s3://${bucket}/${folderOf(key).slice(0, -1)}`;
  const tails = texts.flatMap((text) => text.split(own).slice(1));
  const namesOwn = tails.some((tail) => AFTER_URL.test(tail.split(/[\r\n]/)[0]));
  return namesOwn || !/s3:\/\/\S*\/inbox\//.test(texts[0]) ? undefined : COPIED;
}
