// `status.csv`: a row for each input, and for each case of each set.

import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { translated } from '../core/language/language.ts';
import { COLUMNS, csvHeader, csvLine, type Row, rowOf, rowsOf } from '../core/report/csv.ts';
import { isSetResult } from '../core/result.ts';
import { inputFiles } from './input-files.ts';
import { contentOf } from './ours.ts';
import { claimOutput } from './output.ts';
import type { UploadState } from './upload-states.ts';

const NAME = 'status.csv';

/** The file's last cell has the CRC-32 of all before it. That tells our file from one that the user has edited. */
const sealed = (csv: string): string => `${csv.slice(0, -2)}crc-${crc32(csv).toString(16)}\r\n`;
const isSealed = (csv: string): boolean => sealed(csv.replace(/crc-\w+(?=\r\n$)/, '')) === csv;

function rowsFor({ result, cause }: UploadState): Row[] {
  if (!result || result.status === 'pending') return [{ message: cause && translated(cause) }];
  return isSetResult(result) ? rowsOf(result) : [rowOf({ ...result, name: '', verdict: result.status })];
}

export interface StatusCsv {
  add(each: UploadState): void;
  save(): Promise<void>;
}

/** Throws if a file of the user's is in the way. */
export async function claimStatusCsv(folder: string, force?: boolean): Promise<StatusCsv> {
  const findOurs = async (): Promise<string[]> => (isSealed(String(contentOf(join(folder, NAME)))) ? [NAME] : []);
  const save = await claimOutput({ folder, create: true, names: [NAME], findOurs, inputs: inputFiles([]), force });
  const lines = [csvHeader(['key', 'state', ...COLUMNS, 'release', 'checksum'])];
  return {
    add(each) {
      for (const row of rowsFor(each))
        lines.push(
          csvLine([each.upload.key, each.state, ...COLUMNS.map((name) => row[name]), each.result?.release, '']),
        );
    },
    save: () => save({ [NAME]: sealed(lines.join('')) }),
  };
}
