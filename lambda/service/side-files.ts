// The files beside `result.json`. Each carries the metadata of the result that it belongs to.

import { sideFileContents } from '../../core/report/files.ts';
import { REPORT_FILES, type Result, SIDE_FILES, type SideFile, type SideFiles, upgraded } from '../../core/result.ts';
import { AccessDenied, type ObjectInfo, type PutOptions, type S3Location } from '../storage/store.ts';
import {
  fromStored,
  isSameResult,
  type Published,
  type ResultMetadata,
  readPublished,
  toStored,
} from './result-metadata.ts';
import type { Service } from './service.ts';

const sideFilesFor = (result: ResultMetadata | undefined): readonly SideFile[] => {
  if (result?.status !== 'solved') return [];
  return result.run ? REPORT_FILES : ['answer.out'];
};

const contentsOf = ({ layout }: Service, input: S3Location, result: Result): Promise<SideFiles> =>
  sideFileContents(upgraded(result), layout.pathOf(input));

const headOf = ({ store, layout }: Service, input: S3Location, name: SideFile): Promise<ObjectInfo | undefined> =>
  store.head(layout.resultFile(input, name));

export async function hasSideFiles(service: Service, input: S3Location, result: ResultMetadata): Promise<boolean> {
  const files = await Promise.all(sideFilesFor(result).map((name) => headOf(service, input, name)));
  return files.every((file) => file && isSameResult(fromStored(file.metadata), result));
}

/** Writes the named files that have content, and deletes the rest of them. */
async function write(
  service: Service,
  input: S3Location,
  names: SideFile[],
  contents: SideFiles,
  options: PutOptions,
): Promise<{ errors: unknown[]; isWritten: boolean }> {
  const requests = names.map((name) => {
    const location = service.layout.resultFile(input, name);
    const body = contents[name];
    return body === undefined ? service.store.delete(location) : service.store.put(location, body, options);
  });
  // All are awaited: a request still under way after this call could land after the check that follows it.
  const outcomes = await Promise.allSettled(requests);
  return {
    errors: outcomes.flatMap((each) => (each.status === 'rejected' ? [each.reason] : [])),
    isWritten: !outcomes.some((each) => each.status === 'fulfilled' && each.value === false),
  };
}

/**
 * Puts a new result's files in place of the old result's. In a versioned bucket every DELETE adds a marker, so only files
 * that are there are deleted. With `ifAbsent`, gives false if a file was there already.
 */
export async function replaceSideFiles(
  service: Service,
  input: S3Location,
  old: ResultMetadata | undefined,
  next: ResultMetadata,
  result: Result,
  ifAbsent: boolean,
): Promise<boolean> {
  const names = new Set([...sideFilesFor(old), ...sideFilesFor(next)]);
  const options = { metadata: toStored(next), ifEtag: ifAbsent ? null : undefined };
  const contents = await contentsOf(service, input, result);
  const { errors, isWritten } = await write(service, input, [...names], contents, options);
  // A denied DELETE must not keep the old result in place. The reconcile that follows tries it again, and reports it.
  for (const error of errors) if (!(error instanceof AccessDenied)) throw error;
  return isWritten;
}

/** Makes the side files those of `published`, from its own body. True if any had to be changed. */
export async function repairSideFiles(
  service: Service,
  input: S3Location,
  published: Published | undefined,
): Promise<boolean> {
  const wanted = sideFilesFor(published);
  const found = await Promise.all(SIDE_FILES.map((name) => headOf(service, input, name)));
  const wrong = SIDE_FILES.filter((name, index) => {
    const owner = found[index] && fromStored(found[index].metadata);
    if (!owner) return wanted.includes(name);
    // The run that is waited for is about to publish these.
    if (published?.status === 'pending' && owner.run === published.run) return false;
    const isFromFirstRelease = owner.fingerprint === '';
    return !(published && wanted.includes(name) && (isFromFirstRelease || isSameResult(owner, published)));
  });
  const needsContent = published && wrong.some((name) => wanted.includes(name));
  const contents = needsContent ? await contentsOf(service, input, await readPublished(service, published)) : {};
  const { errors } = await write(service, input, wrong, contents, { metadata: published && toStored(published) });
  if (errors.length > 0) throw errors[0];
  return wrong.length > 0;
}
