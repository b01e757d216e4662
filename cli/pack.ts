import { dirname } from 'node:path';
import { isSealed } from '../core/archive/our-zip.ts';
import { t } from '../core/language/language.ts';
import { aligned, printable } from '../core/language/text.ts';
import { planPack } from '../core/pack/plan.ts';
import { pack } from '../core/pack/write.ts';
import { packNotes, packTable, subtaskLines } from '../core/report/pack-text.ts';
import { asRejected, namesIn } from '../core/result.ts';
import { existing, FLAG, parse } from './arguments.ts';
import { losesInputs, nextBackupPath } from './backup.ts';
import { checkPath, ignorePatternsFor, nameOf, SET_FLAGS } from './check-set.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { isWithin } from './file-system.ts';
import { fileRanges } from './files.ts';
import { claimFile, isPlainFile } from './output.ts';
import { withProgress } from './progress.ts';
import { ignoreFlags, patternsFor } from './shell.ts';
import { showSet } from './show-set.ts';
import { print, printError } from './terminal.ts';

export async function packCommand(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parse(args, { ...SET_FLAGS, force: FLAG, audit: FLAG });
  const { out, force, ignore = [], ...options } = values;
  const [path] = inputs;
  if (inputs.length !== 1) throw new UsageError(t`pack takes one archive or folder`);
  if (!out) throw new UsageError(t`pack needs --out FILE.zip`);
  existing(path);
  const save = await claimFile(out, () => isPacked(out), inputs, force);

  const checked = await checkPath(path, options, ignore).catch(asRejected);
  if (!('result' in checked)) {
    showSet(checked);
    return exitCodeOf(checked);
  }
  showSet(checked.result, { isBrief: true, toIgnore: await ignorePatternsFor(checked) });
  const plan = await planPack(checked);
  if ('message' in plan) {
    printError(printable(t`Nothing was packed: ${plan}.`));
    const flags = ignoreFlags(await patternsFor(plan.leaveOut ?? [], namesIn(checked.result)));
    if (flags && plan.config) printError(printable(t`To pack without its settings, add: ${flags}`));
    else if (flags) printError(printable(t`To pack without such tests, add: ${flags}`));
    return Math.max(exitCodeOf(checked.result), EXIT.input);
  }

  let backup: string | undefined;
  const backupPath = async (oldZip: string, newZip: string): Promise<string | undefined> => {
    if (isWithin(path, dirname(out)) && (await isPacked(oldZip)) && (await losesInputs(oldZip, newZip)))
      backup = nextBackupPath(oldZip);
    return backup;
  };
  const packed = await withProgress(nameOf(out), async (onProgress) => {
    const { chunks, packed } = pack(checked, plan, onProgress);
    await save(chunks, backupPath);
    return packed;
  });
  print(aligned(packTable(packed).map((row) => ['', ...row.map(printable)])));
  const kept = backup ? [t`The earlier zip has a test that this one lacks, so it is kept as ${backup}`] : [];
  for (const line of [t`Wrote ${out}`, ...kept, ...subtaskLines(packed), ...packNotes(packed)])
    print(`${printable(line)}\n`);
  return EXIT.ok;
}

async function isPacked(path: string): Promise<boolean> {
  if (!isPlainFile(path)) return false;
  const { read, size } = fileRanges(path);
  return isSealed(read(0, size), size);
}
