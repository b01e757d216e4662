import { dirname } from 'node:path';
import { isSealed } from '../core/archive/our-zip.ts';
import type { Chunks } from '../core/bytes/chunks.ts';
import { t } from '../core/language/language.ts';
import { LUOGU } from '../core/pack/luogu.ts';
import { type PackPlan, planPack } from '../core/pack/plan.ts';
import { pack } from '../core/pack/write.ts';
import { isUnfit, packNotes } from '../core/report/pack-text.ts';
import { asRejected } from '../core/result.ts';
import type { CheckedSet } from '../core/test-set/check.ts';
import { COMMON, existing, parse } from './arguments.ts';
import { losesInputs, nextBackupPath } from './backup.ts';
import { checkPath, ignorePatternsFor, nameOf, SET_FLAGS } from './check-set.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { isWithin } from './file-system.ts';
import { fileRanges } from './files.ts';
import { claimFile, isPlainFile } from './output.ts';
import { withProgress } from './progress.ts';
import { type Packing, printPackingJson, showPacking } from './show-pack.ts';
import { showSet } from './show-set.ts';

export async function packCommand(args: string[]): Promise<number> {
  // Here `strict` is about the zip. The inputs' form is mended either way.
  const { values, positionals: inputs } = parse(args, { ...COMMON, ...SET_FLAGS });
  const { out, force, json, strict, ignore = [], ...options } = values;
  const [path] = inputs;
  if (inputs.length !== 1) throw new UsageError(t`pack takes one archive or folder`);
  if (!out) throw new UsageError(t`pack needs --out FILE.zip`);
  existing(path);
  const save = await claimFile(out, () => isPacked(out), inputs, force);

  const write = (set: CheckedSet, plan: PackPlan): Promise<Partial<Packing>> =>
    withProgress(nameOf(out), async (onProgress) => {
      const { chunks, packed } = pack(set, plan, onProgress);
      const held = strict ? await heldBack(chunks) : undefined;
      if (held && packNotes(packed).some(isUnfit)) return { packed };
      let backup: string | undefined;
      await save(held ?? chunks, async (oldZip, newZip) => {
        if (isWithin(path, dirname(out)) && (await isPacked(oldZip)) && (await losesInputs(oldZip, newZip)))
          backup = nextBackupPath(oldZip);
        return backup;
      });
      return { packed, out, backup };
    });

  const checked = await checkPath(path, options, ignore).catch(asRejected);
  let packing: Packing;
  if ('result' in checked) {
    if (!json) showSet(checked.result, { isBrief: true, toIgnore: await ignorePatternsFor(checked) });
    const plan = await planPack(checked);
    packing = { result: checked.result, ...('message' in plan ? { refusal: plan } : await write(checked, plan)) };
  } else {
    packing = { result: checked };
  }
  if (json) printPackingJson(packing);
  else await showPacking(packing);
  return packing.out ? EXIT.ok : Math.max(exitCodeOf(packing.result), EXIT.input);
}

/** The zip's size is known only at its end. One that is past the limit is not written, so no more than that is kept. */
async function heldBack(chunks: Chunks): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes <= LUOGU.zipBytes) parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}

async function isPacked(path: string): Promise<boolean> {
  if (!isPlainFile(path)) return false;
  const { read, size } = fileRanges(path);
  return isSealed(read(0, size), size);
}
